// Sums of a few multiples by Straus's method: a table for each point, and shared doublings.
#pragma once

#include <memory>
#include <vector>

#include "mul/buckets.hpp"
#include "mul/regular.hpp"
#include "mul/wnaf.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// With one lane, each point follows its own wNAF.
template <CurveGroup G, class C = typename G::Curve>
typename G::Element straus_forms_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
  const auto forms = std::make_unique_for_overwrite<VariableForms<G>[]>(points.size());
  std::vector<FormTerm<typename G::Addend>> terms(points.size() * Split<C>::count);
  auto* end = terms.data();
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Base<G> base = Base<G>::load(points[i]);
    if (any_vartime(base.is_infinite)) continue;
    end = forms[i].prepare_vartime(to_signed(scalars[i]), base.addend, end);
  }
  return sum_forms_vartime<G>(terms.data(), end);
}

/// With several, each lane sums its share of the points by regular digits. There is at least one.
template <CurveGroup G, class C = typename G::Curve>
typename G::Element straus_lanes_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
  using Word = typename G::Word;
  const std::size_t count = (points.size() + lane_count<Word> - 1) / lane_count<Word>;
  const auto terms = std::make_unique_for_overwrite<RegularTerm<G>[]>(count);
  std::size_t bits = 1;
  for_each_run<Word>(points.size(), [&](Run run) {
    const Base<G> base = Base<G>::load(points, run);
    RegularTerm<G>& term = terms[run.first / lane_count<Word>];
    term.set_scalars([&](std::size_t lane) { return counted_scalar(scalars, run, base, lane); });
    term.set_base(base.addend, Timing::variable);
    bits = std::max(bits, term.bits_vartime());
  });
  typename G::Element sum = regular_sum<G>({terms.get(), count}, bits, Timing::variable);
  sum_lanes<G>(sum, 0, Timing::variable);
  return sum;
}

/// In constant time, with the sum in the first lane. As many terms as fit in half of a batch's
/// stack share their doublings, and at most eight, beyond which little is left to gain.
template <CurveGroup G, class C = typename G::Curve>
typename G::Element straus_secrets(In<SecretScalar<C>> scalars, In<Point<C>> points) {
  using Word = typename G::Word;
  constexpr std::size_t room = batch_stack_bytes<C> / 2 / sizeof(RegularTerm<G>);
  std::array<RegularTerm<G>, std::clamp<std::size_t>(room, 1, 8)> terms;
  std::size_t count = 0;
  typename G::Element sum = G::identity();
  for_each_run<Word>(points.size(), [&](Run run) {
    // A spare lane counts for nothing, and nor does the stand-in for a point at infinity.
    terms[count].set_scalars([&](std::size_t lane) {
      const std::size_t i = run.item(lane);
      Mask counts = lane < run.size ? Mask::all() : Mask::none();
      if constexpr (ShortWeierstrass<C>) counts = counts & ~is_zero(Access::y(points[i]));
      return SignedLimbs<C>{masked(Access::limbs(scalars[i]), counts.word()), 0};
    });
    terms[count].set_base(Base<G>::load(points, run).addend, Timing::constant);
    if (++count < terms.size() && run.first + run.size < points.size()) return;
    G::add(sum, regular_sum<G>({terms.data(), count}, Split<C>::bits, Timing::constant),
           Timing::constant);
    count = 0;
  });
  sum_lanes<G>(sum, 0, Timing::constant);
  return sum;
}

}  // namespace sternmul::detail::STERNMUL_ISA
