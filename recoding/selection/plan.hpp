// Criteria, split into candidates that are generated and filters that each must then pass.
#pragma once

#include <sternmul/recoding/selection.hpp>

#include "prime_filter.hpp"
#include "progression.hpp"

namespace sternmul::detail {

enum class Judgement : std::uint8_t {
  screened_out,  ///< It failed before any test of primality.
  tested_out,    ///< It failed at or after one.
  member,
};

/// Criteria in one normal form.
struct Conditions {
  explicit Conditions(Criteria criteria);

  IntegerRange range;
  WeightRange weights;
  mpz_class min_forms;
  Congruence congruence;
  std::shared_ptr<const PrimeFilter> primes;  ///< May be null.
  std::function<bool(const mpz_class&)> accept;
};

/// The candidates are the smaller of two sets: those of the right weight and low bits, or the
/// solutions of the congruence.
class SelectionPlan : public Conditions {
 public:
  explicit SelectionPlan(Conditions conditions);

  [[nodiscard]] const mpz_class& candidates() const {
    return steps_by_modulus ? progression.count : by_weight.count();
  }
  [[nodiscard]] mpz_class unrank(const mpz_class& rank) const {
    return steps_by_modulus ? progression.unrank(rank) : by_weight.unrank(rank);
  }

  /// Whether there are filters that the digit structure cannot see into.
  [[nodiscard]] bool is_opaque() const { return primes || accept; }
  [[nodiscard]] bool is_filtered() const {
    return candidates() != 0 &&
           (is_opaque() || min_forms > 1 || (weight_matters && odd.modulus != 1));
  }

  /// For a member of `by_weight` or of `progression`. Threads may call it at once.
  [[nodiscard]] Judgement judge(const mpz_class& n) const;

  const WeightSet by_weight;
  const Progression progression;
  const Congruence odd;
  const bool weight_matters;
  const bool steps_by_modulus;
  /// Of the longest candidate.
  const std::size_t limbs;
};

}  // namespace sternmul::detail
