// One public integer of any size and sign: its measures and its forms.
//
// A form of n has digits in {-1, 0, 1}, and its weight counts those that are not zero. Negating
// every digit gives the forms of -n, so each measure is the same for n and -n.
#pragma once

#include <gmpxx.h>

#include <sternmul/recoding/digits.hpp>
#include <vector>

namespace sternmul {

/// The number of digits in the NAF of n; 0 for 0.
std::size_t naf_length(const mpz_class& n);

/// The least weight of a form of n, which is the weight of its NAF.
std::size_t weight(const mpz_class& n);

/// Z(n): the number of zeros in the NAF of n.
std::size_t zeros(const mpz_class& n);

/// M(n): the number of forms of n that have the least weight. M(0) = 1, for the empty form.
mpz_class count_optimal_forms(const mpz_class& n);

/// The limbs of |n|, as the recoders take them. The view lasts until n changes.
std::span<const Limb> magnitude_limbs(const mpz_class& n);

/// A way to turn one integer into a form.
enum class Recoding {
  binary,    ///< The bits of |n|.
  naf,       ///< The non-adjacent form.
  shortest,  ///< An optimal form with the fewest digits.
  wnaf,      ///< The width-w NAF.
  regular,   ///< An odd digit below 2^w at every w-th place; for even n the lowest one is even.
};

/// A form of n, without leading zeros. That of 0 is empty. That of -n is its negation, unless
/// that needs the digit 2^15, as only a regular form of width 15 can. Only `wnaf` and `regular`
/// read `width`. No recoding runs in constant time here: secrets go to regular.hpp.
std::vector<Digit> recode(const mpz_class& n, Recoding recoding = Recoding::naf,
                          Width width = Width{4});

/// The sum of form[i] 2^i.
mpz_class chain_value(std::span<const Digit> form);

/// The number of digits that are not zero.
std::size_t chain_weight(std::span<const Digit> form);

}  // namespace sternmul
