#include "plan.hpp"

#include <algorithm>
#include <sternmul/recoding/integer.hpp>

#include "../analysis/big.hpp"
#include "seed_sizes.hpp"
#include "weight_tree.hpp"

namespace sternmul::detail {
namespace {

bool allows_any(WeightRange weights) {
  return weights.least == 0 && weights.most == WeightRange{}.most;
}

void keep_sizes(Conditions& conditions, const SeedSpan& seeds) {
  IntegerRange& range = conditions.range;
  IntegerRange& gap = conditions.gap;
  range = {std::max(range.first, seeds.hull.first), std::min(range.last, seeds.hull.last)};
  // Every family's gap holds 0, so together they are one.
  gap = gap.empty() ? seeds.gap
                    : IntegerRange{std::min(gap.first, seeds.gap.first),
                                   std::max(gap.last, seeds.gap.last)};
}

void keep_weights(Conditions& conditions, WeightRange others) {
  const WeightRange both{std::max(conditions.weights.least, others.least),
                         std::min(conditions.weights.most, others.most)};
  if (both.least > both.most) {
    conditions.range = no_integers();
  } else {
    conditions.weights = both;
  }
}

}  // namespace

Conditions::Conditions(Criteria criteria)
    : range(std::move(criteria.range)),
      weights(criteria.weights),
      min_forms(std::move(criteria.min_forms)),
      accept(std::move(criteria.accept)) {
  require_selectable(range, weights);
  for (const Congruence& another : criteria.congruences) {
    if (another.modulus <= 0) {
      throw std::invalid_argument("a modulus must be positive, not " + another.modulus.get_str());
    }
    if (const std::optional<Congruence> both = both_of(congruence, another)) {
      congruence = *both;
    } else {
      range = no_integers();
    }
  }

  require_selectable(range, criteria.loop_weights);
  const bool sized = criteria.field_bits != BitRange{} || criteria.order_bits != BitRange{};
  if (criteria.families.empty() && (sized || !allows_any(criteria.loop_weights))) {
    throw std::invalid_argument("the sizes of p and r and the loop's weight need a family");
  }

  std::vector<RationalPolynomial>& polynomials = criteria.prime_at;
  if (criteria.prime) polynomials.push_back({0, 1});
  for (const PairingFamily family : criteria.families) {
    polynomials.push_back(order_polynomial(family));
    polynomials.push_back(field_polynomial(family));
    if (sized) keep_sizes(*this, seeds_of_size(family, criteria.field_bits, criteria.order_bits));
    if (family != PairingFamily::bn) keep_weights(*this, criteria.loop_weights);
  }
  trim_gap();
  if (polynomials.empty()) return;
  primes = std::make_shared<const PrimeFilter>(polynomials, range);
  primes->narrow(range, congruence);
  trim_gap();
}

void Conditions::trim_gap() {
  if (gap.contains(range.first)) range.first = gap.last + 1;
  if (gap.contains(range.last)) range.last = gap.first - 1;
  if (range.empty()) range = no_integers();
  if (!range.contains(gap.first) || gap.empty()) gap = no_integers();
}

void Conditions::substitute(long factor, long term) {
  for (IntegerRange* span : {&range, &gap}) {
    if (span->empty()) continue;
    *span = {factor * span->first + term, factor * span->last + term};
    if (factor < 0) span->first.swap(span->last);
  }
  congruence = {factor * congruence.residue + term, std::abs(factor) * congruence.modulus};
  scale *= factor;
  offset = factor * offset + term;
}

Selection::Visitor Conditions::as_members(const Selection::Visitor& visit) const {
  return [this, &visit](const mpz_class& candidate) {
    return candidates_are_members() ? visit(candidate) : visit(member_of(candidate));
  };
}

SelectionPlan::SelectionPlan(Conditions conditions)
    : Conditions(std::move(conditions)),
      by_weight(range, weights, binary_part(congruence)),
      progression(range, congruence),
      odd(odd_part(congruence)),
      weight_matters(by_weight.count() != Progression(range, binary_part(congruence)).count),
      steps_by_modulus(progression.count <= by_weight.count()),
      limbs(std::max(
          {mpz_size(range.first.get_mpz_t()), mpz_size(range.last.get_mpz_t()), std::size_t{1}})),
      gap_rank(gap.empty() ? 0 : count_below(gap.first)),
      skipped_(gap.empty() ? 0 : mpz_class{count_below(gap.last + 1) - gap_rank}),
      candidates_((steps_by_modulus ? progression.count : by_weight.count()) - skipped_) {}

// A loop constant other than the seed can be screened for its weight, or can itself be the
// candidate, with the seed's own measures as the screen.
std::shared_ptr<const SelectionPlan> SelectionPlan::best_for(Criteria criteria) {
  const WeightRange loop_weights = criteria.loop_weights;
  const bool has_bn =
      std::count(criteria.families.begin(), criteria.families.end(), PairingFamily::bn) > 0;
  Conditions by_seed{std::move(criteria)};
  if (!has_bn || allows_any(loop_weights))
    return std::make_shared<SelectionPlan>(std::move(by_seed));

  const RationalPolynomial loop = loop_polynomial(PairingFamily::bn);
  const long factor = loop[1].get_num().get_si();
  const long term = loop[0].get_num().get_si();
  Conditions by_loop = by_seed;
  by_seed.screen = [=](const mpz_class& n) {
    return loop_weights.contains(weight(factor * n + term));
  };
  by_loop.screen = [weights = by_seed.weights, min_forms = by_seed.min_forms](const mpz_class& n) {
    return weights.contains(weight(n)) && (min_forms <= 1 || count_optimal_forms(n) >= min_forms);
  };
  by_loop.weights = loop_weights;
  by_loop.min_forms = 1;
  by_loop.substitute(factor, term);

  auto first = std::make_shared<SelectionPlan>(std::move(by_seed));
  const IntegerRange& loops = by_loop.range;
  if (std::max(bit_length_of(loops.first), bit_length_of(loops.last)) > max_selection_bits) {
    return first;
  }
  auto second = std::make_shared<SelectionPlan>(std::move(by_loop));
  return second->candidates() < first->candidates() ? second : first;
}

mpz_class SelectionPlan::count_below(const mpz_class& n) const {
  return steps_by_modulus ? Progression({range.first, n - 1}, congruence).count : by_weight.rank(n);
}

mpz_class SelectionPlan::unrank(const mpz_class& rank) const {
  const mpz_class with_gap = rank < gap_rank ? rank : rank + skipped_;
  return steps_by_modulus ? progression.unrank(with_gap) : by_weight.unrank(with_gap);
}

std::array<SelectionPlan, 2> SelectionPlan::sides() const {
  const auto side = [&](IntegerRange part) {
    Conditions conditions = static_cast<const Conditions&>(*this);
    conditions.range = std::move(part);
    conditions.trim_gap();
    return SelectionPlan{std::move(conditions)};
  };
  return {side({range.first, gap.first - 1}), side({gap.last + 1, range.last})};
}

Judgement SelectionPlan::judge(const mpz_class& candidate) const {
  if ((odd.modulus != 1 && !odd.contains(candidate)) ||
      (steps_by_modulus && weight_matters && !weights.contains(weight(candidate)))) {
    return Judgement::screened_out;
  }
  return candidates_are_members() ? judge_member(candidate, candidate)
                                  : judge_member(member_of(candidate), candidate);
}

Judgement SelectionPlan::judge_integer(const mpz_class& n) const {
  const mpz_class candidate = scale * n + offset;
  const bool is_candidate = range.contains(candidate) && !gap.contains(candidate) &&
                            congruence.contains(candidate) && weights.contains(weight(candidate));
  return is_candidate ? judge_member(n, candidate) : Judgement::screened_out;
}

Judgement SelectionPlan::judge_member(const mpz_class& n, const mpz_class& candidate) const {
  const bool screened_in = (!primes || primes->survives_sieve(n)) && (!screen || screen(n)) &&
                           (min_forms <= 1 || count_optimal_forms(candidate) >= min_forms);
  if (!screened_in) return Judgement::screened_out;
  if ((!primes || primes->all_prime(n)) && (!accept || accept(n))) return Judgement::member;
  return primes ? Judgement::tested_out : Judgement::screened_out;
}

}  // namespace sternmul::detail
