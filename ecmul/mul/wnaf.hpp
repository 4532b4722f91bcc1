// Multiplication by a public scalar's own cheapest chain. All lanes follow the same chain.
#pragma once

#include <sternmul/recoding/recoders.hpp>

#include "group/points.hpp"
#include "mul/glv.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// How to recode some parts, and roughly what that costs in tenths of a doubling.
struct ChainPlan {
  static constexpr std::size_t max_width = 6;

  /// Width 2 is the shortest optimal form, which needs no table.
  std::size_t width;
  std::size_t cost;

  [[nodiscard]] constexpr std::size_t entries() const { return std::size_t{1} << (width - 2); }
};

template <class G>
ChainPlan plan_chain_vartime(std::span<const SignedLimbs<typename G::Curve>> parts) {
  constexpr std::size_t doubling = 10;
  constexpr std::size_t addition = 14;
  constexpr std::size_t entry = 17;
  constexpr std::size_t table_setup = G::table_inverts ? 100 : 10;

  std::size_t longest = 0;
  std::size_t bits = 0;
  std::size_t weight = 0;
  for (const auto& part : parts) {
    const std::size_t length = bit_length_vartime(part.magnitude);
    longest = std::max(longest, length);
    bits += length;
    weight += naf_weight_vartime(part.magnitude);
  }
  ChainPlan best{2, weight * addition};
  for (std::size_t width = 3; width <= ChainPlan::max_width; ++width) {
    ChainPlan plan{width, table_setup + (bits / (width + 1) + 1) * addition};
    plan.cost += plan.entries() * entry;
    if (plan.cost < best.cost) best = plan;
  }
  best.cost += longest * doubling;
  return best;
}

/// The digits of each part of a scalar, as terms for `run_chains_vartime`.
template <CurveGroup G>
class PartChains {
  using C = typename G::Curve;

 public:
  using Term = ChainTerm<typename G::Addend>;

  /// Writes one term for each part. The tables follow each other, as `tabulate_parts` leaves them.
  Term* recode_vartime(std::span<const SignedLimbs<C>> parts, ChainPlan plan,
                       const typename G::Addend* tables, Term* terms) {
    const Width width(static_cast<long long>(plan.width));
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const std::span<Digit> chain = plan.width == 2
                                         ? shortest_vartime(parts[i].magnitude, digits_[i])
                                         : wnaf_vartime(parts[i].magnitude, width, digits_[i]);
      *terms++ = {chain, tables + i * plan.entries(), 1, parts[i].negative != 0};
    }
    return terms;
  }

 private:
  std::array<std::array<Digit, max_digits(limb_count<C>)>, Split<C>::count> digits_;
};

/// The chains and tables for k times a base.
template <CurveGroup G>
class VariableChains {
  using C = typename G::Curve;

 public:
  using Term = typename PartChains<G>::Term;

  /// Writes at most `Split<C>::count` terms, which refer to this object, and returns their end.
  [[gnu::noinline]] Term* prepare_vartime(const SignedLimbs<C>& k, const typename G::Addend& base,
                                          Term* terms) {
    std::span<const SignedLimbs<C>> parts(&k, 1);
    ChainPlan plan = plan_chain_vartime<G>(parts);
    typename Split<C>::Parts split;
    if constexpr (HasEndomorphism<C>) {
      split = Split<C>::of(k);
      if (const ChainPlan halved = plan_chain_vartime<G>(split); halved.cost < plan.cost) {
        parts = split;
        plan = halved;
      }
    }
    std::array<typename G::Scratch, max_entries> scratch;
    tabulate_parts<G>(base, parts.size(), tables_.data(), plan.entries(), scratch.data(),
                      Timing::variable);
    return chains_.recode_vartime(parts, plan, tables_.data(), terms);
  }

 private:
  static constexpr std::size_t max_entries = ChainPlan{ChainPlan::max_width, 0}.entries();

  PartChains<G> chains_;
  std::array<typename G::Addend, Split<C>::count * max_entries> tables_;
};

/// Odd multiples of 2^Shift times the generator for a wide wNAF, built on first use.
template <CurveGroup G, std::size_t Shift = 0>
class GeneratorMultiples {
  using C = typename G::Curve;

 public:
  static constexpr ChainPlan plan{10, 0};
  static_assert(order_bits<C> > plan.width, "a table would reach the identity");

  static const typename G::Addend* tables() {
    static const GeneratorMultiples multiples;
    return multiples.tables_.data();
  }

 private:
  GeneratorMultiples() {
    typename G::Addend base = Base<G>::load(Point<C>::generator()).addend;
    if constexpr (Shift != 0) {
      typename G::Element shifted = G::lift(base);
      double_repeatedly<G>(shifted, Shift);
      base = G::addend(to_affine(G::fraction(shifted), Timing::variable));
    }
    tabulate_parts<G>(base, Split<C>::count, tables_.data(), plan.entries(), scratch_.data(),
                      Timing::variable);
  }

  std::array<typename G::Addend, Split<C>::count * plan.entries()> tables_;
  std::array<typename G::Scratch, plan.entries()> scratch_;
};

template <CurveGroup G>
[[gnu::noinline]] typename G::Element sum_chains_vartime(const ChainTerm<typename G::Addend>* first,
                                                         const ChainTerm<typename G::Addend>* end) {
  ChainGroup<G> group;
  ChainCost cost;
  return run_chains_vartime<ChainGroup<G>, typename G::Addend>(group, {first, end}, cost);
}

/// k times the base.
template <CurveGroup G>
typename G::Element chain_product_vartime(const SignedLimbs<typename G::Curve>& k,
                                          const Base<G>& base) {
  VariableChains<G> chains;
  std::array<ChainTerm<typename G::Addend>, Split<typename G::Curve>::count> terms;
  typename G::Element multiple =
      sum_chains_vartime<G>(terms.data(), chains.prepare_vartime(k, base.addend, terms.data()));
  base.correct(multiple);
  return multiple;
}

/// u times the generator plus v times the base, interleaved. For one lane.
template <CurveGroup G>
typename G::Element chain_pair_vartime(const SignedLimbs<typename G::Curve>& u,
                                       const SignedLimbs<typename G::Curve>& v,
                                       const Base<G>& base) {
  using C = typename G::Curve;
  PartChains<G> fixed;
  VariableChains<G> variable;
  std::array<ChainTerm<typename G::Addend>, 2 * Split<C>::count> terms;
  auto* end = fixed.recode_vartime(Split<C>::of(u), GeneratorMultiples<G>::plan,
                                   GeneratorMultiples<G>::tables(), terms.data());
  if (!any_vartime(base.is_infinite)) end = variable.prepare_vartime(v, base.addend, end);
  return sum_chains_vartime<G>(terms.data(), end);
}

}  // namespace sternmul::detail::STERNMUL_ISA
