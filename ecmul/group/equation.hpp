// The Weierstrass equation on which a curve's arithmetic runs.
#pragma once

#include "group/field_helpers.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// x^3 + a x + b, for constants.
template <class C>
constexpr Limbs<C> cubic_at(const Limbs<C>& x) {
  return add_mod(mul_mod(add_mod(mul_mod(x, x, C::p), C::a, C::p), x, C::p), C::b, C::p);
}

/// Whether n is above 3 p / 4. By Hasse's bound a curve's order is, and no proper divisor of it.
template <std::size_t N>
constexpr bool is_near(const Natural<N>& n, const Natural<N>& p) {
  Natural<N> bound{};
  sub_borrow(bound, p, shift_right(p, 2));
  return sub_borrow(bound, bound, n) != 0;
}

/// The curve's own equation or, if it names a `twist` t, its image under (t^2 x, t^3 y).
template <class C>
struct Equation {
  static_assert(C::p.back() != 0, "p has too many limbs");
  static_assert(C::cofactor == 1 && is_near(C::n, C::p),
                "the order of the whole curve must be prime");
  static_assert(mul_mod(C::gy, C::gy, C::p) == cubic_at<C>(C::gx),
                "the generator is not on the curve");

  static constexpr bool is_twisted = requires { C::twist; };

  static constexpr Limbs<C> twist_power(std::size_t exponent) {
    Limbs<C> power{1};
    if constexpr (is_twisted) {
      for (; exponent > 0; --exponent) power = mul_mod(power, C::twist, C::p);
    }
    return power;
  }

  static constexpr Limbs<C> a = mul_mod(C::a, twist_power(4), C::p);
  static constexpr Limbs<C> b = mul_mod(C::b, twist_power(6), C::p);
  static constexpr bool a_is_zero = bit_length(a) == 0;
  static constexpr bool a_is_minus_three = bit_length(add_mod(a, {3}, C::p)) == 0;
  static_assert(!is_twisted || a_is_minus_three, "the twist does not give a = -3");

  template <Field F, std::size_t Exponent>
  static constexpr F twist = F::constant(twist_power(Exponent));

  template <Field F>
  static Affine<F> enter(const Affine<F>& p) {
    if constexpr (is_twisted) return {product(p.x, twist<F, 2>), product(p.y, twist<F, 3>)};
    return p;
  }

  template <Field F>
  static Fraction<F> leave(const Fraction<F>& p) {
    if constexpr (is_twisted) return {product(p.x, twist<F, 1>), p.y, product(p.z, twist<F, 3>)};
    return p;
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
