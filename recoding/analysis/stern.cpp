#include <algorithm>
#include <deque>
#include <stdexcept>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/intervals.hpp>
#include <sternmul/recoding/stern.hpp>
#include <string>

#include "big.hpp"

namespace sternmul {
namespace {

void require_stern_index(const mpz_class& n) {
  if (n < 0) throw std::invalid_argument("a negative integer has no Stern polynomial");
}

/// Takes (B_m, B_(m+1)) from m = 0 to m = n, one bit of n at a time. `add` adds its second
/// argument to its first, and `times_t` multiplies in place.
template <class Value, class Add, class TimesT>
Value follow_stern_pair(const mpz_class& n, Value lower, Value upper, Add add, TimesT times_t) {
  require_stern_index(n);
  for (std::size_t place = detail::bit_length_of(n); place-- > 0;) {
    const bool odd = detail::bit_at(n, place);
    Value& doubled = odd ? upper : lower;
    add(odd ? lower : upper, doubled);
    times_t(doubled);
  }
  return lower;
}

/// Coefficients by ascending power, in a container where a product by t moves nothing.
using SternCoefficients = std::deque<mpz_class>;

void add_coefficients(SternCoefficients& sum, const SternCoefficients& term) {
  sum.resize(std::max(sum.size(), term.size()));
  auto target = sum.begin();
  for (const mpz_class& coefficient : term) *target++ += coefficient;
}

template <class To, class From>
std::vector<To> one_minus_each(std::span<const From> form, int least) {
  std::vector<To> image;
  image.reserve(form.size());
  for (const From digit : form) {
    if (digit < least || digit > least + 2) {
      throw std::invalid_argument("digit " + std::to_string(digit) + " at place " +
                                  std::to_string(image.size()) + " is outside " +
                                  std::to_string(least) + ".." + std::to_string(least + 2));
    }
    image.push_back(static_cast<To>(1 - digit));
  }
  return image;
}

}  // namespace

std::vector<mpz_class> stern_polynomial(const mpz_class& n) {
  if (n == 0) return {0};
  SternCoefficients result =
      follow_stern_pair(n, SternCoefficients{}, SternCoefficients{mpz_class{1}}, add_coefficients,
                        [](SternCoefficients& polynomial) { polynomial.emplace_front(); });
  return {std::make_move_iterator(result.begin()), std::make_move_iterator(result.end())};
}

// Corollaries 7 and 20.
std::size_t stern_degree(const mpz_class& n) {
  require_stern_index(n);
  return zeros(n);
}

// Theorem 6.
mpz_class stern_leading_coefficient(const mpz_class& n) {
  require_stern_index(n);
  return n == 0 ? 0 : count_optimal_forms(sibling(n));
}

mpz_class stern_value(const mpz_class& n, const mpz_class& t) {
  return follow_stern_pair(
      n, mpz_class{0}, mpz_class{1}, [](mpz_class& sum, const mpz_class& term) { sum += term; },
      [&](mpz_class& value) { value *= t; });
}

mpz_class stern_diatomic(const mpz_class& n) { return stern_value(n, 1); }

// Theorem 6: the coefficient of t^z counts the forms with z zeros.
std::vector<mpz_class> weight_distribution(const mpz_class& n, std::size_t digits) {
  std::vector<mpz_class> counts(digits);
  counts.emplace_back();
  if (detail::bit_length_of(n) > digits) return counts;
  std::vector<mpz_class> by_zeros = stern_polynomial(detail::two_to_the(digits) - abs(n));
  std::move(by_zeros.begin(), by_zeros.end(), counts.rbegin());
  return counts;
}

std::vector<HyperbinaryDigit> to_hyperbinary(std::span<const Digit> form) {
  return one_minus_each<HyperbinaryDigit>(form, -1);
}

std::vector<Digit> from_hyperbinary(std::span<const HyperbinaryDigit> form) {
  return one_minus_each<Digit>(form, 0);
}

}  // namespace sternmul
