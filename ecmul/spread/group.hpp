// One point spread across the lanes, so that a single operation runs its products side by side.
//
// A batch fills the eight lanes with eight items. A single multiplication has only one, and each of
// its doublings waits for the one before. But inside a doubling, many field products do not depend
// on each other. So the lanes hold the coordinates of one point, and a formula is arranged in
// rounds. A round adds and subtracts lanes to form its operands, and then does up to eight products
// in one vector multiplication.
//
// An Edwards doubling of (x : y : z) takes two rounds:
//
//     lane      0     1     2     3
//     round 1   x x   y y   z z   x y
//     operands  e = 2 xy,  f = 2 zz - yy + xx,  g = yy - xx,  h = xx + yy
//     round 2   e f   g h   f g   e h
//
// The lanes now hold the new x, y, z and t = x y / z, ready for the next step.
//
// The cost is the number of rounds, however many lanes they fill. So the best formulas here are the
// shallowest, even if they have more products. A doubling takes two rounds on every curve, and an
// addition two or three.
//
// rounds.hpp turns a list of products into vector code. edwards.hpp, weierstrass.hpp and
// small_b.hpp have the formulas, and this file makes a group of them. docs/internals/lanes.md has
// the derivations.
#pragma once

#include "spread/edwards.hpp"
#include "spread/ladder.hpp"
#include "spread/small_b.hpp"
#include "spread/weierstrass.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
concept Spreadable =
    !ShortWeierstrass<C> || Equation<C>::a_is_zero || Equation<C>::a_is_minus_three;

/// The multiplication algorithms see a group with one lane. `F` is a field of single elements, in
/// which points are passed in and out. The formulas are complete, so equal points and the identity
/// need no special case, and tables need no inversion.
template <Spreadable C, Field F>
class Spread {
  using Law = std::conditional_t<
      HasSmallB<C>, SpreadSmallB<C>,
      std::conditional_t<ShortWeierstrass<C>, SpreadWeierstrass<C>, SpreadEdwards<C>>>;
  using LaneElement = Extended<C, Field52<LanePrimeOf<C>>>;

 public:
  using Curve = C;
  using Coordinate = F;
  using Word = Limb;
  using Index = Lanes;
  using Mask = typename F::Mask;
  using Element = typename Law::Element;
  using Addend = typename Law::Addend;
  struct Scratch {};
  template <Limb A24>
  using OwnLadder = SpreadLadder<C, F, A24>;
  static constexpr bool table_inverts = false;

  static Element identity() { return Law::identity; }

  static Element lift(const Addend& p) {
    Element sum = identity();
    Law::add(sum, p);
    return sum;
  }

  /// x, y and 1 in the first lanes.
  static LaneElement spread(const Affine<F>& p) {
    const std::array<CoordinateLimbs<C>, 3> values{p.x.to_natural(), p.y.to_natural(), {1}};
    return LaneElement::from_natural(gather<Lanes, coordinate_limbs<C>>(
        [&](std::size_t i) { return values[i % values.size()]; }));
  }

  [[gnu::noinline]] static Addend addend(const Affine<F>& p) {
    return Law::addend(Law::enter(spread(p)));
  }

  [[gnu::noinline]] static Fraction<F> fraction(const Element& p) {
    const auto values = LaneElement(mix<coordinates>(p)).to_natural();
    const auto value = [&](std::size_t i) { return F::from_natural(lane_of(values, i)); };
    return Law::leave(Fraction<F>{value(0), value(1), value(2)});
  }

  static void negate_where(Mask mask, Addend& p) {
    Law::negate_where(is_odd(Lanes{mask.word()}), p);
  }
  static void negate_where(LaneMask mask, Addend& p) { Law::negate_where(mask, p); }
  static void clear_where(Mask mask, Element& p) { assign_where<Limb>(mask, p, identity()); }

  static Addend negated(Addend p) {
    negate_where(Mask::all(), p);
    return p;
  }
  static Addend negated(const Element& p) { return negated(Law::addend(p)); }

  static Addend endomorphism(const Addend& p) {
    return Law::endomorphism(p, built_once<endomorphism_scales>());
  }
  static Element endomorphism(const Element& p) { return lift(endomorphism(Law::addend(p))); }

  static void twice(Element& p) { Law::twice(p); }
  static void add_distinct(Element& p, const Addend& q) { Law::add(p, q); }
  static void add(Element& p, const Addend& q, Timing /*timing*/) { Law::add(p, q); }
  static void add(Element& p, const Element& q, Timing /*timing*/) { Law::add(p, Law::addend(q)); }

  [[gnu::noinline]] static void odd_multiples(const Addend& p, std::span<Addend> table,
                                              Scratch* /*scratch*/, Timing /*timing*/) {
    table[0] = p;
    if (table.size() == 1) return;
    Element latest = lift(p);
    Element doubled = latest;
    twice(doubled);
    const Addend step = Law::addend(doubled);
    for (Addend& entry : table.subspan(1)) {
      Law::add(latest, step);
      entry = Law::addend(latest);
    }
  }

 private:
  static auto endomorphism_scales() { return Law::endomorphism_scales(); }

  static constexpr Combinations coordinates{Law::x, Law::y, Law::z};
};

}  // namespace sternmul::detail::STERNMUL_ISA
