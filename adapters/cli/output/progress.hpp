// Standard error: notes, and a line of progress.
#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <string_view>

namespace sternmul::cli {

/// Prints "sternmul: TEXT" on standard error.
void note(std::string_view text);

/// While it lives, and from its first second on, a terminal shows how far the work is and how long
/// the rest may take.
class Progress {
 public:
  /// `activity` is a word such as "scanning".
  explicit Progress(std::string activity);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// The part that is done, from 0 to 1. Any thread may call it, as often as it likes.
  void set(double fraction) { fraction_.store(fraction, std::memory_order_relaxed); }

 private:
  struct Ticker;
  std::atomic<double> fraction_ = 0;
  std::unique_ptr<Ticker> ticker_;
};

/// The line that Progress shows. It has no estimate while `fraction` is 0.
std::string progress_line(std::string_view activity, double fraction, double elapsed_seconds);

/// If `wanted`, keeps the line of progress off the terminal while something else writes there.
class ProgressPause {
 public:
  explicit ProgressPause(bool wanted = true);
  ProgressPause(const ProgressPause&) = delete;
  ProgressPause& operator=(const ProgressPause&) = delete;
  ~ProgressPause();

 private:
  bool wanted_;
};

}  // namespace sternmul::cli
