// Testing R = s G - h A on an Edwards curve with half the doublings (Pornin, 2020).
//
// If c h = d modulo the order of the whole group, and c is prime to that order, the equation holds
// just when (c s) G - c R - d A is the identity. That is so for points of any order.
#pragma once

#include <utility>

#include "mul/wnaf.hpp"

namespace sternmul::detail::STERNMUL_ISA {

inline constexpr std::size_t half_size_bits = 128;

/// c is odd and below 2^128. Unless h was chosen for it, d is not much longer.
template <class C>
struct HalfSize {
  Limbs<C> c;
  SignedLimbs<C> d;
};

/// Euclid's algorithm on the order and h, stopped halfway. Throughout, r1 is t1 h and r0 is -t0 h
/// up to one sign, and r0 t1 + r1 t0 is the order. So while r1 has more than 128 bits no t has, and
/// the t are coprime.
template <class C>
HalfSize<C> shorten_vartime(const Limbs<C>& h) {
  static_assert(limb_count<C> == 4 && std::has_single_bit(C::cofactor));
  Limbs<C> r0 = group_order<C>;
  Limbs<C> r1 = h;
  DoubleLimb t0 = 0;
  DoubleLimb t1 = 1;
  Limb is_negative = 0;
  while ((r1[2] | r1[3]) != 0) {
    const std::size_t position = bit_length_vartime(r0) - (limb_bits - 1);
    const Limb divisor = word_at(r1, position);
    if (divisor >> 32 == 0) break;  // The quotient is too long to estimate.
    // It is never too large, and another round makes up for one that is too small.
    const Limb quotient = std::max<Limb>(word_at(r0, position) / (divisor + 1), 1);
    sub_borrow(r0, r0, resize<4>(mul_wide(Natural<1>{quotient}, r1)));
    t0 += quotient * t1;
    if (!any_vartime(less(r0, r1))) continue;
    std::swap(r0, r1);
    std::swap(t0, t1);
    is_negative ^= 1;
  }
  if (t1 % 2 == 1) return {{low(t1), high(t1)}, {r1, is_negative}};
  return {{low(t0), high(t0)}, {r0, is_negative ^ 1}};
}

/// Whether R = s G - h A, for h below n. `S` is the field of the order.
template <CurveGroup G, Field S, class C = typename G::Curve>
bool is_combination_vartime(const Point<C>& r, const Limbs<C>& s, const Limbs<C>& h,
                            const Point<C>& a) {
  const auto [c, d] = shorten_vartime<C>(h);
  const Limbs<C> cs = product(S::from_natural(c), S::from_natural(s)).to_natural();
  const SignedLimbs<C> lower{{cs[0], cs[1]}, 0};
  const SignedLimbs<C> upper{{cs[2], cs[3]}, 0};

  std::array<PartForms<G>, 2> fixed;
  std::array<VariableForms<G>, 2> variable;
  std::array<FormTerm<typename G::Addend>, 4> terms;
  constexpr FormPlan plan = GeneratorMultiples<G>::plan;
  auto* end = terms.data();
  end = fixed[0].recode_vartime(one(lower), plan, GeneratorMultiples<G>::tables(), end);
  end = fixed[1].recode_vartime(one(upper), plan, GeneratorMultiples<G, half_size_bits>::tables(),
                                end);
  end = variable[0].prepare_vartime({c, 1}, Base<G>::load(r).addend, end);
  end = variable[1].prepare_vartime({d.magnitude, d.negative ^ 1}, Base<G>::load(a).addend, end);

  // Of the points with y = 1 there is only the identity.
  const auto sum = G::fraction(sum_forms_vartime<G>(terms.data(), end));
  return any_vartime(is_zero(sum.y - sum.z));
}

}  // namespace sternmul::detail::STERNMUL_ISA
