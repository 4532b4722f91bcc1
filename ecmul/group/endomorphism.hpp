// A map of a curve to itself that costs a product or two, and multiplies its group by a constant.
#pragma once

#include <sternmul/ecmul/pairing_group.hpp>
#include <sternmul/recoding/detail/built_once.hpp>

#include "field/fp2.hpp"
#include "group/field_helpers.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
concept HasEndomorphism = PairingGroup<C> || requires {
  C::beta;
};

template <class C>
inline constexpr ConstantInteger seed_of = value_of(C::seed);

/// The least non-negative residue.
template <std::size_t N>
constexpr Natural<N> residue_of(const ConstantInteger& value, const Natural<N>& modulus) {
  const Natural<N> magnitude = reduce_mod(value.absolute().low_limbs<9>(), modulus);
  return value.is_negative() ? sub_mod({}, magnitude, modulus) : magnitude;
}

/// The constant by which a pairing group's endomorphism multiplies. On G2 it is p modulo n.
template <PairingGroup C>
constexpr ConstantInteger eigenvalue() {
  constexpr ConstantInteger z = seed_of<C>;
  if (C::family == PairingFamily::bls12) return C::degree == 1 ? -z * z : z;
  return C::degree == 1 ? ((36 * z + 18) * z + 6) * z + 1 : 6 * z * z;
}

/// The cube root of unity that goes with that eigenvalue.
template <class C>
constexpr CoordinateLimbs<C> beta_of() {
  if constexpr (PairingGroup<C>) {
    constexpr ConstantInteger z = seed_of<C>;
    return residue_of(C::family == PairingFamily::bls12 ? (((3 - z) * z - 3) * z * z + 1) * z - 2
                                                        : ((18 * z + 18) * z + 9) * z + 1,
                      C::p);
  } else {
    return C::beta;
  }
}

/// (g^2, g^3) for g = (G1's b / G2's b)^((p - 1) / 6). It is too much for the compiler to derive.
template <class C, Field F>
Affine<F> frobenius_factors() {
  constexpr ConstantInteger sixth = (ConstantInteger(C::p) - 1) / 6;
  static constexpr auto exponent = sixth.low_limbs<C::p.size()>();
  static constexpr F own_b = F::constant(C::b);
  static constexpr F first_b = F::constant(resize<coordinate_limbs<C>>(C::G1::b));
  const F ratio = product(first_b, inverse(own_b, Timing::variable));
  F g = unit<F>;
  for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
    g = product(g, g);
    if (word_at(exponent, bit) % 2 != 0) g = product(g, ratio);
  }
  return {product(g, g), product(g, g, g)};
}

/// The p-th power of a coordinate.
template <Field F>
decltype(auto) frobenius(const F& a) {
  if constexpr (is_fp2<F>) {
    return conjugate(a);
  } else {
    return a;
  }
}

/// (beta x, y). On G2, the Frobenius map of G1's curve, seen from the twist.
template <HasEndomorphism C, Field F>
Affine<F> endomorphism_of(const F& x, const F& y) {
  if constexpr (C::degree == 1) {
    static constexpr F beta = F::constant(beta_of<C>());
    return {product(x, beta), y};
  } else {
    const Affine<F>& factors = built_once<frobenius_factors<C, F>>();
    return {product(conjugate(x), factors.x), product(conjugate(y), factors.y)};
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
