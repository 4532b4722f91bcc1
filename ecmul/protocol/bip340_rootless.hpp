// One BIP-340 verification without the square root that gives the key's y.
//
// With c = x^3 + b = y^2, the map (X, Y) -> (y^2 X, y^3 Y) takes the key to (c x, c^2) on the curve
// whose constant is b c^3, and neither needs y. There we compute -e P, which back on our curve is
// (x2, y t) for a known t. With s G = (x1, y1), the sum has r as its x exactly if
//
//     y1^2 + c t^2 - 2 y1 t y = (r + x1 + x2) (x1 - x2)^2.
//
// One y solves that. The signature is valid if that y is the key's, and the sum's own y is even.
// If c has no root, the chain has run on the twist, and no y passes.
#pragma once

#include <optional>

#include "kernels/fixed_base.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
struct Bip340Integers {
  Limbs<C> key, r, s, e;
};

/// k p, in a group such as `SpreadAnyB`.
template <class AnyB, class C = typename AnyB::Own::Curve, Field F>
[[gnu::noinline]] Fraction<F> product_for_any_b_vartime(const F& b, const SignedLimbs<C>& k,
                                                        const Affine<F>& p) {
  using Addend = typename AnyB::Addend;
  constexpr FormPlan plan{5, 0};
  AnyB group(b);
  std::array<Addend, Split<C>::count * plan.entries()> tables;
  group.tabulate(p, tables);
  PartForms<typename AnyB::Own> forms;
  std::array<FormTerm<Addend>, Split<C>::count> terms;
  forms.recode_vartime(Split<C>::of(k), plan, tables.data(), terms.data());
  ChainCost cost;
  return AnyB::Own::fraction(run_forms_vartime<AnyB, Addend>(group, terms, cost));
}

/// k G, in the field of single items.
template <class Traits, class C = typename Traits::Curve, class F = typename Traits::PrimeField>
[[gnu::noinline]] Fraction<F> generator_product_vartime(const SignedLimbs<C>& k) {
  using G = typename Traits::FixedBaseGroup;
  const auto product =
      G::fraction(FixedWindow<G>(FixedWindow<G>::of_generator()).multiply_vartime(one(k)));
  const auto first = [](const auto& value) {
    return F::from_natural(lane_of(value.to_natural(), 0));
  };
  return {first(product.x), first(product.y), first(product.z)};
}

/// Gives no verdict if a term is at infinity, or the two have the same x.
template <class Traits, class C>
[[gnu::noinline]] std::optional<Verdict> verify_rootless_vartime(const Bip340Integers<C>& claim) {
  using F = typename Traits::PrimeField;
  if (!any_vartime(less(claim.key, C::p) & less(claim.r, C::p) & less(claim.s, C::n))) {
    return Verdict::invalid;
  }
  static constexpr F b = F::constant(C::b);
  const F x = F::from_natural(claim.key);
  const F c = product(x, x, x) + b;
  const F cc = product(c, c);
  const Fraction<F> first = generator_product_vartime<Traits>(SignedLimbs<C>{claim.s, 0});
  const Fraction<F> image = product_for_any_b_vartime<typename Traits::AnyB>(
      product(b, c, cc), SignedLimbs<C>{claim.e, 1}, Affine<F>{product(c, x), cc});

  // x1, y1, x2, t and r are numerators over z.
  const F second_z = product(image.z, cc);
  const F z = product(first.z, second_z);
  const F x1 = product(first.x, second_z);
  const F y1 = product(first.y, second_z);
  const F x2 = product(image.x, c, first.z);
  const F t = product(image.y, first.z);
  const F r = product(F::from_natural(claim.r), z);
  const F run = x1 - x2;
  const F factor_of_y = product<F>(y1 + y1, t);
  const F denominator = product(factor_of_y, run, z);
  if (any_vartime(is_zero(denominator))) return std::nullopt;
  const F scale = inverse(denominator, Timing::variable);

  const F squares = product(y1, y1) + product(c, t, t);
  const F y = product(F(product(squares, z) - product(F(r + x1 + x2), run, run)), run, scale);
  const F rise = y1 - product(y, t);
  const F sum_y = product(F(product<F>(rise, x1 - r) - product(y1, run)), factor_of_y, scale);
  const bool holds = any_vartime(is_zero(F(product(y, y) - c))) && y.to_natural()[0] % 2 == 0 &&
                     sum_y.to_natural()[0] % 2 == 0;
  return holds ? Verdict::valid : Verdict::invalid;
}

}  // namespace sternmul::detail::STERNMUL_ISA
