// Scalars as the multiplication algorithms take them.
#pragma once

#include <sternmul/ecmul/scalar.hpp>

#include "group/words.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The order of the whole group.
template <class C>
inline constexpr Limbs<C> group_order = resize<limb_count<C>>(mul_wide(C::n,
                                                                       Natural<1>{C::cofactor}));

template <class C>
inline constexpr std::size_t scalar_bits = bit_length(group_order<C>);

/// A magnitude and a sign in each lane. `negative` is 0 or 1.
template <class Word, std::size_t N>
struct Signed {
  Words<Word, N> magnitude;
  Word negative;
};

template <class C>
using SignedLimbs = Signed<Limb, limb_count<C>>;

template <class C>
SignedLimbs<C> to_signed(const PublicScalar<C>& k) {
  return {Access::limbs(k), k.is_negative() ? 1U : 0U};
}

template <std::size_t N>
std::size_t bit_length_vartime(const Natural<N>& value) {
  std::size_t limbs = N;
  while (limbs > 1 && value[limbs - 1] == 0) --limbs;
  return limbs * limb_bits - static_cast<std::size_t>(std::countl_zero(value[limbs - 1]));
}

/// The least non-negative residue modulo the order of the whole group.
template <class C>
Limbs<C> residue_vartime(const SignedLimbs<C>& k) {
  Limbs<C> residue = k.magnitude;
  while (!any_vartime(less(residue, group_order<C>))) {
    const std::size_t excess = bit_length_vartime(residue) - scalar_bits<C>;
    sub_borrow(residue, residue, shift_left(group_order<C>, excess == 0 ? 0 : excess - 1));
  }
  if (k.negative != 0 && !any_vartime(is_zero(residue))) {
    sub_borrow(residue, group_order<C>, residue);
  }
  return residue;
}

}  // namespace sternmul::detail::STERNMUL_ISA
