// The textbook's arithmetic on a curve's constants. It assumes nothing of them but that they fit
// their limbs, and shares no code with the kernels. It is slow, and not for secrets.
#pragma once

#include <functional>

#include "field/power.hpp"
#include "group/equation.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <std::size_t N, class Value, class Multiply>
Value power_by(const Multiply& multiply, Value one, const Value& base, const Natural<N>& exponent) {
  for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
    one = multiply(one, one);
    if (word_at(exponent, bit) % 2 != 0) one = multiply(one, base);
  }
  return one;
}

/// Miller and Rabin's test, to the first twelve prime bases. It finds mistakes, not forgeries.
template <std::size_t N>
bool is_probable_prime(const Natural<N>& n) {
  if (n.back() == 0 || n[0] % 2 == 0 || bit_length(n) < 6) return false;
  const auto multiply = [&](const Natural<N>& a, const Natural<N>& b) { return mul_mod(a, b, n); };
  const Natural<N> one{1};
  const Natural<N> minus_one = sub_mod({}, one, n);
  for (const Limb base : {2U, 3U, 5U, 7U, 11U, 13U, 17U, 19U, 23U, 29U, 31U, 37U}) {
    Natural<N> x = power_by(multiply, one, {base}, shift_right(n, two_adicity(n)));
    if (x == one || n == Natural<N>{base}) continue;
    for (std::size_t i = 1; i < two_adicity(n) && x != minus_one; ++i) x = multiply(x, x);
    if (x != minus_one) return false;
  }
  return true;
}

/// An element of the field of C's coordinates.
template <class C>
struct Constant {
  CoordinateLimbs<C> limbs{};

  static Constant small(Limb value) { return {{value}}; }

  friend bool operator==(const Constant&, const Constant&) = default;
  friend Constant operator+(const Constant& a, const Constant& b) {
    return {Constants<C>::sum(a.limbs, b.limbs)};
  }
  [[gnu::noinline]] friend Constant operator*(const Constant& a, const Constant& b) {
    return {Constants<C>::product(a.limbs, b.limbs)};
  }
  Constant operator-() const { return *this * Constant{Constants<C>::minus_one}; }
  friend Constant operator-(const Constant& a, const Constant& b) { return a + -b; }

  [[nodiscard]] Constant power(const Natural<C::p.size()>& exponent) const {
    return power_by(std::multiplies{}, small(1), *this, exponent);
  }

  [[nodiscard]] bool is_reduced() const { return *this + Constant{} == *this; }
};

/// A point (x / z, y / z) of C.
template <class C>
struct ConstantPoint {
  using K = Constant<C>;
  K x, y, z;

  static ConstantPoint identity() {
    return {{}, K::small(1), K::small(ShortWeierstrass<C> ? 0 : 1)};
  }
  static ConstantPoint generator() { return {{C::gx}, {C::gy}, K::small(1)}; }

  friend bool operator==(const ConstantPoint& p, const ConstantPoint& q) {
    return p.x * q.z == q.x * p.z && p.y * q.z == q.y * p.z && (p.z == K{}) == (q.z == K{});
  }

  /// By the chord or the tangent, whose slope is rise / run.
  friend ConstantPoint operator+(const ConstantPoint& p,
                                 const ConstantPoint& q) requires ShortWeierstrass<C> {
    if (p.z == K{} || q.z == K{}) return p.z == K{} ? q : p;
    const K z = p.z * q.z, x1 = p.x * q.z, y1 = p.y * q.z, x2 = q.x * p.z, y2 = q.y * p.z;
    if (x1 == x2 && y1 + y2 == K{}) return identity();
    const K rise = x1 == x2 ? K::small(3) * x1 * x1 + K{C::a} * z * z : y2 - y1;
    const K run = x1 == x2 ? (y1 + y1) * z : x2 - x1;
    const K run_squared = run * run;
    const K x = rise * rise * z - (x1 + x2) * run_squared;
    return {x * run, rise * (x1 * run_squared - x) - y1 * run_squared * run, run_squared * run * z};
  }

  /// By Edwards's law, for a = -1.
  friend ConstantPoint operator+(const ConstantPoint& p,
                                 const ConstantPoint& q) requires(!ShortWeierstrass<C>) {
    const K z = p.z * q.z, xx = p.x * q.x, yy = p.y * q.y;
    const K plus = z * z + K{C::d} * xx * yy, minus = z * z - K{C::d} * xx * yy;
    return {z * minus * (p.x * q.y + p.y * q.x), z * plus * (yy + xx), plus * minus};
  }

  [[nodiscard]] ConstantPoint times(const Limbs<C>& k) const {
    return power_by(std::plus{}, identity(), *this, k);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
