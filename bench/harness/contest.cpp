// Times one row.
#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "harness.hpp"

namespace sternmul::bench {
namespace {

constexpr double warm_up_seconds = 0.02;
constexpr double slice_seconds = 0.02;
constexpr double row_seconds = 0.9;
constexpr double min_rounds = 5;
constexpr double max_rounds = 31;

/// Keeps the time per iteration of the run that Google Benchmark reports.
class LastRun : public benchmark::BenchmarkReporter {
 public:
  explicit LastRun(Clock clock) : clock_(clock) {}

  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    const Run& run = runs.at(0);
    seconds_ = (clock_ == Clock::wall ? run.real_accumulated_time : run.cpu_accumulated_time) /
               static_cast<double>(run.iterations);
  }

  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  Clock clock_;
  double seconds_ = 0;
};

/// Times one side, a slice at a time. Construction warms it up and sizes the slices.
class SliceTimer {
 public:
  SliceTimer(const Side& side, Clock clock) : side_(side), clock_(clock) {
    enter()->MinTime(warm_up_seconds);
    const double call_seconds = run();
    calls_ = static_cast<benchmark::IterationCount>(std::ceil(slice_seconds / call_seconds));
    seconds_ = call_seconds * static_cast<double>(calls_);
  }

  [[nodiscard]] double expected_seconds() const { return seconds_; }

  void time_slice() {
    enter()->Iterations(calls_);
    item_ns_.push_back(run() * 1e9 / static_cast<double>(side_.items));
  }

  /// For an odd number of slices.
  double median_ns() {
    std::sort(item_ns_.begin(), item_ns_.end());
    return item_ns_[item_ns_.size() / 2];
  }

 private:
  /// Makes this side the only benchmark.
  auto enter() -> decltype(benchmark::RegisterBenchmark("", nullptr)) {
    benchmark::ClearRegisteredBenchmarks();
    auto* entry = benchmark::RegisterBenchmark("slice", [this](benchmark::State& state) {
      while (state.KeepRunning()) side_.call(next_call_++);
    });
    return clock_ == Clock::wall ? entry->UseRealTime() : entry;
  }

  /// Seconds per call.
  [[nodiscard]] double run() const {
    LastRun last(clock_);
    benchmark::RunSpecifiedBenchmarks(&last);
    return last.seconds();
  }

  const Side& side_;
  Clock clock_;
  std::size_t next_call_ = 0;
  benchmark::IterationCount calls_ = 1;
  double seconds_ = 0;
  std::vector<double> item_ns_;
};

}  // namespace

Timing measure(const Contest& contest) {
  if (!contest.agree) throw std::logic_error("the row has no agreement check");
  if (!contest.agree()) throw std::runtime_error("the results disagree");

  SliceTimer ours(contest.ours, contest.clock);
  std::optional<SliceTimer> peer;
  if (contest.peer.call) peer.emplace(contest.peer, contest.clock);

  const double round_seconds = ours.expected_seconds() + (peer ? peer->expected_seconds() : 0);
  const int rounds =
      static_cast<int>(std::clamp(row_seconds / round_seconds, min_rounds, max_rounds)) | 1;
  for (int round = 0; round < rounds; ++round) {
    ours.time_slice();
    if (peer) peer->time_slice();
  }
  return {ours.median_ns(), peer ? std::optional(peer->median_ns()) : std::nullopt};
}

}  // namespace sternmul::bench
