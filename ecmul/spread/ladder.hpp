// Montgomery's ladder for one item across the lanes, in two rounds a step.
//
// A step doubles (x2 : z2), and adds it to (x3 : z3). Their difference has the fixed coordinate x1.
// With A and B the sum and difference of x2 and z2, and C and D those of x3 and z3, the new z3 is
// x1 V^2 for V = D A - C B. That is three products deep: D A, then the square, then x1.
//
// The four coordinates leave four lanes free, so those hold x1 times them, under names that end
// in 1. A product with one factor from there is x1 times its counterpart:
//
//     round 1   D A and C B give V,  and D A1 and C B1 give V1 = x1 V
//     round 2   V1 V is the new z3,  and V1 V1 is x1 times it, for the next step
//
// So the nine products of a textbook step take two rounds. docs/internals/lanes.md has every lane.
#pragma once

#include "group/field_helpers.hpp"
#include "spread/rounds.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C, Field F, Limb A24>
class SpreadLadder {
  using M = PrimeOf<C>;
  using State = Unreduced<M, 0, 2>;

 public:
  [[gnu::noinline]] static Ratio<F> multiply(const Limbs<C>& k, const Limbs<C>& u) {
    const Limbs<C> uu = product(F::from_natural(u), F::from_natural(u)).to_natural();
    const std::array<Limbs<C>, 8> start{{{1}, {}, u, {1}, u, {}, uu, u}};
    State state = Field52<M>::from_natural(
        gather<Lanes, limb_count<C>>([&](std::size_t i) { return start[i]; }));
    for (std::size_t place = field_bits<C>; place-- > 0;) {
      state = step(state, is_odd(Lanes{bit_changes(k, place).word()}));
    }
    const auto values = Field52<M>(state).to_natural();
    return {F::from_natural(lane_of(values, 0)), F::from_natural(lane_of(values, 1))};
  }

 private:
  /// From the lanes x2, z2, x3 and z3.
  struct First {
    static constexpr Combinations sums{lane(0) + lane(1), lane(0) - lane(1), lane(2) + lane(3),
                                       lane(2) - lane(3), lane(4) + lane(5), lane(4) - lane(5),
                                       lane(6) + lane(7), lane(6) - lane(7)};
    /// Which sums make A A, B B, D A and C B. Flipping bit 1 of each index exchanges the two
    /// points.
    static constexpr Natural<8> left{0, 1, 3, 2, 0, 1, 3, 2};
    static constexpr Natural<8> right{0, 1, 0, 1, 4, 5, 4, 5};
  };

  struct Second {
    static constexpr Combination aa = lane(0), bb = lane(1), da = lane(2), cb = lane(3);
    static constexpr Combination aa1 = lane(4), bb1 = lane(5), da1 = lane(6), cb1 = lane(7);
    static constexpr Combination e = aa - bb, e1 = aa1 - bb1;
    static constexpr Combinations left{aa, e, da + cb, da1 - cb1, aa1, e1, da1 + cb1, da1 - cb1};

    /// AA + a24 E is (a24 + 1) AA - a24 BB. So the right factors come from a copy in which AA and
    /// BB are scaled, and the plain BB has moved to lane 4.
    static constexpr Natural<8> copied{0, 1, 2, 3, 1, 1, 6, 7};
    static constexpr Natural<8> scales{A24 + 1, A24, 1, 1, 1, 1, 1, 1};
    static constexpr Combinations right{lane(4), e, da + cb, da - cb,
                                        lane(4), e, da + cb, da1 - cb1};
  };

  STERNMUL_INLINE static State step(const State& state, LaneMask swaps) {
    const auto sums = as_operand(mix<First::sums>(state));
    const auto pick = [&](const Natural<8>& from) __attribute__((always_inline)) {
      return select(swaps, permuted(sums, Lanes{from} ^ Lanes{2}), permuted(sums, Lanes{from}));
    };
    const State products = pick(First::left) * pick(First::right);
    const State copy{
        Radix51<M>::scale(permuted(products, Lanes{Second::copied}).limbs, Lanes{Second::scales})};
    return mix<Second::left>(products) * mix<Second::right>(copy);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
