// Sums in the eight-lane field that are carried once and multiplied several times.
#pragma once

#include "lanes/field52.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Limbs as the multiplier takes them. Unlike a `Field52` it costs no reduction.
template <class M>
struct Operand52 {
  using Modulus = M;

  typename LaneRadix<M>::Value limbs;

  Operand52() = default;
  STERNMUL_INLINE Operand52(const Field52<M>& a) : limbs(a.limbs) {}  // NOLINT: implicit by design

  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE Operand52(const Unreduced<M, Below, Above>& sum)  // NOLINT: implicit by design
      : limbs(operand(sum)) {}

  STERNMUL_INLINE friend const auto& operand(const Operand52& a) { return a.limbs; }

  STERNMUL_INLINE friend Operand52 select(LaneMask mask, const Operand52& a, const Operand52& b) {
    return limb_by_limb<Operand52>(
        [&](std::size_t i) { return select(mask, a.limbs[i], b.limbs[i]); });
  }
};

template <class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE Operand52<M> as_operand(const Unreduced<M, Below, Above>& sum) {
  return sum;
}

template <Limb K, class M>
STERNMUL_INLINE Unreduced<M, 0, 1> scaled(const Operand52<M>& a) {
  static_assert(K >> 20 == 0);
  return {Radix51<M>::scale(a.limbs, Lanes{K})};
}

}  // namespace sternmul::detail::STERNMUL_ISA
