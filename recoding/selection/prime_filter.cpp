#include "prime_filter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <string>

#include "../analysis/big.hpp"
#include "progression.hpp"

namespace sternmul::detail {
namespace {

constexpr std::size_t max_value_bits = 65536;
constexpr std::uint32_t max_screen_modulus = 1 << 16;

// From GMP 6.2 on, 25 means Baillie-PSW and one more round of Miller-Rabin.
bool is_probable_prime(const mpz_class& n) {
  return n > 1 && mpz_probab_prime_p(n.get_mpz_t(), 25) != 0;
}

// Every prime passes, at a fraction of the cost of the full test.
bool passes_fermat_test(const mpz_class& n) {
  if (n <= 2) return n == 2;
  mpz_class power = 2;
  mpz_powm(power.get_mpz_t(), power.get_mpz_t(), n.get_mpz_t(), n.get_mpz_t());
  return power == 2;
}

// The greatest power of `prime` that divides n; 0 if that is too great for a screen.
std::uint32_t power_dividing(const mpz_class& n, std::uint32_t prime) {
  std::uint64_t power = 1;
  while (mpz_divisible_ui_p(n.get_mpz_t(), power * prime) != 0) {
    power *= prime;
    if (power * prime > max_screen_modulus) return 0;
  }
  return static_cast<std::uint32_t>(power);
}

// The polynomial's value at each residue.
std::vector<std::uint32_t> values_modulo(const std::vector<mpz_class>& polynomial,
                                         std::uint32_t modulus) {
  std::vector<std::uint32_t> values(modulus);
  for (std::size_t power = polynomial.size(); power-- > 0;) {
    const auto term =
        static_cast<std::uint32_t>(mpz_fdiv_ui(polynomial[power].get_mpz_t(), modulus));
    for (std::uint32_t x = 0; x < modulus; ++x) values[x] = (values[x] * x + term) % modulus;
  }
  return values;
}

}  // namespace

PrimeFilter::Polynomial::Polynomial(RationalPolynomial rational, const mpz_class& largest_x) {
  for (mpq_class& coefficient : rational) {
    coefficient = in_lowest_terms(coefficient);
    denominator = lcm(denominator, coefficient.get_den());
  }
  while (!rational.empty() && rational.back() == 0) rational.pop_back();
  if (rational.empty()) rational.emplace_back(0);

  for (const mpq_class& coefficient : rational) numerator.emplace_back(coefficient * denominator);
  mpz_class largest;
  for (std::size_t power = numerator.size(); power-- > 0;) {
    largest = largest * largest_x + abs(numerator[power]);
  }
  value_bits = std::max<std::size_t>(bit_length_of(largest / denominator), 1);
  if (value_bits > max_value_bits) {
    throw std::length_error("a polynomial reaches " + std::to_string(value_bits) +
                            " bits over the range; the limit for a prime is 65,536 bits");
  }
}

mpz_class PrimeFilter::Polynomial::at(const mpz_class& x) const {
  mpz_class value = numerator.back();
  for (std::size_t power = numerator.size() - 1; power-- > 0;) {
    value *= x;
    value += numerator[power];
  }
  if (mpz_divisible_p(value.get_mpz_t(), denominator.get_mpz_t()) == 0) return 0;
  return value / denominator;
}

PrimeFilter::PrimeFilter(const std::vector<RationalPolynomial>& polynomials,
                         const IntegerRange& range) {
  const mpz_class largest_x = std::max<mpz_class>(abs(range.first), abs(range.last));
  std::size_t terms = 0;
  for (const RationalPolynomial& polynomial : polynomials) {
    terms += polynomials_.emplace_back(polynomial, largest_x).numerator.size();
  }
  std::stable_sort(polynomials_.begin(), polynomials_.end(),
                   [](const auto& a, const auto& b) { return a.value_bits < b.value_bits; });

  // A screen spares one test in about `prime`, and costs `prime * terms` divisions to build.
  const std::size_t last_prime = std::clamp<std::size_t>(16 * value_bits(), 64, 1 << 14);
  mpz_class budget = std::min<mpz_class>(256 * range.size(), 1 << 24);
  for (mpz_class prime = 2; prime <= last_prime && budget > 0;
       mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t())) {
    sieve_limit_ = static_cast<std::uint32_t>(prime.get_ui());
    add_screen(sieve_limit_);
    budget -= prime * terms;
  }

  for (const Polynomial& polynomial : polynomials_) {
    mpz_class rest = sieve_limit_ * polynomial.denominator;
    for (std::size_t power = 0; power + 1 < polynomial.numerator.size(); ++power) {
      rest += abs(polynomial.numerator[power]);
    }
    if (polynomial.numerator.size() == 1) continue;
    small_x_ = std::max<mpz_class>(small_x_, rest / abs(polynomial.numerator.back()));
  }
}

void PrimeFilter::add_screen(std::uint32_t prime) {
  Screen screen{prime, {}};
  for (const Polynomial& polynomial : polynomials_) {
    screen.modulus =
        std::max(screen.modulus, prime * power_dividing(polynomial.denominator, prime));
  }
  screen.struck.resize(screen.modulus);
  for (const Polynomial& polynomial : polynomials_) {
    const std::uint32_t power = power_dividing(polynomial.denominator, prime);
    if (power == 0 || polynomial.numerator.size() == 1) continue;
    const std::vector<std::uint32_t> values = values_modulo(polynomial.numerator, power * prime);
    for (std::size_t x = 0; x < values.size(); ++x) {
      if (values[x] != 0 && (power == 1 || values[x] % power == 0)) continue;
      for (std::size_t same = x; same < screen.modulus; same += values.size()) {
        screen.struck[same] = true;
      }
    }
  }
  if (std::find(screen.struck.begin(), screen.struck.end(), true) == screen.struck.end()) return;
  if (groups_.empty() || groups_.back().product > UINT64_MAX / screen.modulus) {
    groups_.push_back({1, {}});
  }
  groups_.back().product *= screen.modulus;
  groups_.back().screens.push_back(std::move(screen));
}

void PrimeFilter::narrow(IntegerRange& range, Congruence& congruence) const {
  const auto drop_positives = [&] { range.last = std::min(range.last, small_x_); };
  const auto drop_negatives = [&] { range.first = std::max<mpz_class>(range.first, -small_x_); };
  for (const Polynomial& polynomial : polynomials_) {
    const std::size_t degree = polynomial.numerator.size() - 1;
    const bool rises = polynomial.numerator.back() > 0;
    if (degree == 0 && !is_probable_prime(polynomial.at(0))) range = no_integers();
    if (!rises) drop_positives();
    if (rises == (degree % 2 == 1)) drop_negatives();
  }

  for (const ScreenGroup& group : groups_) {
    for (const Screen& screen : group.screens) {
      const unsigned long step =
          mpz_gcd_ui(nullptr, congruence.modulus.get_mpz_t(), screen.modulus);
      std::vector<unsigned long> open;
      for (unsigned long x = mpz_fdiv_ui(congruence.residue.get_mpz_t(), step);
           x < screen.modulus && open.size() < 2; x += step) {
        if (!screen.struck[x]) open.push_back(x);
      }
      if (open.empty()) {
        drop_positives();
        drop_negatives();
      } else if (open.size() == 1 && (range.first > small_x_ || range.last < -small_x_)) {
        congruence = both_of(congruence, {open.front(), screen.modulus}).value_or(congruence);
      }
    }
  }
}

bool PrimeFilter::is_struck(const mpz_class& x) const {
  for (const ScreenGroup& group : groups_) {
    const std::uint64_t residue = mpz_fdiv_ui(x.get_mpz_t(), group.product);
    for (const Screen& screen : group.screens) {
      if (screen.struck[residue % screen.modulus]) return true;
    }
  }
  return false;
}

bool PrimeFilter::survives_sieve(const mpz_class& x) const {
  if (!is_struck(x)) return true;
  if (mpz_cmpabs(x.get_mpz_t(), small_x_.get_mpz_t()) > 0) return false;
  return std::any_of(polynomials_.begin(), polynomials_.end(), [&](const Polynomial& polynomial) {
    return polynomial.at(x) <= sieve_limit_;
  });
}

bool PrimeFilter::all_prime(const mpz_class& x) const {
  const auto all_pass = [&](bool (*test)(const mpz_class&)) {
    return std::all_of(polynomials_.begin(), polynomials_.end(),
                       [&](const Polynomial& polynomial) { return test(polynomial.at(x)); });
  };
  return all_pass(passes_fermat_test) && all_pass(is_probable_prime);
}

// By Mertens's theorem, an n without factors up to B is prime with probability e^gamma ln B / ln n.
double PrimeFilter::tests_per_success() const {
  const double sieved_bits = std::exp(std::numbers::egamma) * std::log2(sieve_limit_);
  double tests = 1;
  for (const Polynomial& polynomial : polynomials_) {
    tests *= std::max(1.0, static_cast<double>(polynomial.value_bits) / sieved_bits);
  }
  return tests;
}

}  // namespace sternmul::detail
