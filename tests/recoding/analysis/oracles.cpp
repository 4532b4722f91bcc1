#include "oracles.hpp"

#include <algorithm>
#include <map>

namespace sternmul::oracle {
namespace {

using Lightest = std::pair<std::size_t, mpz_class>;

Lightest lightest(const mpz_class& n, std::map<mpz_class, Lightest>& known) {
  if (abs(n) <= 1) return {n == 0 ? 0 : 1, 1};
  if (n % 2 == 0) return lightest(n / 2, known);
  if (const auto found = known.find(n); found != known.end()) return found->second;
  const auto [low_weight, low_forms] = lightest(n - 1, known);
  const auto [high_weight, high_forms] = lightest(n + 1, known);
  const std::size_t least = std::min(low_weight, high_weight);
  return known[n] = {least + 1, (low_weight == least ? low_forms : 0) +
                                    (high_weight == least ? high_forms : 0)};
}

}  // namespace

mpz_class random_bits(std::size_t bits) {
  static gmp_randclass generator{gmp_randinit_mt};
  return power(bits - 1) + generator.get_z_bits(bits - 1);
}

const std::vector<Chain>& all_forms(long n, std::size_t digits) {
  static std::map<std::size_t, std::map<long, std::vector<Chain>>> by_length;
  auto& by_value = by_length[digits];
  for (Chain chain(digits, -1); by_value.empty() || !by_value.contains((1L << digits) - 1);) {
    long value = 0;
    for (std::size_t i = 0; i < digits; ++i) value += chain[i] * (1L << i);
    by_value[value].push_back(chain);
    for (Digit& digit : chain) {
      if (++digit <= 1) break;
      digit = -1;
    }
  }
  return by_value[n];
}

std::size_t non_zero(const Chain& chain) {
  std::size_t count = 0;
  for (const Digit digit : chain) count += digit != 0 ? 1 : 0;
  return count;
}

Chain trimmed(Chain chain) {
  while (!chain.empty() && chain.back() == 0) chain.pop_back();
  return chain;
}

Chain naf(mpz_class n) {
  Chain chain;
  for (; n != 0; n = (n - chain.back()) / 2) {
    const auto residue = static_cast<int>(mpz_fdiv_ui(n.get_mpz_t(), 4));
    chain.push_back(static_cast<Digit>(residue % 2 == 0 ? 0 : 2 - residue));
  }
  return chain;
}

Measures measures(const mpz_class& n) {
  std::map<mpz_class, Lightest> known;
  const auto [weight, forms] = lightest(n, known);
  return {naf(n).size() - weight, forms};
}

const Polynomial& stern(long n) {
  static std::map<long, Polynomial> known{{0, {}}, {1, Polynomial(1, 1)}};
  if (const auto found = known.find(n); found != known.end()) return found->second;
  Polynomial result = stern(n / 2);
  if (n % 2 == 0) {
    result.insert(result.begin(), 0);
  } else {
    const Polynomial& next = stern(n / 2 + 1);
    result.resize(std::max(result.size(), next.size()));
    for (std::size_t i = 0; i < next.size(); ++i) result[i] += next[i];
  }
  return known[n] = result;
}

}  // namespace sternmul::oracle
