// Polynomials that a candidate must make prime, and those of the pairing-friendly curve families.
#pragma once

#include <gmpxx.h>

#include <vector>

namespace sternmul {

/// Coefficients in ascending powers of x.
using RationalPolynomial = std::vector<mpq_class>;

/// The value at x, in lowest terms. Throws std::invalid_argument for a denominator of zero.
mpq_class value_at(const RationalPolynomial& polynomial, const mpz_class& x);

enum class PairingFamily {
  bn,     ///< Barreto and Naehrig's curves, of embedding degree 12.
  bls12,  ///< Barreto, Lynn and Scott's curves of embedding degree 12.
  bls24,  ///< The same, of embedding degree 24.
};

/// p(x): the size of the field of the curve with seed x.
RationalPolynomial field_polynomial(PairingFamily family);

/// r(x): the order of the pairing groups of the curve with seed x.
RationalPolynomial order_polynomial(PairingFamily family);

}  // namespace sternmul
