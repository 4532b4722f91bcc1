// Sums and products in the lanes that have not been carried yet. Their bounds are part of their
// type, so the compiler decides where a reduction is needed, and an overflow does not compile.
#pragma once

#include "lanes/radix51.hpp"
#include "lanes/radix52.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class M>
constexpr auto choose_radix() {
  if constexpr (fits_radix51<M>) {
    return Radix51<M>{};
  } else {
    return Radix52<M>{};
  }
}

/// The arithmetic on the limbs of residues modulo M.
template <class M>
using LaneRadix = decltype(choose_radix<M>());

/// A sum that reaches from -Below to Above, in a unit that the radix states. A product takes two.
template <class M, std::size_t Below, std::size_t Above>
struct Unreduced {
  static_assert(Below + Above <= LaneRadix<M>::widest_range);
  using Modulus = M;

  typename LaneRadix<M>::Value limbs;
};

template <class M, std::size_t B1, std::size_t A1, std::size_t B2, std::size_t A2>
STERNMUL_INLINE auto operator+(const Unreduced<M, B1, A1>& a, const Unreduced<M, B2, A2>& b) {
  return limb_by_limb<Unreduced<M, B1 + B2, A1 + A2>>(
      [&](std::size_t i) { return a.limbs[i] + b.limbs[i]; });
}

template <class M, std::size_t B1, std::size_t A1, std::size_t B2, std::size_t A2>
STERNMUL_INLINE auto operator-(const Unreduced<M, B1, A1>& a, const Unreduced<M, B2, A2>& b) {
  return limb_by_limb<Unreduced<M, B1 + A2, A1 + B2>>(
      [&](std::size_t i) { return a.limbs[i] - b.limbs[i]; });
}

template <class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE auto operator-(const Unreduced<M, Below, Above>& a) {
  return limb_by_limb<Unreduced<M, Above, Below>>(
      [&](std::size_t i) { return Lanes{0} - a.limbs[i]; });
}

/// -a in the lanes that are set, and else a.
template <class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE auto signed_by(LaneMask negative, const Unreduced<M, Below, Above>& a) {
  constexpr std::size_t bound = std::max(Below, Above);
  return limb_by_limb<Unreduced<M, bound, bound>>(
      [&](std::size_t i) { return select(negative, Lanes{0} - a.limbs[i], a.limbs[i]); });
}

template <std::size_t K, class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE auto times(const Unreduced<M, Below, Above>& a) {
  return limb_by_limb<Unreduced<M, K * Below, K * Above>>(
      [&](std::size_t i) { return a.limbs[i] * Lanes{K}; });
}

template <class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE auto half(const Unreduced<M, Below, Above>& a) {
  using R = LaneRadix<M>;
  auto even = a.limbs;
  R::add_multiple(even, opaque(even[0] & Lanes{1}));
  return limb_by_limb<Unreduced<M, (Below + 1) / 2, Above / 2 + 1>>([&](std::size_t i) {
    const Lanes halved = shift_right_signed(even[i], 1);
    return i + 1 == R::size ? halved : halved + ((even[i + 1] & Lanes{1}) << (R::radix - 1));
  });
}

}  // namespace sternmul::detail::STERNMUL_ISA
