// How much work a search may take: when to refuse it, and when to abandon it.
#pragma once

#include "plan.hpp"

namespace sternmul::detail {

/// An exact answer that needs more steps is refused.
inline constexpr std::uint64_t max_selection_steps = std::uint64_t{1} << 40;

/// Throws std::invalid_argument if an option is out of range.
void require_valid(const SearchOptions& options);

/// Watches the run of failures since the last success.
class Patience {
 public:
  Patience(const SelectionPlan& plan, const SearchOptions& options);

  void record(Judgement judgement);

  [[nodiscard]] std::uint64_t failures() const { return failures_; }
  [[nodiscard]] bool is_exhausted() const { return draws_ > max_draws_ || tests_ > max_tests_; }

  /// How many candidates are worth trying in a row if none is costly.
  [[nodiscard]] std::uint64_t max_draws() const { return max_draws_; }

  [[noreturn]] void abandon() const;

 private:
  std::uint64_t max_draws_;
  double max_tests_ = 0;
  std::uint64_t failures_ = 0;
  std::uint64_t draws_ = 0;  // since the last test of primality
  double tests_ = 0;
};

/// A bound on the candidates that Selection::for_each tries, or on the branches that it ends at.
/// May take a few seconds.
mpz_class listing_steps(const SelectionPlan& plan, const SearchOptions& options);

/// As `tally`, with as much effort as is worthwhile.
std::optional<mpz_class> quick_tally(const SelectionPlan& plan, const Congruence& odd,
                                     const SearchOptions& options);

/// Throws std::length_error if `steps` is over the limit.
void require_feasible(const mpz_class& steps);

}  // namespace sternmul::detail
