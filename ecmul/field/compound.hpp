// Steps of the point formulas that hold several sums. Any field has them through its operators, and
// a representation that can save carries has its own.
#pragma once

#include "field/element.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Representation>
concept SavesCarries = Representation::saves_carries;

/// a - 2 b. A modular difference is cheaper than a sum.
STERNMUL_INLINE auto less_twice(const auto& a, const auto& b) { return a - b - b; }

template <SavesCarries R>
STERNMUL_INLINE Element<R> less_twice(const Element<R>& a, const Element<R>& b) {
  return Element<R>::of(R::less_twice(a.limbs, b.limbs));
}

STERNMUL_INLINE auto three_halves(const auto& a) { return a + half(a); }

template <SavesCarries R>
STERNMUL_INLINE Element<R> three_halves(const Element<R>& a) {
  return Element<R>::of(R::three_halves(a.limbs));
}

STERNMUL_INLINE auto difference_of_squares(const auto& a, const auto& b) {
  return (a - b) * (a + b);
}

template <SavesCarries R>
STERNMUL_INLINE Element<R> difference_of_squares(const Element<R>& a, const Element<R>& b) {
  return (a - b) * Element<R>::of(R::uncarried_sum(a.limbs, b.limbs));
}

}  // namespace sternmul::detail::STERNMUL_ISA
