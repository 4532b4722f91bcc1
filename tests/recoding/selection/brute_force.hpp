// Oracles for selection that share nothing with the library: they work on machine integers, from
// the definitions.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <cstdlib>
#include <map>
#include <random>
#include <sternmul/recoding/weight_set.hpp>
#include <vector>

namespace brute_force {

using Integers = std::vector<mpz_class>;

struct Optimum {
  std::size_t weight;
  long forms;
};

/// The least weight of a form of n and how many forms have it, by trying each lowest digit.
inline Optimum optimum(long n) {
  static std::map<long, Optimum> known{{0, {0, 1}}, {1, {1, 1}}};
  n = std::abs(n);
  if (const auto found = known.find(n); found != known.end()) return found->second;
  if (n % 2 == 0) return optimum(n / 2);
  const Optimum down = optimum(n / 2);
  const Optimum up = optimum(n / 2 + 1);
  const std::size_t least = std::min(down.weight, up.weight);
  return known[n] = {least + 1,
                     (down.weight == least ? down.forms : 0) + (up.weight == least ? up.forms : 0)};
}

template <typename Predicate>
Integers scan(const sternmul::IntegerRange& range, Predicate passes) {
  Integers found;
  for (long n = range.first.get_si(); n <= range.last; ++n) {
    if (passes(n)) found.emplace_back(n);
  }
  return found;
}

/// Seeded small cases.
class Dice {
 public:
  long between(long least, long most) {
    return least + static_cast<long>(engine_() % static_cast<unsigned long>(most - least + 1));
  }

  /// Negative, positive or across zero, at times empty, and often ending beside a power of two or
  /// where the NAF length changes.
  sternmul::IntegerRange range(long bits) {
    const auto [first, last] = std::minmax({end(bits), end(bits)});
    return {first + between(0, 1), last};
  }

  sternmul::WeightRange weights() {
    if (between(0, 3) == 0) return {};
    const auto least = static_cast<std::size_t>(between(0, 6));
    return {least, least + static_cast<std::size_t>(between(0, 1) * between(1, 4))};
  }

 private:
  long end(long bits) {
    const long power = 1L << between(0, bits);
    const long ends[] = {power, power / 3, between(0, power), between(0, 1L << bits)};
    const long magnitude = ends[between(0, 3)] + between(-1, 1);
    return between(0, 2) == 0 ? -magnitude : magnitude;
  }

  std::mt19937_64 engine_{4};
};

/// How many standard deviations the chi-square statistic of `tally` lies from its mean, if each of
/// `cells` outcomes is equally likely.
template <typename Outcome>
double chi_square_deviation(const std::map<Outcome, long>& tally, std::size_t cells) {
  double draws = 0;
  double squares = 0;
  for (const auto& cell : tally) {
    draws += static_cast<double>(cell.second);
    squares += static_cast<double>(cell.second * cell.second);
  }
  const double statistic = squares * static_cast<double>(cells) / draws - draws;
  const auto freedom = static_cast<double>(cells - 1);
  return std::abs(statistic - freedom) / std::sqrt(2 * freedom);
}

inline mpz_class power_of_two(unsigned long exponent) { return mpz_class{1} << exponent; }

}  // namespace brute_force
