// Integers and polynomials as papers and source code spell them.
//
// The readers throw std::invalid_argument for text that they cannot read, and std::length_error
// past a limit. No message holds any of the text. None of this runs in constant time.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <sternmul/recoding/families.hpp>
#include <string>
#include <string_view>

namespace sternmul {

/// The most bits in an integer that is read, and in each step on the way to it.
inline constexpr std::size_t max_spelled_bits = 65536;
inline constexpr std::size_t max_spelled_degree = 256;
/// For brackets, and for exponents.
inline constexpr std::size_t max_spelled_nesting = 64;

enum class Spelling {
  decimal,  ///< -45
  hex,      ///< -0x2d
  powers,   ///< -2^6+2^4+2^2-1: the terms of the NAF, the greatest first.
};

/// integer_from_text reads each spelling back.
std::string integer_to_text(const mpz_class& n, Spelling spelling = Spelling::decimal);

/// How digits without a prefix are read. In hex, a number above 9 must have a letter or a prefix.
enum class BareDigits { decimal, hex };

/// The value of an expression in UTF-8, which must be whole.
///
/// Numbers are bare, or follow 0x or 0b; they may hold underscores, and end in a suffix such as n,
/// L, ULL or u64. A leading zero is never octal. The operators are + - * / // % << >> ^ ** and
/// brackets, the typeset minus, dot and cross, ^{...} and superscripts. // and >> round down, and %
/// has the sign of its divisor. pow(a, b, m) is a^b modulo a positive m, and b may be negative.
/// Languages differ on how a shift binds: one beside + or -, or before *, / or %, needs brackets.
mpz_class integer_from_text(std::string_view text, BareDigits bare = BareDigits::decimal);

/// The same syntax without suffixes, in a variable that is any one letter. * may be left out, as in
/// 36u^4 and (x-1)(x+1). The last coefficient is not zero.
RationalPolynomial polynomial_from_text(std::string_view text);

}  // namespace sternmul
