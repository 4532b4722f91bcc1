#include <algorithm>
#include <bit>
#include <deque>

#include <sternmul/recoding/detail/task_team.hpp>

#include "../analysis/big.hpp"
#include "walker.hpp"

namespace sternmul::detail {
namespace {

constexpr std::size_t narrowest_trellis = 64;
constexpr std::size_t widest_trellis = 4096;
/// The most work between two reports of progress.
constexpr std::uint64_t slice_work = 100'000'000;

/// Independent walks, each from hot to cold.
struct Annealing {
  std::uint64_t walks;
  std::uint64_t work_each;
  /// Every other walk has half of this.
  std::size_t width;
  Score hot, cold;

  void run(const ChainProblem& problem, const ChainBudget& budget, BestChain& best) const {
    const std::uint64_t slices = std::max<std::uint64_t>(16, work_each / slice_work);
    TaskTeam team(budget.threads);
    for (std::uint64_t first = 0; first < walks;) {
      // The team shrinks if it cannot start a thread.
      const std::size_t count = std::min<std::uint64_t>(team.size(), walks - first);
      std::deque<DictionaryWalker> walkers;
      for (std::uint64_t i = first; i < first + count; ++i) {
        walkers.emplace_back(problem, std::max(narrowest_trellis, width >> i % 2),
                             scramble(budget.seed) + i);
      }
      for (std::uint64_t slice = 0; slice < slices; ++slice) {
        const Score temperature =
            hot - (hot - cold) * static_cast<Score>(slice) / static_cast<Score>(slices - 1);
        team.run(count, [&](std::size_t i) { walkers[i].walk(work_each / slices, temperature); })
            .rethrow();
        budget.progress(static_cast<double>(first * slices + (slice + 1) * count) /
                        static_cast<double>(walks * slices));
      }
      for (DictionaryWalker& walker : walkers) best.offer(walker.best_chain());
      first += count;
    }
  }
};

/// An integer of few additions has few good dictionaries, which many short and hot walks find. One
/// of many additions repays a few long walks on a wide trellis. The constants were fitted by trial.
Annealing plan_annealing(std::uint64_t bits, std::uint64_t additions, std::uint64_t work) {
  work = work / 32 * std::min<std::uint64_t>(additions, 32);
  mpz_class wanted;
  mpz_ui_pow_ui(wanted.get_mpz_t(), additions, 5);
  wanted = sqrt(3 * wanted * work) + 1'000'000;
  // An even number, for the two widths.
  const std::uint64_t walks = 2 * std::max<std::uint64_t>(1, work / wanted.get_ui() / 2);
  const std::uint64_t work_each = work / walks;
  const std::uint64_t affordable = work_each / (100 * bits * additions);
  const std::uint64_t width = std::clamp<std::uint64_t>(
      std::min(additions * additions * 3 / 4, affordable),
      std::clamp<std::uint64_t>(4 * additions, narrowest_trellis, 512), widest_trellis);
  const Score hot = additions < 24 ? 280 : 220;
  return {walks, work_each, std::bit_floor(width), hot, additions < 24 ? 180 : 110};
}

}  // namespace

void try_dictionaries(const ChainProblem& problem, const ChainBudget& budget, BestChain& best) {
  // A short first walk shows how many additions n takes.
  DictionaryWalker scout(problem, 2 * narrowest_trellis, ~budget.seed);
  scout.walk(std::min(budget.work / 64, slice_work), 200);
  best.offer(scout.best_chain());
  const std::size_t additions = std::max<std::size_t>(1, best.chain().additions());
  plan_annealing(bit_length_of(problem.n), additions, budget.work).run(problem, budget, best);
}

}  // namespace sternmul::detail
