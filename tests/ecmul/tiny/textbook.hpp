// A tiny curve by the textbook's affine formulas, on machine integers.
#pragma once

#include <cstdint>
#include <vector>

#include <sternmul/ecmul/curve.hpp>

namespace sternmul::test {

using Small = std::int64_t;

inline Small modulo(Small a, Small m) { return (a % m + m) % m; }

/// a / b modulo a prime, by Fermat.
inline Small divide(Small a, Small b, Small prime) {
  a = modulo(a, prime);
  b = modulo(b, prime);
  for (Small exponent = prime - 2; exponent > 0; exponent /= 2, b = b * b % prime) {
    if (exponent % 2 != 0) a = a * b % prime;
  }
  return a;
}

/// (0, 0) is a Weierstrass curve's identity.
struct SmallPoint {
  Small x, y;
  friend bool operator==(const SmallPoint&, const SmallPoint&) = default;
};

template <class C>
struct Textbook {
  static constexpr Small p = C::p[0];
  static constexpr Small n = C::n[0];
  static constexpr Small group_order = n * C::cofactor;
  static constexpr SmallPoint identity{0, Weierstrass<C> ? 0 : 1};
  static constexpr SmallPoint generator{C::gx[0], C::gy[0]};

  static SmallPoint add(SmallPoint a, SmallPoint b) {
    if constexpr (Weierstrass<C>) {
      if (a == identity) return b;
      if (b == identity) return a;
      if (a.x == b.x && a.y != b.y) return identity;
      const Small slope = a == b ? divide(3 * a.x * a.x + Small{C::a[0]}, 2 * a.y, p)
                                 : divide(b.y - a.y, b.x - a.x, p);
      const Small x = modulo(slope * slope - a.x - b.x, p);
      return {x, modulo(slope * (a.x - x) - a.y, p)};
    } else {
      const Small t = Small{C::d[0]} * a.x * b.x % p * a.y * b.y % p;
      return {divide(a.x * b.y + a.y * b.x, 1 + t, p), divide(a.y * b.y + a.x * b.x, 1 - t, p)};
    }
  }

  /// 0, 1, 2, ... times `base`, until they repeat.
  static std::vector<SmallPoint> multiples(SmallPoint base) {
    std::vector<SmallPoint> all{identity};
    for (SmallPoint next = base; next != identity; next = add(next, base)) all.push_back(next);
    return all;
  }

  /// The multiples of a point that generates the whole group.
  static std::vector<SmallPoint> whole_group() {
    if constexpr (Weierstrass<C>) {
      return multiples(generator);
    } else {
      for (Small y = 2;; ++y) {
        const Small xx = divide(y * y - 1, Small{C::d[0]} * y * y + 1, p);
        for (Small x = 1; x < p; ++x) {
          if (x * x % p != xx) continue;
          std::vector<SmallPoint> all = multiples({x, y});
          if (std::ssize(all) == group_order) return all;
        }
      }
    }
  }
};

}  // namespace sternmul::test
