// Sharing a batch or a sum among threads.
#pragma once

#include <cstddef>

#include <sternmul/recoding/threads.hpp>

namespace sternmul::detail {

/// One thread's share of a job: the items from `first`, `size` of them.
struct Share {
  std::size_t index;
  std::size_t first;
  std::size_t size;

  [[nodiscard]] auto of(auto items) const { return items.subspan(first, size); }
};

std::size_t share_count(std::size_t items, Threads threads);

/// Runs `count` shares, on no more threads than there are processors, and waits for all. An
/// exception from one is thrown again here.
void run_shares(std::size_t items, std::size_t count, void (*run)(const void*, Share),
                const void* context);

template <class Job>
void share_among(std::size_t items, std::size_t count, const Job& job) {
  run_shares(
      items, count,
      [](const void* context, Share share) { (*static_cast<const Job*>(context))(share); }, &job);
}

template <class Job>
void share_out(std::size_t items, Threads threads, const Job& job) {
  share_among(items, share_count(items, threads), job);
}

}  // namespace sternmul::detail
