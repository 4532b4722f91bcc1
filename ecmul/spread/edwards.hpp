// One Edwards point across the lanes, by the four-way parallel formulas of Hisil, Wong, Carter and
// Dawson (2008), for a = -1.
//
// A point is (x : y : z : t) with t = x y / z, in the first four lanes. group.hpp works through the
// doubling. An addition has the same shape, if the second point is stored as its first round needs
// it:
//
//     lane           0       1       2       3
//     first point    y - x   y + x   z       t
//     second point   y - x   y + x   2 z     2 d t
//     round 1        A       B       D       C
//     operands       e = B - A,  f = D - C,  g = D + C,  h = B + A
//     round 2        e f     g h     f g     e h
//
// The upper four lanes of a stored point hold its negative, so negating it exchanges the halves. A
// doubling and an addition take two rounds each, and storing a point takes one.
#pragma once

#include "group/concepts.hpp"
#include "spread/rounds.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
class SpreadEdwards {
  using M = PrimeOf<C>;
  using F = Field52<M>;

 public:
  using Element = Unreduced<M, 0, 2>;
  static constexpr Combination x = lane(0), y = lane(1), z = lane(2), t = lane(3);

  /// y - x, y + x, 2 z and 2 d t. The upper four lanes hold the same for the negative.
  using Addend = F;

  static constexpr F identity = lane_constants<M>({{{}, {1}, {1}}});

  /// From the lanes x, y and 1.
  static Element enter(const F& affine) { return multiply<extension>(affine); }

  template <Field Coordinate>
  static Fraction<Coordinate> leave(const Fraction<Coordinate>& p) {
    return p;
  }

  /// Two rounds.
  [[gnu::noinline]] static void twice(Element& p) {
    p = multiply<Doubling::second>(multiply<Doubling::first>(p));
  }

  /// Two rounds.
  [[gnu::noinline]] static void add(Element& p, const Addend& q) {
    p = multiply<Addition::second>(mix<Addition::left>(p) * q);
  }

  [[gnu::noinline]] static Addend addend(const Element& p) {
    constexpr Limbs<C> twice_d = add_mod(C::d, C::d, C::p);
    static constexpr F scales =
        lane_constants<M>({{{1}, {1}, {2}, twice_d, {1}, {1}, {2}, sub_mod({}, twice_d, C::p)}});
    return mix<Addition::right>(p) * scales;
  }

  static void negate_where(LaneMask mask, Addend& p) {
    p = select(mask, permuted(p, Lanes::indices() ^ Lanes{4}), p);
  }

 private:
  static constexpr std::array extension{x * z, y* z, z* z, x* y};

  /// The products that give x, y, z and t of the point (e / g, h / f).
  static constexpr auto completion(const Combination& e, const Combination& f, const Combination& g,
                                   const Combination& h) {
    return std::array{e * f, g * h, f * g, e * h};
  }

  struct Doubling {
    static constexpr std::array first{x * x, y* y, z* z, x* y};
    static constexpr Combination xx = lane(0), yy = lane(1), zz = lane(2), xy = lane(3);
    static constexpr auto second = completion(2 * xy, 2 * zz - yy + xx, yy - xx, xx + yy);
  };

  struct Addition {
    static constexpr Combinations left{y - x, y + x, z, t};
    static constexpr Combinations right{y - x, y + x, z, t, y + x, y - x, z, t};
    static constexpr Combination a = lane(0), b = lane(1), d = lane(2), c = lane(3);
    static constexpr auto second = completion(b - a, d - c, d + c, b + a);
  };
};

}  // namespace sternmul::detail::STERNMUL_ISA
