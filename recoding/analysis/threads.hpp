// The one rule for a caller's thread count.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <thread>

namespace sternmul::detail {

/// No more than there are processors: more would gain nothing, and OpenMP ends the process if it
/// cannot start them. Throws std::invalid_argument for zero.
inline unsigned usable_threads(unsigned threads) {
  if (threads == 0) throw std::invalid_argument("a call needs at least one thread");
  static const unsigned processors = std::max(std::thread::hardware_concurrency(), 1U);
  return std::min(threads, processors);
}

}  // namespace sternmul::detail
