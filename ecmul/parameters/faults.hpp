// Whether the constants of a parameter file make a curve. The compiler would take minutes over a
// product or a test of primality, so the build runs these in a program. What is quick to check, it
// asserts where the constant is used: the chains, the twist and the lattice.
#pragma once

#include <optional>

#include "group/endomorphism.hpp"
#include "parameters/constant_group.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// What is wrong, if anything is.
using Fault = std::optional<std::string_view>;

/// Whether the curve can have cofactor times n points: (p + 1 - that)^2 is at most 4 p.
template <class C>
bool is_within_hasse_bound() {
  const ConstantInteger p = C::p;
  const ConstantInteger trace =
      p + 1 - ConstantInteger(C::n) * (C::form == CurveForm::ristretto ? 8 : C::cofactor);
  return 2 * trace.bits() <= p.bits() + 4 && !(4 * p - trace * trace).is_negative();
}

template <ShortWeierstrass C>
Fault fault_in_equation() {
  using K = Constant<C>;
  const K a{C::a}, b{C::b}, x{C::gx}, y{C::gy};
  if (!a.is_reduced() || !b.is_reduced()) return "a or b is not below p";
  if (K::small(4) * a * a * a + K::small(27) * b * b == K{}) return "the curve is singular";
  if (y * y != (x * x + a) * x + b) return "the generator is not on the curve";
  return {};
}

template <class C>
Fault fault_in_equation() {
  using K = Constant<C>;
  const K one = K::small(1), d{C::d}, i{C::i}, x{C::gx}, y{C::gy};
  if (!d.is_reduced() || d.power(shift_right(C::p, 1)) != -one) return "d is no non-square below p";
  if (!i.is_reduced() || i * i != -one || C::i[0] % 2 != 0) return "i is not the even root of -1";
  if (y * y - x * x != one + d * x * x * y * y) return "the generator is not on the curve";
  if constexpr (C::form == CurveForm::ristretto) {
    const K inverse{C::invsqrt_a_minus_d}, root{C::sqrt_ad_minus_one};
    if (!inverse.is_reduced() || inverse * inverse * (one + d) != -one) {
      return "invsqrt_a_minus_d is not 1 / sqrt(-1 - d)";
    }
    if (!root.is_reduced() || root * root != -(one + d) || root.limbs[0] % 2 == 0) {
      return "sqrt_ad_minus_one is not the odd root of -d - 1";
    }
  }
  return {};
}

template <HasEndomorphism C>
Fault fault_in_endomorphism() {
  using K = Constant<C>;
  using P = ConstantPoint<C>;
  const P g = P::generator();
  if constexpr (!PairingGroup<C>) {
    const K beta{C::beta};
    if (K{C::a} != K{}) return "beta needs a = 0";
    if (!beta.is_reduced() || beta * beta + beta + K::small(1) != K{}) {
      return "beta is not a cube root of unity other than 1";
    }
    if (P{beta * g.x, g.y, g.z}.times(C::v) != g.times(C::u))
      return "beta does not go with u and v";
  } else {
    constexpr Limbs<C> lambda = residue_of(eigenvalue<C>(), C::n);
    P image = g;
    if constexpr (C::degree == 1) {
      constexpr CoordinateLimbs<C> beta = beta_of<C>();
      image.x = K{beta} * g.x;
    } else {
      // The factors of `frobenius_factors`, as powers of over / under.
      constexpr auto sixth = ((ConstantInteger(C::p) - 1) / 6).template low_limbs<C::p.size()>();
      const K over = K{resize<coordinate_limbs<C>>(C::G1::b)}.power(sixth);
      const K under = K{C::b}.power(sixth);
      image = {g.x.power(C::p) * over * over * under, g.y.power(C::p) * over * over * over,
               under * under * under};
    }
    if (image != g.times(lambda)) return "b is not that of the seed's curve, or of its twist";
  }
  return {};
}

template <class C>
Fault fault_in_parameters() {
  using P = ConstantPoint<C>;
  if (!is_probable_prime(C::p)) return "p is not a prime that fills its limbs";
  if (!is_probable_prime(C::n)) return "n is not a prime that fills its limbs";
  const P g = P::generator();
  if (!g.x.is_reduced() || !g.y.is_reduced()) return "gx or gy is not below p";
  if (const Fault fault = fault_in_equation<C>()) return fault;
  if (g == P::identity() || g.times(C::n) != P::identity()) {
    return "the generator does not have order n";
  }
  if (!PairingGroup<C> && !is_within_hasse_bound<C>()) return "the curve has more points than n";
  if constexpr (HasEndomorphism<C>) return fault_in_endomorphism<C>();
  return {};
}

}  // namespace sternmul::detail::STERNMUL_ISA
