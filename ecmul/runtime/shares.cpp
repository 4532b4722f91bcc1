#include <sternmul/ecmul/detail/shares.hpp>

#include <algorithm>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace sternmul::detail {
namespace {

/// Shares are multiples of this, which fills the lanes and is worth the start of a thread.
constexpr std::size_t share_unit = 32;

}  // namespace

std::size_t share_count(std::size_t items, Threads threads) {
  return std::clamp<std::size_t>(items / share_unit, 1, threads.count());
}

void run_shares(std::size_t items, Threads threads, void (*run)(const void*, Share),
                const void* context) {
  const std::size_t count = share_count(items, threads);
  if (count == 1) return run(context, {0, 0, items});

  const auto start = [&](std::size_t index) {
    return index == count ? items : items / share_unit * index / count * share_unit;
  };
  std::vector<std::exception_ptr> failures(count);
  const auto run_share = [&](std::size_t index) {
    try {
      run(context, {index, start(index), start(index + 1) - start(index)});
    } catch (...) {
      failures[index] = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> workers;
    workers.reserve(count - 1);
    for (std::size_t index = 1; index < count; ++index) {
      try {
        workers.emplace_back(run_share, index);
      } catch (const std::system_error&) {
        run_share(index);  // No thread was to be had.
      }
    }
    run_share(0);
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace sternmul::detail
