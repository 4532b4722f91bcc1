#include "output/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <thread>

namespace sternmul::cli {
namespace {

std::mutex terminal_mutex;
std::size_t columns_drawn = 0;  // guarded by terminal_mutex

/// Replaces the line of progress. It uses no escape codes, so any terminal can show it.
void draw_progress(const std::string& line) {
  if (line.empty() && columns_drawn == 0) return;
  std::fputs(fmt::format("\r{:{}}\r{}", "", std::max(columns_drawn, line.size()), line).c_str(),
             stderr);
  columns_drawn = line.size();
}

std::string rough_duration(double seconds) {
  constexpr double minute = 60;
  constexpr double hour = 60 * minute;
  constexpr double day = 24 * hour;
  constexpr double year = 365.25 * day;
  if (seconds < 2 * minute) return fmt::format("{:.0f} s", std::max(seconds, 1.0));
  if (seconds < 2 * hour) return fmt::format("{:.0f} min", seconds / minute);
  if (seconds < 2 * day) return fmt::format("{:.0f} hours", seconds / hour);
  if (seconds < 2 * year) return fmt::format("{:.0f} days", seconds / day);
  return fmt::format("{:.3g} years", seconds / year);
}

}  // namespace

std::string progress_line(std::string_view activity, double fraction, double elapsed_seconds) {
  if (!(fraction > 0))
    return fmt::format("{}: {} so far", activity, rough_duration(elapsed_seconds));
  fraction = std::min(fraction, 1.0);
  return fmt::format("{}: {:.1f}%, about {} left", activity, 100 * fraction,
                     rough_duration(elapsed_seconds * (1 - fraction) / fraction));
}

struct Progress::Ticker {
  void run(const std::string& activity, const std::atomic<double>& fraction) {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(terminal_mutex);
    for (auto wait = 1000ms; !wake.wait_for(lock, wait, [&] { return done; }); wait = 250ms) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
      draw_progress(progress_line(activity, fraction, elapsed.count()));
    }
    draw_progress("");
  }

  bool done = false;  // guarded by terminal_mutex
  std::condition_variable wake;
  std::thread thread;
};

Progress::Progress(std::string activity) {
  if (isatty(STDERR_FILENO) == 0) return;
  ticker_ = std::make_unique<Ticker>();
  ticker_->thread =
      std::thread([this, activity = std::move(activity)] { ticker_->run(activity, fraction_); });
}

Progress::~Progress() {
  if (!ticker_) return;
  {
    const std::lock_guard lock(terminal_mutex);
    ticker_->done = true;
  }
  ticker_->wake.notify_one();
  ticker_->thread.join();
}

ProgressPause::ProgressPause(bool wanted) : wanted_(wanted) {
  if (!wanted_) return;
  terminal_mutex.lock();
  draw_progress("");
}

ProgressPause::~ProgressPause() {
  if (wanted_) terminal_mutex.unlock();
}

void note(std::string_view text) {
  const ProgressPause pause;
  std::fputs(fmt::format("sternmul: {}\n", text).c_str(), stderr);
}

}  // namespace sternmul::cli
