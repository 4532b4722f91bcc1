// A batch is cut into runs that fit the stack. A single call is a run of one.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

namespace sternmul::sodium {

/// The items in a run of a batch: enough to fill the lanes and to share inversions.
inline constexpr std::size_t batch_run = 64;

/// Has `run(first, results)` fill in 0 or -1 for up to `Run` items at a time. Returns -1 if any
/// item failed. `results` may be null.
template <std::size_t Run, class Job>
int in_runs(int* results, std::size_t count, const Job& run) noexcept {
  int overall = 0;
  for (std::size_t first = 0; first < count; first += Run) {
    std::array<int, Run> storage{};
    const std::span<int> outcomes = std::span(storage).first(std::min(Run, count - first));
    try {
      run(first, outcomes);
    } catch (...) {
      storage.fill(-1);
    }
    for (const int outcome : outcomes) overall |= outcome;
    if (results != nullptr) std::copy(outcomes.begin(), outcomes.end(), results + first);
  }
  return overall;
}

}  // namespace sternmul::sodium
