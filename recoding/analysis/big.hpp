// Small conveniences over GMP.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <stdexcept>

namespace sternmul::detail {

inline mpz_class two_to_the(std::size_t exponent) { return mpz_class{1} << exponent; }

/// The number of bits in |n|; 0 for 0.
inline std::size_t bit_length_of(const mpz_class& n) {
  return n == 0 ? 0 : mpz_sizeinbase(n.get_mpz_t(), 2);
}

/// Bit `place` of n in two's complement.
inline bool bit_at(const mpz_class& n, std::size_t place) {
  return mpz_tstbit(n.get_mpz_t(), place) != 0;
}

/// part / whole, for integers of any size.
inline double fraction_of(const mpz_class& part, const mpz_class& whole) {
  return mpq_class{part, whole}.get_d();
}

/// GMP would end the process at a denominator of zero.
inline mpq_class in_lowest_terms(mpq_class coefficient) {
  if (coefficient.get_den() == 0) throw std::invalid_argument("a coefficient divides by zero");
  coefficient.canonicalize();
  return coefficient;
}

}  // namespace sternmul::detail
