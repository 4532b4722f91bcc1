// The field of 2^521 - 1 in eight full limbs and a short one.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>

#include "field/adx_chains.hpp"
#include "field/limbs.hpp"
#include "field/saturated.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Holds x as any congruent integer below 3 * 2^521. Each operation works out its top limb first,
/// so that what exceeds nine bits there can join the carry chain at the bottom.
template <class M>
struct AdxP521 : SaturatedProducts<AdxP521<M>, AdxChains, 9> {
  using Modulus = M;
  using Limbs = Natural<9>;
  static constexpr std::size_t top_bits = 9;
  static constexpr Limb top_unit = Limb{1} << top_bits;  ///< In the top limb, this is worth 1.
  static constexpr Limb largest_top = 3 * top_unit - 1;

  static constexpr Limbs constant(const Limbs& value) { return reduce_mod(value, M::value); }

  /// The result is below 2^521 + 2^55.
  STERNMUL_INLINE static Limbs from_natural(const Limbs& value) {
    Limbs t = resize<9>(value);
    t[8] %= top_unit;
    AdxChains::add_word<9>(t.data(), value[8] >> top_bits);
    return checked(t);
  }

  static Limbs to_natural(const Limbs& a) {
    return AdxChains::reduce_once(from_natural(a), 0, M::value);
  }

  /// k p is 2^521 k - k: zero, or all ones in the middle with the two ends agreeing on k.
  STERNMUL_INLINE static Mask is_zero(const Limbs& a) {
    Limb ones = a[0] + (a[8] >> top_bits);
    STERNMUL_UNROLL
    for (std::size_t i = 1; i < 8; ++i) ones &= a[i];
    ones &= a[8] | ~(top_unit - 1);
    return STERNMUL_ISA::is_zero(a) | STERNMUL_ISA::is_zero(~ones);
  }

  STERNMUL_INLINE static Limbs add(const Limbs& a, const Limbs& b) {
    Limbs t = resize<9>(a);
    AdxChains::add_wrapping(t.data(), b);
    return from_natural(t);
  }

  /// The signed excess is at most 2. Leaving 2 units on top makes the correction a subtraction.
  STERNMUL_INLINE static Limbs sub(const Limbs& a, const Limbs& b) {
    Limbs t = resize<9>(a);
    AdxChains::sub_wrapping(t.data(), b);
    const Limb excess = static_cast<Limb>(static_cast<std::int64_t>(t[8]) >> top_bits);
    t[8] = t[8] % top_unit + 2 * top_unit;
    AdxChains::sub_word<9>(t.data(), 2 - excess);
    return checked(t);
  }

  /// The bit that falls off the bottom is worth 2^520.
  STERNMUL_INLINE static Limbs half(const Limbs& a) {
    Limbs t = shift_right(a, 1);
    t[8] += (a[0] & 1) << (top_bits - 1);
    return checked(t);
  }

  template <unsigned K>
  requires(K > 2) STERNMUL_INLINE static Limbs times(const Limbs& a) {
    const Limb top = K * a[8];
    Limbs t = resize<9>(a);
    AdxChains::add_row<8>(t.data(), a.data(), K - 1, top >> top_bits);
    t[8] += top % top_unit;
    return checked(t);
  }

  /// Adds the three 521-bit parts of a product, whose last limb is zero. The limbs from 2^576 up
  /// are worth 2^55 times their value.
  STERNMUL_INLINE static Limbs reduce(const Natural<18>& wide) {
    Natural<8> upper = slice<9, 8>(wide);
    upper[7] &= low_bits(2 * top_bits);
    Limbs t = resize<9>(wide);
    AdxChains::add_row<8>(t.data(), upper.data(), Limb{1} << (limb_bits - top_bits),
                          (wide[8] >> top_bits) + (wide[16] >> (2 * top_bits)));
    t[8] += wide[8] % top_unit;
    return checked(t);
  }

 private:
  STERNMUL_INLINE static Limbs checked(const Limbs& a) {
    assert(a[8] <= largest_top);
    return resize<9>(a);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
