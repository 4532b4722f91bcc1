// The law of weierstrass.hpp on y^2 = x^3 + b, for a b of at most 4.
//
// There, products by b cost a fourth coordinate and a third round in each addition. A small b can
// be a coefficient of a combination instead, like the 2 and 3 in the formulas. On BLS12-381's G1, b
// is 4, and a doubling gets b z^2 in its first round as z * (4 z).
//
// A doubling and an addition then take two rounds each, and making a table entry takes no product.
#pragma once

#include "group/endomorphism.hpp"
#include "spread/rounds.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A greater b would overflow the bounds of an addition's second round.
template <class C>
concept HasSmallB = PairingGroup<C> && C::degree == 1 && bit_length(C::b) <= 3 && C::b[0] <= 4;

template <class C>
class SpreadSmallB {
  using M = PrimeOf<C>;
  using F = Field52<M>;
  static constexpr int b = static_cast<int>(C::b[0]);

 public:
  /// The last products of a doubling or an addition, not yet summed.
  using Element = Unreduced<M, 0, 2>;
  static constexpr Combination x = lane(0) + lane(1);
  static constexpr Combination y = lane(2) + lane(3);
  static constexpr Combination z = lane(4) + lane(5);

  /// The right-hand operands of an addition's first round.
  using Addend = F;

  static constexpr F identity = lane_constants<M>({{{}, {}, {1}}});

  /// From the lanes x, y and 1.
  static Element enter(const F& affine) {
    return select(LaneMask(0b10101), permuted(affine, Lanes{Natural<8>{0, 0, 1, 0, 2}}), F{});
  }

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

  [[gnu::noinline]] static Addend addend(const Element& p) { return mix<Addition::right>(p); }

  static void negate_where(LaneMask mask, Addend& p) {
    p = signed_by(mask & LaneMask(0b10011000), p);
  }

  static F endomorphism_scales() {
    static constexpr F scales = lane_constants<M>({{beta_of<C>(), {}, {1}, {}, {1}}});
    return scales;
  }

  /// One round.
  static Addend endomorphism(const Addend& p, const F& scales) {
    return addend(permuted(p, Lanes{Natural<8>{0, 0, 3, 0, 6}}) * scales);
  }

 private:
  struct Doubling {
    static constexpr std::array first{x * y, y* y, y* z, z*(b* z)};

    static constexpr Combination xy = lane(0), yy = lane(1), yz = lane(2), bzz = lane(3);
    static constexpr Combination c = yy - 9 * bzz;
    static constexpr std::array second{
        xy * c, xy* c, (yy + 3 * bzz) * c, (4 * yy) * (6 * bzz), (4 * yy) * yz, (4 * yy) * yz};
  };

  /// Karatsuba's trick is used only on x and z. So the second point's y stands alone in three
  /// lanes, and negating that point only negates those.
  struct Addition {
    static constexpr Combinations left{x, z, x + z, y, x, y, y, z};
    static constexpr Combinations right{x, b* z, b*(x + z), y, y, x, z, y};

    static constexpr Combination xx = lane(0), bzz = lane(1), yy = lane(3);
    static constexpr Combination xy = lane(4) + lane(5), yz = lane(6) + lane(7);
    static constexpr Combination c = yy - 3 * bzz;
    static constexpr Combination d = yy + 3 * bzz;
    static constexpr Combination e = 3 * (lane(2) - b * xx - bzz);
    static constexpr Combination f = 3 * xx;
    static constexpr std::array second{xy * c, yz*(-1 * e), d* c, f* e, yz* d, xy* f};
  };
};

}  // namespace sternmul::detail::STERNMUL_ISA
