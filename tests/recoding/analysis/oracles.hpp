// Answers from the definitions alone, by methods that the library does not use.
#pragma once

#include <gmpxx.h>

#include <sternmul/recoding/digits.hpp>
#include <vector>

namespace sternmul::oracle {

using Chain = std::vector<Digit>;
using Polynomial = std::vector<mpz_class>;

inline mpz_class power(std::size_t exponent) { return mpz_class{1} << exponent; }

/// A seeded integer of exactly this many bits.
mpz_class random_bits(std::size_t bits);

/// Every string of this many digits whose sum is n, found among all 3^digits of them.
const std::vector<Chain>& all_forms(long n, std::size_t digits);

std::size_t non_zero(const Chain& chain);
Chain trimmed(Chain chain);

/// Reitwiesner's rule, a digit at a time.
Chain naf(mpz_class n);

struct Measures {
  std::size_t zeros;
  mpz_class forms;
};

/// Z and M, by trying both digits at each odd place and remembering the results.
Measures measures(const mpz_class& n);

/// B_n from its defining recursion, for small n. B_0 is empty.
const Polynomial& stern(long n);

}  // namespace sternmul::oracle
