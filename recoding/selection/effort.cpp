#include "effort.hpp"

#include <algorithm>
#include <cmath>
#include <sternmul/recoding/digits.hpp>
#include <string>

#include "tally.hpp"

namespace sternmul::detail {

void require_valid(const SearchOptions& options) {
  if (options.patience == 0) throw std::invalid_argument("patience must be at least 1");
}

// Both limits count candidates and not seconds, so a seeded search ends alike on every machine.
// Each allows a few seconds' work, and the second also so many tests that if primes are as common
// as conjectured, none turns up only once in e^24 runs.
Patience::Patience(const SelectionPlan& plan, const SearchOptions& options)
    : max_draws_((std::uint64_t{options.patience} << 25) / (plan.limbs + 3)) {
  if (!plan.primes) return;
  const std::size_t value_limbs = plan.primes->value_bits() / limb_bits + 1;
  const std::size_t quick_tests = (1 << 16) / (value_limbs * value_limbs);
  max_tests_ = options.patience * (static_cast<double>(quick_tests) +
                                   24 * std::ceil(plan.primes->tests_per_success()));
}

void Patience::record(Judgement judgement) {
  failures_ = judgement == Judgement::member ? 0 : failures_ + 1;
  draws_ = judgement == Judgement::screened_out ? draws_ + 1 : 0;
  if (judgement == Judgement::tested_out) ++tests_;
  if (judgement == Judgement::member) tests_ = 0;
}

void Patience::abandon() const {
  throw SearchAbandoned("gave up after " + std::to_string(failures_) +
                        " candidates in a row failed the filters, which pass few integers or none");
}

std::optional<mpz_class> quick_tally(const SelectionPlan& plan, const Congruence& odd,
                                     const SearchOptions& options) {
  // A refusal must come at once. Where the other way is a long scan, it pays to try for longer.
  const int effort = plan.candidates() > max_selection_steps ? 20 : 25;
  const std::uint64_t max_states = (std::uint64_t{options.patience} << effort) / (plan.limbs + 12);
  // A kind of prefix costs about as much as 16 candidates.
  const mpz_class worthwhile = std::min<mpz_class>(plan.candidates() / 16 + 4096, max_states);
  return tally(plan.by_weight, plan.min_forms, odd, worthwhile.get_ui());
}

mpz_class listing_steps(const SelectionPlan& plan, const SearchOptions& options) {
  if (plan.min_forms <= 1) return plan.candidates();
  return std::min(quick_tally(plan, {}, options).value_or(plan.candidates()), plan.candidates());
}

void require_feasible(const mpz_class& steps) {
  if (steps <= max_selection_steps) return;
  throw std::length_error("an exact answer could take about 2^" +
                          std::to_string(std::lround(entropy_bits(steps))) +
                          " steps, and the limit is 2^40: narrow the range or the weights, fix low "
                          "bits with a power-of-two modulus, or take a sample");
}

}  // namespace sternmul::detail
