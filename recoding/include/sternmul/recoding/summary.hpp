// Exact statistics of Z and M over a range, of either sign and at any position. They work on
// groups of integers that behave alike, so they take far fewer steps than the range has integers.
#pragma once

#include <cstdint>
#include <sternmul/recoding/intervals.hpp>
#include <sternmul/recoding/progress.hpp>
#include <vector>

namespace sternmul {

/// How many integers of a range have this Z and this M.
struct HistogramCell {
  std::size_t zeros = 0;
  mpz_class optimal_forms;
  std::uint64_t count = 0;

  friend bool operator==(const HistogramCell&, const HistogramCell&) = default;
};

struct RangeSummary {
  mpz_class count;
  mpz_class max_forms;  ///< 0 for an empty range.
  mpz_class sum_forms;
  mpz_class sum_zeros;
  std::vector<HistogramCell> histogram;  ///< The occupied cells, by Z and then by M.
};

/// The most integers that `summarize` takes.
inline constexpr std::uint64_t max_summary_size = std::uint64_t{1} << 40;

/// Throws std::length_error for more than max_summary_size integers, or when the histogram itself
/// outgrows 256 MiB.
RangeSummary summarize(const IntegerRange& range, const ProgressReport& progress = {});

/// The greatest M in a range of any size. Throws std::invalid_argument if the range is empty.
mpz_class max_optimal_forms(const IntegerRange& range);

struct ZerosBounds {
  std::size_t least = 0;
  std::size_t most = 0;
};

/// The extremes of Z in a range of any size. Throws std::invalid_argument if the range is empty.
ZerosBounds zeros_bounds(const IntegerRange& range);

}  // namespace sternmul
