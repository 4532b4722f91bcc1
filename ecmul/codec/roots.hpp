// Signs and square roots modulo 2^255 - 19, as RFC 9496, section 4.2, defines them.
#pragma once

#include "field/power.hpp"
#include "group/field_helpers.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <Field F>
[[gnu::noinline]] typename F::Mask is_negative(const F& a) {
  return is_odd(a.to_natural()[0]);
}

template <Field F>
[[gnu::noinline]] F negated_where(typename F::Mask mask, const F& a) {
  return select(mask, F(-a), a);
}

template <Field F>
F absolute(const F& a) {
  return negated_where(is_negative(a), a);
}

template <Field F>
struct Root {
  F value;
  typename F::Mask exists;
};

/// The non-negative root of u / v, with one exponentiation.
template <class C, Field F>
[[gnu::noinline]] Root<F> sqrt_ratio(const F& u, const F& v) {
  static_assert(C::p[0] % 8 == 5);
  static constexpr F i = F::constant(C::i);
  const F root = product(u, power<ShiftedModulus<typename F::Modulus, 3>>(product(u, v)));
  const F check = product(v, root, root);
  const auto is_right = is_zero(F(check - u));
  const auto is_flipped = is_zero(F(check + u));
  return {absolute(select(is_flipped, product(root, i), root)), is_right | is_flipped};
}

}  // namespace sternmul::detail::STERNMUL_ISA
