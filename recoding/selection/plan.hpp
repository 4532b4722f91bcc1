// Criteria, split into candidates that are generated and filters that each must then pass.
#pragma once

#include <array>
#include <sternmul/recoding/selection.hpp>

#include "prime_filter.hpp"
#include "progression.hpp"

namespace sternmul::detail {

enum class Judgement : std::uint8_t {
  screened_out,  ///< It failed before any test of primality.
  tested_out,    ///< It failed at or after one.
  member,
};

/// Criteria in one normal form. The first five members speak of candidates, and the filters after
/// them of members. A member n has the candidate scale * n + offset, which is mostly n itself.
struct Conditions {
  explicit Conditions(Criteria criteria);

  /// Replaces each candidate c by factor * c + term, and leaves `weights` and `min_forms` to speak
  /// of the new ones.
  void substitute(long factor, long term);

  [[nodiscard]] bool candidates_are_members() const { return scale == 1 && offset == 0; }
  [[nodiscard]] mpz_class member_of(const mpz_class& candidate) const {
    return (candidate - offset) / scale;
  }
  /// Takes candidates, and hands their members on. It refers to `visit`.
  [[nodiscard]] Selection::Visitor as_members(const Selection::Visitor& visit) const;

  IntegerRange range;
  /// A part inside the range that has no members, and touches neither end. Only with `primes`.
  IntegerRange gap = no_integers();
  WeightRange weights;
  mpz_class min_forms;
  Congruence congruence;

  long scale = 1;
  long offset = 0;
  std::function<bool(const mpz_class&)> screen;  ///< Cheap, and only with `primes`. May be null.
  std::shared_ptr<const PrimeFilter> primes;     ///< May be null.
  std::function<bool(const mpz_class&)> accept;

  /// Restores what holds of `gap`, after a change to it or to the range.
  void trim_gap();
};

/// The candidates are the smaller of two sets, less the gap: those of the right weight and low
/// bits, or the solutions of the congruence.
class SelectionPlan : public Conditions {
 public:
  explicit SelectionPlan(Conditions conditions);

  /// The plan with the fewest candidates.
  static std::shared_ptr<const SelectionPlan> best_for(Criteria criteria);

  [[nodiscard]] const mpz_class& candidates() const { return candidates_; }
  [[nodiscard]] mpz_class unrank(const mpz_class& rank) const;

  /// The plans for what lies below the gap and above it, for searches that walk `by_weight`.
  [[nodiscard]] std::array<SelectionPlan, 2> sides() const;

  /// Whether there are filters that the digit structure cannot see into.
  [[nodiscard]] bool is_opaque() const { return primes || accept; }
  [[nodiscard]] bool is_filtered() const {
    return candidates() != 0 &&
           (is_opaque() || min_forms > 1 || (weight_matters && odd.modulus != 1));
  }

  /// For a member of `by_weight` or of `progression`, outside the gap. Threads may call it at once.
  [[nodiscard]] Judgement judge(const mpz_class& candidate) const;

  /// For any integer. Threads may call it at once.
  [[nodiscard]] Judgement judge_integer(const mpz_class& n) const;

  const WeightSet by_weight;
  const Progression progression;
  const Congruence odd;
  const bool weight_matters;
  const bool steps_by_modulus;
  /// Of the longest candidate.
  const std::size_t limbs;
  /// The number of candidates below the gap.
  const mpz_class gap_rank;

 private:
  /// Counts the gap too.
  [[nodiscard]] mpz_class count_below(const mpz_class& n) const;
  [[nodiscard]] Judgement judge_member(const mpz_class& n, const mpz_class& candidate) const;

  mpz_class skipped_;
  mpz_class candidates_;
};

}  // namespace sternmul::detail
