#include "arithmetic.hpp"

#include <algorithm>
#include <stdexcept>

#include "../analysis/big.hpp"

namespace sternmul::detail {
namespace {

void check_degree(const mpz_class& degree) {
  if (degree > max_spelled_degree) {
    throw std::length_error("past the limit of degree " + std::to_string(max_spelled_degree));
  }
}

mpz_class bounded_power(const mpz_class& base, const mpz_class& exponent) {
  if (abs(base) <= 1) return mpz_odd_p(exponent.get_mpz_t()) != 0 ? base : mpz_class(abs(base));
  if (exponent * (bit_length_of(base) - 1) >= max_spelled_bits) refuse_spelled_size();
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
  return result;
}

mpz_class whole_operand(const RationalPolynomial& a, const char* operation) {
  if (a.empty()) return 0;
  if (a.size() > 1 || a[0].get_den() != 1) {
    throw std::invalid_argument(std::string(operation) + " takes only whole numbers");
  }
  return a[0].get_num();
}

}  // namespace

RationalPolynomial constant_polynomial(const mpz_class& n) {
  return n == 0 ? RationalPolynomial{} : RationalPolynomial{mpq_class(n)};
}

void refuse_spelled_size() {
  throw std::length_error("past the limit of " + std::to_string(max_spelled_bits) + " bits");
}

void check_spelled_size(const mpz_class& n) {
  if (bit_length_of(n) > max_spelled_bits) refuse_spelled_size();
}

void BoundedArithmetic::charge(std::uint64_t work) {
  constexpr std::uint64_t budget = std::uint64_t{1} << 28;
  work_ += work;
  if (work_ > budget)
    throw std::length_error("past the limit of work for one expression; simplify it");
}

void BoundedArithmetic::admit(const mpq_class& value) {
  constexpr std::uint64_t overhead = 256;
  check_spelled_size(value.get_num());
  check_spelled_size(value.get_den());
  const std::uint64_t limbs = mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t());
  // A fraction also costs a greatest common divisor.
  charge(overhead + limbs * limbs / (value.get_den() == 1 ? 4 : 1));
}

RationalPolynomial BoundedArithmetic::negated(RationalPolynomial a) {
  for (mpq_class& coefficient : a) admit(coefficient = -coefficient);
  return a;
}

RationalPolynomial BoundedArithmetic::sum(RationalPolynomial a, const RationalPolynomial& b) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < b.size(); ++i) admit(a[i] += b[i]);
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

RationalPolynomial BoundedArithmetic::product(const RationalPolynomial& a,
                                              const RationalPolynomial& b) {
  if (a.empty() || b.empty()) return {};
  check_degree(a.size() + b.size() - 2);
  RationalPolynomial result(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) admit(result[i + j] += a[i] * b[j]);
  }
  return result;
}

RationalPolynomial BoundedArithmetic::quotient(const RationalPolynomial& a,
                                               const RationalPolynomial& b) {
  if (b.empty()) throw std::invalid_argument("division by zero");
  if (b.size() > 1) throw std::invalid_argument("a divisor must not contain the variable");
  for (const mpq_class& coefficient : a) admit(coefficient);
  return product(a, {1 / b[0]});
}

RationalPolynomial BoundedArithmetic::rounded_down(const RationalPolynomial& a,
                                                   const RationalPolynomial& b) {
  if (a.size() > 1)
    throw std::invalid_argument("a polynomial cannot be rounded down; divide with /");
  const RationalPolynomial exact = quotient(a, b);
  if (exact.empty()) return {};
  mpz_class floor;
  mpz_fdiv_q(floor.get_mpz_t(), exact[0].get_num_mpz_t(), exact[0].get_den_mpz_t());
  return constant_polynomial(floor);
}

RationalPolynomial BoundedArithmetic::power(const RationalPolynomial& base,
                                            const RationalPolynomial& exponent) {
  if (exponent.empty()) return {1};
  if (exponent.size() > 1 || exponent[0] < 0 || exponent[0].get_den() != 1) {
    throw std::invalid_argument("an exponent must be a whole number, and not negative");
  }
  const mpz_class& times = exponent[0].get_num();
  if (base.empty()) return {};
  if (base.size() == 1) {
    RationalPolynomial result{mpq_class(bounded_power(base[0].get_num(), times),
                                        bounded_power(base[0].get_den(), times))};
    admit(result[0]);
    return result;
  }
  check_degree(times * (base.size() - 1));
  RationalPolynomial result = base;
  for (auto i = times.get_ui(); i > 1; --i) result = product(result, base);
  return result;
}

RationalPolynomial BoundedArithmetic::remainder(const RationalPolynomial& a,
                                                const RationalPolynomial& b) {
  mpz_class rest = whole_operand(a, "%");
  const mpz_class divisor = whole_operand(b, "%");
  if (divisor == 0) throw std::invalid_argument("division by zero");
  admit(rest);
  mpz_fdiv_r(rest.get_mpz_t(), rest.get_mpz_t(), divisor.get_mpz_t());
  return constant_polynomial(rest);
}

RationalPolynomial BoundedArithmetic::modular_power(const RationalPolynomial& base,
                                                    const RationalPolynomial& exponent,
                                                    const RationalPolynomial& modulus) {
  mpz_class value = whole_operand(base, "pow");
  const mpz_class times = whole_operand(exponent, "pow");
  const mpz_class m = whole_operand(modulus, "pow");
  if (m <= 0) throw std::invalid_argument("the modulus of pow must be positive");
  admit(value);
  // A squaring for each bit of the exponent, and an inverse costs no more than a few of them.
  constexpr std::uint64_t for_inverse = 8;
  constexpr std::uint64_t overhead = 4;
  const std::uint64_t limbs = mpz_size(m.get_mpz_t());
  charge((bit_length_of(times) + for_inverse) * (overhead + limbs * limbs));
  if (m == 1) return {};
  if (times < 0 && mpz_invert(value.get_mpz_t(), value.get_mpz_t(), m.get_mpz_t()) == 0) {
    throw std::invalid_argument("pow finds no inverse: the base shares a factor with the modulus");
  }
  mpz_powm(value.get_mpz_t(), value.get_mpz_t(), mpz_class(abs(times)).get_mpz_t(), m.get_mpz_t());
  return constant_polynomial(value);
}

}  // namespace sternmul::detail
