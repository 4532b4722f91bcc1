#include "input/arithmetic.hpp"

#include <algorithm>

#include "frame/errors.hpp"
#include "frame/limits.hpp"

namespace sternmul::cli {
namespace {

std::size_t bits_in(const mpz_class& n) { return mpz_sizeinbase(n.get_mpz_t(), 2); }

void check_degree(const mpz_class& degree) {
  if (degree > limits::polynomial_degree) {
    throw BadInput("past the limit of degree " + std::to_string(limits::polynomial_degree));
  }
}

mpz_class bounded_power(const mpz_class& base, const mpz_class& exponent) {
  if (abs(base) <= 1) return mpz_odd_p(exponent.get_mpz_t()) != 0 ? base : mpz_class(abs(base));
  if (exponent * (bits_in(base) - 1) >= limits::integer_bits) refuse_size(limits::integer_bits);
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
  return result;
}

}  // namespace

void refuse_size(std::size_t max_bits) {
  throw BadInput("past the limit of " + std::to_string(max_bits) + " bits");
}

void check_size(const mpz_class& n, std::size_t max_bits) {
  if (bits_in(n) > max_bits) refuse_size(max_bits);
}

void BoundedArithmetic::admit(const mpq_class& value) {
  // In units of about one product of limbs; a fraction also costs a greatest common divisor.
  constexpr std::uint64_t budget = std::uint64_t{1} << 28;
  constexpr std::uint64_t overhead = 256;
  check_size(value.get_num(), limits::integer_bits);
  check_size(value.get_den(), limits::integer_bits);
  const std::uint64_t limbs = mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t());
  work_ += overhead + limbs * limbs / (value.get_den() == 1 ? 4 : 1);
  if (work_ > budget) throw BadInput("past the limit of work for one expression; simplify it");
}

Coefficients BoundedArithmetic::negated(Coefficients a) {
  for (mpq_class& coefficient : a) admit(coefficient = -coefficient);
  return a;
}

Coefficients BoundedArithmetic::sum(Coefficients a, const Coefficients& b) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < b.size(); ++i) admit(a[i] += b[i]);
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

Coefficients BoundedArithmetic::product(const Coefficients& a, const Coefficients& b) {
  if (a.empty() || b.empty()) return {};
  check_degree(a.size() + b.size() - 2);
  Coefficients result(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) admit(result[i + j] += a[i] * b[j]);
  }
  return result;
}

Coefficients BoundedArithmetic::quotient(const Coefficients& a, const Coefficients& b) {
  if (b.empty()) throw BadInput("division by zero");
  if (b.size() > 1) throw BadInput("a divisor must not contain x");
  for (const mpq_class& coefficient : a) admit(coefficient);
  return product(a, {1 / b[0]});
}

Coefficients BoundedArithmetic::power(const Coefficients& base, const Coefficients& exponent) {
  if (exponent.empty()) return {1};
  if (exponent.size() > 1 || exponent[0] < 0 || exponent[0].get_den() != 1) {
    throw BadInput("an exponent must be a whole number, and not negative");
  }
  const mpz_class& times = exponent[0].get_num();
  if (base.empty()) return {};
  if (base.size() == 1) {
    Coefficients result{mpq_class(bounded_power(base[0].get_num(), times),
                                  bounded_power(base[0].get_den(), times))};
    admit(result[0]);
    return result;
  }
  check_degree(times * (base.size() - 1));
  Coefficients result = base;
  for (auto i = times.get_ui(); i > 1; --i) result = product(result, base);
  return result;
}

}  // namespace sternmul::cli
