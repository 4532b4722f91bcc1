// Sums in the eight-lane field that are carried once and multiplied several times.
#pragma once

#include "lanes/field52.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Limbs as the multiplier takes them. Unlike a `Field52` it costs no reduction.
template <class M>
struct Factor52 {
  using Modulus = M;

  typename LaneRadix<M>::Value limbs;

  Factor52() = default;
  STERNMUL_INLINE Factor52(const Field52<M>& a) : limbs(a.limbs) {}  // NOLINT: implicit by design

  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE Factor52(const Loose<M, Below, Above>& sum)  // NOLINT: implicit by design
      : limbs(operand(sum)) {}

  STERNMUL_INLINE friend const auto& operand(const Factor52& a) { return a.limbs; }

  STERNMUL_INLINE friend Factor52 select(LaneMask mask, const Factor52& a, const Factor52& b) {
    return limb_by_limb<Factor52>(
        [&](std::size_t i) { return select(mask, a.limbs[i], b.limbs[i]); });
  }
};

template <class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE Factor52<M> as_factor(const Loose<M, Below, Above>& sum) {
  return sum;
}

template <Limb K, class M>
STERNMUL_INLINE Loose<M, 0, 1> scaled(const Factor52<M>& a) {
  static_assert(K >> 20 == 0);
  return {Radix51<M>::scale(a.limbs, Lanes{K})};
}

}  // namespace sternmul::detail::STERNMUL_ISA
