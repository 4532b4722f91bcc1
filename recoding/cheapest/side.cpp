#include "side.hpp"

#include <algorithm>
#include <sternmul/recoding/integer.hpp>

#include "../analysis/big.hpp"

namespace sternmul::detail {
namespace {

std::int64_t excess_over(std::size_t value, std::size_t limit) {
  return value > limit ? static_cast<std::int64_t>(value - limit) : 0;
}

}  // namespace

std::vector<Side> Side::all_of(const SelectionPlan& plan) {
  const IntegerRange range{plan.member_of(plan.range.first), plan.member_of(plan.range.last)};
  // Any gap holds 0.
  const IntegerRange gap = plan.gap.empty() ? IntegerRange{0, 0}
                                            : IntegerRange{plan.member_of(plan.gap.first),
                                                           plan.member_of(plan.gap.last)};
  const IntegerRange above{std::max<mpz_class>({range.first, gap.last + 1, 1}), range.last};
  const IntegerRange below{std::max<mpz_class>({-range.last, 1 - gap.first, 1}), -range.first};
  std::vector<Side> sides;
  if (!above.empty()) sides.push_back({plan, false, above});
  if (!below.empty()) sides.push_back({plan, true, below});
  return sides;
}

Side::Side(const SelectionPlan& plan, bool negative, IntegerRange its_magnitudes)
    : is_negative(negative),
      magnitudes(std::move(its_magnitudes)),
      plan_(&plan),
      low_bits_(binary_part(plan.congruence)),
      fixed_low_bits_(bit_length_of(low_bits_.modulus) - 1),
      free_bits_(bit_length_of(magnitudes.size()) - 1) {
  if (!plan.candidates_are_members()) return;
  trailing_zeros =
      std::min<std::size_t>(fixed_low_bits_, mpz_scan1(low_bits_.residue.get_mpz_t(), 0));
}

std::int64_t Side::distance(const mpz_class& magnitude, mpz_class& scratch) const {
  const std::int64_t from_range = distance_from_range(magnitude, scratch);
  scratch = magnitude * (is_negative ? -plan_->scale : plan_->scale);
  scratch += plan_->offset;
  return from_range + distance_by_digits(scratch);
}

std::int64_t Side::distance_from_range(const mpz_class& magnitude, mpz_class& scratch) const {
  if (magnitudes.contains(magnitude)) return 0;
  const mpz_class& end = magnitude < magnitudes.first ? magnitudes.first : magnitudes.last;
  const auto [shorter, longer] = std::minmax({bit_length_of(magnitude), bit_length_of(end)});
  scratch = magnitude - end;
  mpz_tdiv_q_2exp(scratch.get_mpz_t(), scratch.get_mpz_t(), free_bits_);
  // Each missing bit must count for more than the doubling that it saves.
  return one_addition *
         (2 + 2 * excess_over(longer, shorter + 1) + static_cast<std::int64_t>(weight(scratch)));
}

std::int64_t Side::distance_by_digits(mpz_class& candidate) const {
  const WeightRange& weights = plan_->weights;
  const std::size_t its_weight = weight(candidate);
  const std::int64_t off =
      excess_over(its_weight, weights.most) + excess_over(weights.least, its_weight);
  // One addition may change the weight by a fair part of itself.
  const auto nearest =
      static_cast<std::int64_t>(std::clamp(its_weight, weights.least, weights.most));
  std::int64_t total = off * (one_addition / 4 + 4 * one_addition / (nearest + 1));

  if (plan_->min_forms > 1) {
    const mpz_class forms = count_optimal_forms(candidate);
    if (forms < plan_->min_forms) {
      total += one_addition / 2 *
               (1 + excess_over(bit_length_of(plan_->min_forms), bit_length_of(forms)));
    }
  }
  if (fixed_low_bits_ > 0) {
    candidate -= low_bits_.residue;
    mpz_fdiv_r_2exp(candidate.get_mpz_t(), candidate.get_mpz_t(), fixed_low_bits_);
    if (bit_at(candidate, fixed_low_bits_ - 1)) candidate -= low_bits_.modulus;
    total += 3 * one_addition / 2 * static_cast<std::int64_t>(weight(candidate));
  }
  return total;
}

}  // namespace sternmul::detail
