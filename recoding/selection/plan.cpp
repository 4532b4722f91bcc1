#include "plan.hpp"

#include <algorithm>
#include <sternmul/recoding/integer.hpp>

#include "weight_tree.hpp"

namespace sternmul::detail {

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

  std::vector<RationalPolynomial>& polynomials = criteria.prime_at;
  if (criteria.prime) polynomials.push_back({0, 1});
  for (const PairingFamily family : criteria.families) {
    polynomials.push_back(order_polynomial(family));
    polynomials.push_back(field_polynomial(family));
  }
  if (polynomials.empty()) return;
  primes = std::make_shared<const PrimeFilter>(polynomials, range);
  primes->narrow(range, congruence);
  if (range.empty()) range = no_integers();
}

SelectionPlan::SelectionPlan(Conditions conditions)
    : Conditions(std::move(conditions)),
      by_weight(range, weights, binary_part(congruence)),
      progression(range, congruence),
      odd(odd_part(congruence)),
      weight_matters(by_weight.count() != Progression(range, binary_part(congruence)).count),
      steps_by_modulus(progression.count <= by_weight.count()),
      limbs(std::max(
          {mpz_size(range.first.get_mpz_t()), mpz_size(range.last.get_mpz_t()), std::size_t{1}})) {}

Judgement SelectionPlan::judge(const mpz_class& n) const {
  const bool screened_in = (odd.modulus == 1 || odd.contains(n)) &&
                           (!steps_by_modulus || !weight_matters || weights.contains(weight(n))) &&
                           (!primes || primes->survives_sieve(n)) &&
                           (min_forms <= 1 || count_optimal_forms(n) >= min_forms);
  if (!screened_in) return Judgement::screened_out;
  if ((!primes || primes->all_prime(n)) && (!accept || accept(n))) return Judgement::member;
  return primes ? Judgement::tested_out : Judgement::screened_out;
}

}  // namespace sternmul::detail
