// What a plan's filters cost. Work is counted, not timed: a unit is about a nanosecond.
#pragma once

#include "../selection/plan.hpp"

namespace sternmul::detail {

class FilterWork {
 public:
  /// The plan must have a candidate.
  explicit FilterWork(const SelectionPlan& plan);

  [[nodiscard]] std::uint64_t of(Judgement judgement) const {
    return judgement == Judgement::screened_out ? screen_ : screen_ + test_;
  }

  /// On average.
  [[nodiscard]] std::uint64_t for_a_candidate() const { return candidate_; }

  /// To draw candidates until one passes the tests of primality. At most 2^40.
  [[nodiscard]] std::uint64_t for_a_member() const { return member_; }

 private:
  std::uint64_t screen_;
  std::uint64_t test_ = 0;
  std::uint64_t candidate_;
  std::uint64_t member_;
};

}  // namespace sternmul::detail
