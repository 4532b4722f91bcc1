// Stern polynomials, and what they say about the forms of an integer.
//
// B_0 = 0, B_1 = 1, B_2m = t B_m and B_(2m+1) = B_m + B_(m+1). The stern_ functions throw
// std::invalid_argument for a negative n.
#pragma once

#include <gmpxx.h>

#include <sternmul/recoding/digits.hpp>
#include <vector>

namespace sternmul {

/// The coefficients of B_n, by ascending power. B_0 is {0}. The time is cubic in the length of n.
std::vector<mpz_class> stern_polynomial(const mpz_class& n);

/// The degree of B_n, without computing the polynomial; 0 for n = 0.
std::size_t stern_degree(const mpz_class& n);

/// The leading coefficient of B_n, without computing the polynomial; 0 for n = 0.
mpz_class stern_leading_coefficient(const mpz_class& n);

/// B_n(t), without computing the polynomial.
mpz_class stern_value(const mpz_class& n, const mpz_class& t);

/// Term n of Stern's diatomic sequence, B_n(1).
mpz_class stern_diatomic(const mpz_class& n);

/// Entry w counts the forms of n that have `digits` digits, leading zeros included, and weight w.
/// There are digits + 1 entries, all zero if |n| >= 2^digits.
std::vector<mpz_class> weight_distribution(const mpz_class& n, std::size_t digits);

/// A digit in {0, 1, 2}.
using HyperbinaryDigit = std::uint8_t;

/// Maps each digit d to 1 - d, which turns an i-digit form of n into a hyperbinary form of
/// 2^i - 1 - n. Throws std::invalid_argument for a digit outside {-1, 0, 1}.
std::vector<HyperbinaryDigit> to_hyperbinary(std::span<const Digit> form);

/// The inverse of to_hyperbinary. Throws std::invalid_argument for a digit above 2.
std::vector<Digit> from_hyperbinary(std::span<const HyperbinaryDigit> form);

}  // namespace sternmul
