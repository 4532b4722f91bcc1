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
typename G::Element straus_chains_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
  const auto chains = std::make_unique_for_overwrite<VariableChains<G>[]>(points.size());
  std::vector<ChainTerm<typename G::Addend>> terms(points.size() * Split<C>::count);
  auto* end = terms.data();
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Base<G> base = Base<G>::load(points[i]);
    if (any_vartime(base.is_infinite)) continue;
    end = chains[i].prepare_vartime(to_signed(scalars[i]), base.addend, end);
  }
  return sum_chains_vartime<G>(terms.data(), end);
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
  sum_lanes_vartime<G>(sum, 0);
  return sum;
}

}  // namespace sternmul::detail::STERNMUL_ISA
