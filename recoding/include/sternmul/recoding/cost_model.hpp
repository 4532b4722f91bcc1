// What a chain costs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace sternmul {

/// What one operation costs, in any unit. A subtraction costs what an addition does.
struct StepCosts {
  std::uint32_t doubling = 1;
  std::uint32_t addition = 1;
};

/// Another way to run n doublings in a row, for `fixed` + n `each`, as compressed squarings are.
struct CompressedRuns {
  std::uint32_t fixed = 0;
  std::uint32_t each = 0;
};

struct CostModel {
  StepCosts steps{};
  std::optional<CompressedRuns> compressed_runs{};

  /// Of so many doublings in a row, by the cheaper way.
  [[nodiscard]] constexpr std::uint64_t run_cost(std::uint32_t count) const {
    const std::uint64_t plain = std::uint64_t{count} * steps.doubling;
    if (!compressed_runs) return plain;
    return std::min(plain, compressed_runs->fixed + std::uint64_t{count} * compressed_runs->each);
  }
};

}  // namespace sternmul
