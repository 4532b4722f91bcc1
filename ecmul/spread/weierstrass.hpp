// One point of a short Weierstrass curve across the lanes, for a = -3 k with k = 0 or 1.
//
// Jacobian formulas have few products, but in long sequences. The complete projective law of Bosma
// and Lenstra (1995) has more, in only two layers, apart from its products by b. Those would take a
// round of their own, so a point keeps w = b z as a fourth coordinate. group.hpp explains rounds,
// and docs/internals/lanes.md derives these.
//
// Doubling (7, 5) on y^2 = x^3 + 7 modulo 13 starts from z = 1 and w = 7:
//
//     round 1   xy = 9, yy = 12, yz = 5, yw = 9, zw = 7, xw = 10, xx = 10
//     operands  c = yy - 3 zw,  d = yy + 3 zw,  e = 6 xw,  f = 3 xx
//     round 2   2 xy c = 7,  2 yz e = 2,  d c = 2,  f e = 6,  8 yy yz = 12,  8 yy yw = 6
//
// So x = 7 - 2, y = 2 + 6, z = 12 and w = 6, which is the point (8, 5). The two sums are left to
// the next round, which forms combinations anyway.
//
// A doubling takes two rounds. An addition takes three, the last of which makes the new w.
#pragma once

#include "group/endomorphism.hpp"
#include "group/equation.hpp"
#include "spread/rounds.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
class SpreadWeierstrass {
  using M = LanePrimeOf<C>;
  using F = Extended<C, Field52<M>>;
  using E = Equation<C>;
  static constexpr int k = E::a_is_zero ? 0 : 1;

 public:
  /// The last products of a doubling, not yet summed. x, y, z and w say how to sum them.
  using Element = Extended<C, Unreduced<M, 0, 2>>;
  static constexpr Combination x = lane(0) - lane(1);
  static constexpr Combination y = lane(2) + lane(3);
  static constexpr Combination z = lane(4);
  static constexpr Combination w = lane(5);

  /// A point as the right-hand operands of an addition's first round. `negative` is 1 in all lanes
  /// if the point is to be subtracted.
  struct Addend {
    F operands;
    Lanes negative;
  };

  static constexpr F identity = coordinate_constants<C>({{{}, {}, {1}}});

  /// b appears only in some lanes of the constant factors, so another curve's b can be put in those
  /// lanes at run time, as any_b.hpp does. This default keeps C's own.
  struct OwnB {
    STERNMUL_INLINE static const F& put(LaneMask /*lanes*/, const F& factors) { return factors; }
  };

  /// From the lanes x, y and 1.
  template <class B = OwnB>
  static Element enter(const F& affine, B b = {}) {
    static constexpr F scales = settling(E::twist_power(2), E::twist_power(3));
    return mix<unsummed>(affine) * b.put(w_lane(), scales);
  }

  template <Field Coordinate>
  static Fraction<Coordinate> leave(const Fraction<Coordinate>& p) {
    return E::leave(p);
  }

  /// Two rounds.
  [[gnu::noinline]] static void twice(Element& p) {
    p = multiply<Doubling::second>(multiply<Doubling::first>(p));
  }

  /// Three rounds. p - q is computed as -(-p + q), since the operands of -q would take a round.
  template <class B = OwnB>
  [[gnu::noinline]] static void add(Element& p, const Addend& q, B b = {}) {
    static constexpr F keep = settling({1}, {1});
    static constexpr F flip = settling({1}, Constants<C>::minus_one);
    const LaneMask negative = is_odd(q.negative);
    const auto bilinear = mix<Addition::left>(signed_by(negative & y_lanes(), p)) * q.operands;
    p = mix<Addition::sums>(multiply<Addition::second>(bilinear)) *
        b.put(w_lane(), select(negative, flip, keep));
  }

  template <class B = OwnB>
  [[gnu::noinline]] static Addend addend(const Element& p, B b = {}) {
    return {mix<Addition::right>(mix<Addition::scaled>(p) * addend_scales(b)), Lanes{0}};
  }

  static void negate_where(LaneMask mask, Addend& p) {
    p.negative = p.negative ^ to_bit<Lanes>(mask);
  }

  /// What `endomorphism` multiplies x, y, z, z and x by.
  template <class B = OwnB>
  static F endomorphism_scales(B b = {}) {
    const Affine<F> image = endomorphism_of<C>(unit<F>, unit<F>);
    const F factors = select(LaneMask(0b10001), image.x, select(LaneMask(0b10), image.y, unit<F>));
    return product<F>(factors, addend_scales(b));
  }

  /// One round.
  [[gnu::noinline]] static Addend endomorphism(const Addend& p, const F& scales) {
    return {mix<Addition::right>(mix<Addition::rescaled>(frobenius(p.operands)) * scales),
            p.negative};
  }

 private:
  STERNMUL_INLINE static LaneMask y_lanes() { return LaneMask(0b1100); }
  STERNMUL_INLINE static LaneMask w_lane() { return LaneMask(1U << 5); }

  template <class B>
  STERNMUL_INLINE static decltype(auto) addend_scales(B b) {
    static constexpr F scales = coordinate_constants<C>({{{1}, {1}, {1}, E::b, E::b}});
    return b.put(LaneMask(0b11000), scales);
  }

  /// The first three lanes as x, y and z, where `settling` expects them.
  static constexpr Combinations unsummed{lane(0), {}, lane(1), {}, lane(2), lane(2)};

  /// The factors that turn x, y, z and z into an element: they scale x and y, make w from the
  /// second z, and clear the unused lanes.
  static constexpr F settling(const CoordinateLimbs<C>& for_x, const CoordinateLimbs<C>& for_y) {
    return coordinate_constants<C>({{for_x, {}, for_y, {}, {1}, E::b}});
  }

  struct Doubling {
    static constexpr Combination v = w - 2 * k * x;
    static constexpr std::array first{
        x * y, y* y, y* z, y* w, z* v, x* v, (x - k * z) * (x + k * z)};

    static constexpr Combination xy = lane(0), yy = lane(1), yz = lane(2), yw = lane(3);
    static constexpr Combination c = yy - 3 * lane(4);
    static constexpr Combination d = yy + 3 * lane(4);
    static constexpr Combination f = 3 * lane(6);
    static constexpr Combination e = 6 * lane(5) + 3 * k * f;
    static constexpr std::array second{(2 * xy) * c, (2 * yz) * e,        d* c,
                                       f* e,         (4 * yy) * (2 * yz), (4 * yy) * (2 * yw)};
  };

  struct Addition {
    // The second point, from the lanes x, y, z, b z and b x.
    static constexpr Combinations scaled{x, y, z, z, x};
    static constexpr Combination x2 = lane(0), y2 = lane(1), z2 = lane(2);
    static constexpr Combinations rescaled{x2, y2, z2, z2, x2};
    static constexpr Combination u = lane(3) - k * x2;

    static constexpr Combinations left{x, y, z, x + y, y + z, x + z, x, z};
    static constexpr Combinations right{x2,      y2, z2,         x2 + y2,
                                        y2 + z2, u,  -k* z2 - u, lane(4) - 3 * k* z2 - u};

    static constexpr Combination xx = lane(0), yy = lane(1), zz = lane(2);
    static constexpr Combination a = lane(3) - xx - yy;
    static constexpr Combination b = lane(4) - yy - zz;
    static constexpr Combination c = yy - 3 * (lane(5) + lane(6));
    static constexpr Combination d = yy + 3 * (lane(5) + lane(6));
    static constexpr Combination e = 3 * (lane(5) + lane(7));
    static constexpr Combination f = 3 * (xx - k * zz);
    static constexpr std::array second{a * c, b* e, d* c, f* e, b* d, a* f};

    static constexpr Combinations sums{x, {}, y, {}, lane(4) + lane(5), lane(4) + lane(5)};
  };
};

}  // namespace sternmul::detail::STERNMUL_ISA
