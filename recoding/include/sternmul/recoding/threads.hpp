// Threads for tables, searches, batches and sums. The library starts none unless it is asked to.
#pragma once

#include <cstddef>

namespace sternmul {

namespace detail {
[[noreturn]] void refuse_no_threads();
}

/// The most threads that a call may use, the caller's own included. It may use fewer.
class Threads {
 public:
  /// One: the caller's.
  constexpr Threads() = default;

  /// Throws std::invalid_argument for zero.
  constexpr explicit Threads(std::size_t count) : count_(count) {
    if (count == 0) detail::refuse_no_threads();
  }

  [[nodiscard]] constexpr std::size_t count() const { return count_; }

 private:
  std::size_t count_ = 1;
};

}  // namespace sternmul
