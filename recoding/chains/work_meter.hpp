// Counts down a budget, for a search that may end before it does.
#pragma once

#include <utility>

#include "strategy.hpp"

namespace sternmul::detail {

class WorkMeter {
 public:
  explicit WorkMeter(const ChainBudget& budget)
      : budget_(budget), left_(static_cast<std::int64_t>(budget.work)) {}

  /// Now and then reports progress.
  void spend(std::size_t work) {
    const std::int64_t before = std::exchange(left_, left_ - static_cast<std::int64_t>(work));
    if (before >> 26 != left_ >> 26) {
      budget_.progress(1 - static_cast<double>(left_) / static_cast<double>(budget_.work + 1));
    }
  }

  [[nodiscard]] bool has_work() const { return left_ > 0; }

 private:
  const ChainBudget& budget_;
  std::int64_t left_;
};

}  // namespace sternmul::detail
