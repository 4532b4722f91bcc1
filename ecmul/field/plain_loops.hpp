// Limb loops in plain C++. The saturated representations are built from these, or from AdxLoops.
#pragma once

#include <cstddef>

#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Each function works on L limbs at `t`, which overlap no other argument. A carry or borrow is
/// returned as a word of all ones or all zeros that the optimiser cannot see through.
struct PlainLoops {
  /// Products of up to this many limbs are worth inlining.
  static constexpr std::size_t inline_limbs = 0;

  /// t += b.
  template <std::size_t L>
  STERNMUL_INLINE static Limb add(Limb* t, const Natural<L>& b) {
    return opaque(0 - add_limbs<L>(t, t, b.data()));
  }

  /// t -= b, and the borrow of an earlier loop.
  template <std::size_t L>
  STERNMUL_INLINE static Limb sub(Limb* t, const Natural<L>& b, Limb borrow = 0) {
    return opaque(0 - sub_limbs<L>(t, t, b.data(), borrow & 1));
  }

  /// t += b, dropping the carry.
  template <std::size_t L>
  STERNMUL_INLINE static void add_wrapping(Limb* t, const Natural<L>& b) {
    add(t, b);
  }

  /// t /= 2, where bit 64 L is given by `carry`.
  template <std::size_t L>
  STERNMUL_INLINE static void halve(Limb* t, Limb carry) {
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < L; ++j)
      t[j] = middle(DoubleLimb{j + 1 < L ? t[j + 1] : carry} << limb_bits | t[j], 1);
  }

  /// t mod p, for a value below 2 p whose bit 64 L is given by `carry`.
  template <std::size_t L>
  STERNMUL_INLINE static Natural<L> reduce_once(const Natural<L>& t, Limb carry,
                                                const Natural<L>& p) {
    Natural<L> less_p = t;
    const Limb borrow = sub(less_p.data(), p);
    return select(Mask::from_bit(borrow & ~carry & 1), t, less_p);
  }

  /// t[0..L] = t[0..L-1] + a w.
  template <std::size_t L>
  STERNMUL_INLINE static void add_row(Limb* t, const Limb* a, Limb w) {
    Limb carry = 0;
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < L; ++j) {
      const DoubleLimb sum = DoubleLimb{a[j]} * w + t[j] + carry;
      t[j] = low(sum);
      carry = high(sum);
    }
    t[L] = carry;
  }

  /// t[0..L] = a w.
  template <std::size_t L>
  STERNMUL_INLINE static void mul_row(Limb* t, const Limb* a, Limb w) {
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < L; ++j) t[j] = 0;
    add_row<L>(t, a, w);
  }

  /// t[0..2L-1] = 2 t + the sum of a[j]^2 2^(128 j). The outer limbs of t are zero, and it fits.
  template <std::size_t L>
  STERNMUL_INLINE static void double_add_squares(Limb* t, const Limb* a) {
    Limb carry = 0;
    Limb shifted_out = 0;
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < 2 * L; ++j) {
      const DoubleLimb square = DoubleLimb{a[j / 2]} * a[j / 2];
      const DoubleLimb sum =
          DoubleLimb{t[j] << 1 | shifted_out} + (j % 2 == 0 ? low(square) : high(square)) + carry;
      shifted_out = t[j] >> (limb_bits - 1);
      t[j] = low(sum);
      carry = high(sum);
    }
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
