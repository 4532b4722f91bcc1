// Montgomery's ladder on v^2 = u^3 + A u^2 + u, with the names of RFC 7748, section 5.
//
// It needs only u, so it serves the twist too. A step doubles one of two points and adds both. The
// sum is the same in either order, so a bit of the scalar only chooses which point is doubled.
#pragma once

#include "group/concepts.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `A24` is (A - 2) / 4. G only supplies the field.
template <CurveGroup G, Limb A24>
class Ladder {
  using C = typename G::Curve;
  using F = typename G::Coordinate;
  using Integers = Words<typename G::Word, limb_count<C>>;

 public:
  /// The u of k P, for an even k with no more bits than p. The identity has a denominator of zero.
  [[gnu::noinline]] static Ratio<F> multiply(const Integers& k, const Integers& u) {
    const F x1 = F::from_natural(u);
    State state{unit<F>, F{}, x1, unit<F>};
    for (std::size_t place = field_bits<C>; place-- > 0;) step(state, x1, bit_changes(k, place));
    return {state.x2, state.z2};
  }

 private:
  struct State {
    decltype(F{} * F{}) x2, z2, x3, z3;
  };

  /// 5M + 4S. The double goes to (x2 : z2) and the sum to (x3 : z3).
  [[gnu::noinline]] static void step(State& s, const F& x1, typename F::Mask doubles_third) {
    const auto a = as_operand(s.x2 + s.z2);
    const auto b = as_operand(s.x2 - s.z2);
    const auto c = as_operand(s.x3 + s.z3);
    const auto d = as_operand(s.x3 - s.z3);
    const auto da = d * a;
    const auto cb = c * b;
    const auto aa = square(select(doubles_third, c, a));
    const auto bb = square(select(doubles_third, d, b));
    const auto minus_squared = square(da - cb);
    s.x3 = square(da + cb);
    const auto e = as_operand(aa - bb);
    s.x2 = aa * bb;
    s.z3 = minus_squared * x1;
    s.z2 = e * (aa + scaled<A24>(e));
  }
};

/// A group that spreads one item across the lanes brings a ladder of its own.
template <CurveGroup G, Limb A24>
requires requires { typename G::template OwnLadder<A24>; }
class Ladder<G, A24> : public G::template OwnLadder<A24> {};

}  // namespace sternmul::detail::STERNMUL_ISA
