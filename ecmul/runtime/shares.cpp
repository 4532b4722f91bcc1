#include <sternmul/ecmul/detail/shares.hpp>

#include <algorithm>
#include <functional>

#include <sternmul/recoding/detail/task_team.hpp>

namespace sternmul::detail {
namespace {

/// Shares are multiples of this, which fills the lanes and is worth the start of a thread.
constexpr std::size_t share_unit = 32;

}  // namespace

std::size_t share_count(std::size_t items, Threads threads) {
  return std::clamp<std::size_t>(items / share_unit, 1, threads.count());
}

void run_shares(std::size_t items, std::size_t count, void (*run)(const void*, Share),
                const void* context) {
  if (count == 1) return run(context, {0, 0, items});

  const auto start = [&](std::size_t index) {
    return index == count ? items : items / share_unit * index / count * share_unit;
  };
  const auto run_share = [&](std::size_t index) {
    run(context, {index, start(index), start(index + 1) - start(index)});
  };
  // By reference, since a copy would take memory.
  TaskTeam(Threads{count}).run(count, std::cref(run_share)).rethrow();
}

}  // namespace sternmul::detail
