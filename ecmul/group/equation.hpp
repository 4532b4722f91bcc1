// The Weierstrass equation on which a curve's arithmetic runs.
#pragma once

#include "group/field_helpers.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Arithmetic on C's coordinates, for constants.
template <class C>
struct Constants {
  using Value = CoordinateLimbs<C>;

  static constexpr Value sum(const Value& a, const Value& b) {
    if constexpr (C::degree == 1) {
      return add_mod(a, b, C::p);
    } else {
      return joined(add_mod(part(a, 0), part(b, 0), C::p), add_mod(part(a, 1), part(b, 1), C::p));
    }
  }

  static constexpr Value product(const Value& a, const Value& b) {
    const auto term = [&](std::size_t i, std::size_t j) {
      return mul_mod(part(a, i), part(b, j), C::p);
    };
    if constexpr (C::degree == 1) {
      return term(0, 0);
    } else {
      const auto top = mul_mod(term(1, 1), small_residue(C::non_residue, C::p), C::p);
      return joined(add_mod(term(0, 0), top, C::p), add_mod(term(0, 1), term(1, 0), C::p));
    }
  }

  static constexpr Value minus_one = resize<coordinate_limbs<C>>(sub_mod({}, {1}, C::p));

  /// x^3 + a x + b.
  static constexpr Value cubic_at(const Value& x) {
    return sum(product(sum(product(x, x), C::a), x), C::b);
  }

 private:
  static constexpr auto part(const Value& a, std::size_t i) {
    return stretch_of<C::p.size()>(a, i);
  }
};

/// Whether n is above 3 p / 4. By Hasse's bound a curve's order is, and no proper divisor of it.
template <std::size_t K, std::size_t N>
constexpr bool is_near(const Natural<K>& n, const Natural<N>& p) {
  Natural<N> bound{};
  sub_borrow(bound, p, shift_right(p, 2));
  return sub_borrow(bound, bound, resize<N>(n)) != 0;
}

/// The curve's own equation or, if it names a `twist` t, its image under (t^2 x, t^3 y).
template <class C>
struct Equation {
  using Value = CoordinateLimbs<C>;

  static_assert(C::p.back() != 0, "p has too many limbs");
  static_assert(PairingGroup<C> || (C::cofactor == 1 && is_near(C::n, C::p)),
                "the order of the whole curve must be prime");
  static_assert(Constants<C>::product(C::gy, C::gy) == Constants<C>::cubic_at(C::gx),
                "the generator is not on the curve");

  static constexpr bool is_twisted = requires { C::twist; };

  static constexpr Value twist_power(std::size_t exponent) {
    Value power{1};
    if constexpr (is_twisted) {
      for (; exponent > 0; --exponent) power = Constants<C>::product(power, C::twist);
    }
    return power;
  }

  static constexpr Value a = Constants<C>::product(C::a, twist_power(4));
  static constexpr Value b = Constants<C>::product(C::b, twist_power(6));
  static constexpr bool a_is_zero = bit_length(a) == 0;
  static constexpr bool a_is_minus_three = bit_length(Constants<C>::sum(a, {3})) == 0;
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
