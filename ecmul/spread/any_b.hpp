// One point across the lanes, on y^2 = x^3 + b for a b that is known only at run time.
//
// A BIP-340 key is an x alone, and finding its y takes a square root. protocol/bip340_rootless.hpp
// avoids that by working on an isomorphic curve, whose b depends on the key. With c = x^3 + b, the
// key becomes (c x, c^2) on the curve with the constant b c^3. Modulo 13, b = 7 and x = 7 give
// c = 12, and the point (6, 1) on y^2 = x^3 + 6.
//
// The law of weierstrass.hpp has b only in a few lanes of its constant factors, and this class puts
// the new b there. The rounds are the same, with one more selection in each addition.
#pragma once

#include "group/points.hpp"
#include "spread/group.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The curve has C's field and endomorphism, and its order must be odd. It serves as a group for
/// chains.
template <class C, Field F>
class SpreadAnyB {
  static_assert(Equation<C>::a_is_zero);
  using Law = SpreadWeierstrass<C>;
  using LaneElement = Field52<PrimeOf<C>>;

 public:
  /// C itself, whose elements and addends have the same form.
  using Own = Spread<C, F>;
  using Element = typename Law::Element;
  using Addend = typename Law::Addend;

  explicit SpreadAnyB(const F& b)
      : b_(gather_field<LaneElement, limb_count<C>>(
            [limbs = b.to_natural()](std::size_t /*lane*/) { return limbs; })) {}

  static Element identity() { return Law::identity; }
  static void twice(Element& p) { Law::twice(p); }
  void add(Element& p, const Addend& q) const { Law::add(p, q, b()); }
  void subtract(Element& p, const Addend& q) const { add(p, Own::negated(q)); }

  [[nodiscard]] Element lift(const Addend& p) const {
    Element sum = identity();
    add(sum, p);
    return sum;
  }

  /// p, 3 p, 5 p and so on in the first half of `tables`, and their endomorphisms in the second.
  void tabulate(const Affine<F>& p, std::span<Addend> tables) const {
    Element latest = Law::enter(Own::spread(p), b());
    Element doubled = latest;
    twice(doubled);
    const Addend step = Law::addend(doubled, b());
    const LaneElement scales = Law::endomorphism_scales(b());
    const std::size_t entries = tables.size() / 2;
    for (std::size_t i = 0; i < entries; ++i) {
      if (i > 0) add(latest, step);
      tables[i] = Law::addend(latest, b());
      tables[entries + i] = Law::endomorphism(tables[i], scales);
    }
  }

 private:
  struct B {
    const LaneElement* value;

    [[nodiscard]] STERNMUL_INLINE LaneElement put(LaneMask lanes,
                                                  const LaneElement& factors) const {
      return select(lanes, *value, factors);
    }
  };

  [[nodiscard]] B b() const { return {&b_}; }

  LaneElement b_;
};

}  // namespace sternmul::detail::STERNMUL_ISA
