// Arithmetic for expressions, which refuses what is too large before it is computed.
#pragma once

#include <cstdint>
#include <sternmul/recoding/spelling.hpp>

namespace sternmul::detail {

[[noreturn]] void refuse_spelled_size();
void check_spelled_size(const mpz_class& n);

RationalPolynomial constant_polynomial(const mpz_class& n);

/// The operations of one expression, which share a budget of work. A number is a constant
/// polynomial, and no polynomial ends in a zero coefficient.
class BoundedArithmetic {
 public:
  RationalPolynomial negated(RationalPolynomial a);
  RationalPolynomial sum(RationalPolynomial a, const RationalPolynomial& b);
  RationalPolynomial product(const RationalPolynomial& a, const RationalPolynomial& b);
  RationalPolynomial quotient(const RationalPolynomial& a, const RationalPolynomial& b);
  /// The floor of the quotient.
  RationalPolynomial rounded_down(const RationalPolynomial& a, const RationalPolynomial& b);
  RationalPolynomial power(const RationalPolynomial& base, const RationalPolynomial& exponent);
  /// It has the sign of b, to go with `rounded_down`.
  RationalPolynomial remainder(const RationalPolynomial& a, const RationalPolynomial& b);
  /// The least that is not negative. A negative exponent is a power of the inverse.
  RationalPolynomial modular_power(const RationalPolynomial& base,
                                   const RationalPolynomial& exponent,
                                   const RationalPolynomial& modulus);

 private:
  /// In units of about one product of limbs.
  void charge(std::uint64_t work);
  /// Checks a coefficient just computed, and charges for it.
  void admit(const mpq_class& value);

  std::uint64_t work_ = 0;
};

}  // namespace sternmul::detail
