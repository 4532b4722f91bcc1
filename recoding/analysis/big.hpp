// Small conveniences over GMP.
#pragma once

#include <gmpxx.h>

#include <cstddef>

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

}  // namespace sternmul::detail
