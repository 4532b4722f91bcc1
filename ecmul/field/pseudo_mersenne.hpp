// Four full limbs, for primes just below 2^255 or 2^256.
#pragma once

#include <cstddef>

#include "field/limbs.hpp"
#include "field/saturated.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The prime's gap if that is below 2^40, and otherwise zero.
template <std::size_t N>
constexpr Limb mersenne_offset(const Natural<N>& p) {
  return bit_length(prime_gap(p)) <= 40 ? prime_gap(p)[0] : 0;
}

template <class M>
concept PseudoMersenne256 = M::value.size() == 4 && bit_length(M::value) >= 255 &&
                            mersenne_offset(M::value) != 0;

/// Holds x as any 256-bit integer that is congruent to it.
template <PseudoMersenne256 M, class Loops>
struct PseudoMersenne {
  using Modulus = M;
  using Limbs = Natural<4>;
  static constexpr bool inline_products = Loops::inline_limbs >= 4;
  static constexpr bool spare_bit = bit_length(M::value) == 255;
  static constexpr Limb offset = mersenne_offset(M::value);
  static constexpr Limb wrap = spare_bit ? 2 * offset : offset;  ///< 2^256 mod p.

  static constexpr Limbs constant(const Limbs& value) { return value; }
  static Limbs from_natural(const Limbs& value) { return value; }

  STERNMUL_INLINE static Limbs to_natural(const Limbs& a) {
    const Limbs once = Loops::reduce_once(a, 0, M::value);
    return spare_bit ? Loops::reduce_once(once, 0, M::value) : once;
  }

  STERNMUL_INLINE static Mask is_zero(const Limbs& a) {
    const Mask zero_or_p = STERNMUL_ISA::is_zero(a) | equal(a, M::value);
    constexpr Limbs twice_p = shift_left(M::value, 1);
    return spare_bit ? zero_or_p | equal(a, twice_p) : zero_or_p;
  }

  /// A second carry leaves a value below `wrap`, so a third cannot leave the lowest limb.
  STERNMUL_INLINE static Limbs add(const Limbs& a, const Limbs& b) {
    Limbs t = load(a);
    const Limb carry = Loops::add(t.data(), b);
    const Limb again = Loops::add(t.data(), Limbs{carry & wrap});
    t[0] += again & wrap;
    return t;
  }

  STERNMUL_INLINE static Limbs sub(const Limbs& a, const Limbs& b) {
    Limbs t = load(a);
    const Limb borrow = Loops::sub(t.data(), b);
    const Limb again = Loops::sub(t.data(), Limbs{borrow & wrap});
    t[0] -= again & wrap;
    return t;
  }

  STERNMUL_INLINE static Limbs half(const Limbs& a) { return halve_mod<Loops>(a, M::value); }

  template <unsigned K>
  requires(K > 2) STERNMUL_INLINE static Limbs times(const Limbs& a) {
    Natural<5> t;
    Loops::template mul_row<4>(t.data(), a.data(), K);
    return fold_top<K>(t);
  }

  STERNMUL_INLINE static Limbs mul(const Limbs& a, const Limbs& b) {
    return reduce(full_product<Loops>(a, b));
  }
  STERNMUL_INLINE static Limbs square(const Limbs& a) { return reduce(full_square<Loops>(a)); }

 private:
  STERNMUL_INLINE static Limbs reduce(const Natural<8>& t) {
    Natural<5> folded = resize<5>(t);
    Loops::template add_row<4>(folded.data(), &t[4], wrap);
    return fold_top<wrap>(folded);
  }

  /// Reduces five limbs, of which the top one is at most `Bound`.
  template <Limb Bound>
  STERNMUL_INLINE static Limbs fold_top(const Natural<5>& wide) {
    constexpr bool fits_limb = high(DoubleLimb{Bound + 1} * wrap) == 0;
    Limbs t = resize<4>(wide);
    if constexpr (spare_bit && fits_limb) {
      // Folding bit 255 as well leaves room for the carry.
      t[3] &= low_bits(63);
      Loops::add_wrapping(t.data(), Limbs{(2 * wide[4] + (wide[3] >> 63)) * offset});
    } else {
      // A carry leaves a value below the excess, so adding `wrap` stays within two limbs.
      const DoubleLimb excess = DoubleLimb{wide[4]} * wrap;
      const Limb carry = Loops::add(t.data(), Limbs{low(excess), fits_limb ? 0 : high(excess)});
      Loops::add_wrapping(t.data(), Natural<2>{carry & wrap});
    }
    return t;
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
