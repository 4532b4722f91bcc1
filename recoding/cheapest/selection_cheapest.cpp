// The cheapest members of a set, as a tournament: short searches for many, full ones for the best.
#include <algorithm>
#include <atomic>
#include <sternmul/recoding/detail/task_team.hpp>
#include <thread>

#include "../analysis/big.hpp"
#include "../chains/brief_search.hpp"
#include "../selection/effort.hpp"
#include "building.hpp"
#include "member_source.hpp"

namespace sternmul {
namespace detail {
namespace {

/// How many members go to each stage. The longer they are, the longer each takes.
struct StageSizes {
  StageSizes(std::size_t bits, std::uint32_t effort)
      : small_set(bits <= 12 ? std::size_t{1} << 13 : for_length(256, bits)),
        listed(std::clamp(for_length(std::size_t{1024} * effort, bits), small_set,
                          std::size_t{1} << 20)),
        drawn(std::min(listed, for_length(std::size_t{16} * effort, bits))),
        runners_up(std::min(listed, for_length(std::size_t{4} * effort, bits))) {}

  static std::size_t for_length(std::size_t at_64_bits, std::size_t bits) {
    return std::max<std::size_t>(1, at_64_bits * 64 / std::max<std::size_t>(bits, 64));
  }

  std::size_t small_set;
  std::size_t listed;
  std::size_t drawn;
  std::size_t runners_up;
};

/// The search for a stage whose progress is the whole's from `from` to `to`.
ChainSearch for_stage(ChainSearch search, double from, double to) {
  search.progress = [whole = std::move(search.progress), from, to](double done) {
    if (whole) whole(std::min(to, from + done * (to - from)));
  };
  return search;
}

using ChainFinder = AdditionChain(const mpz_class& n, const ChainSearch& search);

/// The threads share the members, and any that are left over help with each one's search.
void search_each(const std::vector<mpz_class>& members, ChainFinder* find,
                 const ChainSearch& search, ChainBoard& board) {
  if (members.empty()) return;
  TaskTeam team{search.threads};
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<std::size_t> finished = 0;
  std::atomic<bool> has_failed = false;
  std::vector<AdditionChain> chains(members.size());
  const auto search_one = [&](std::size_t i) {
    if (has_failed) return;
    ChainSearch one = search;
    one.threads = Threads{std::max<std::size_t>(1, team.size() / members.size())};
    one.progress = [&](double done) {
      if (std::this_thread::get_id() != caller) return;
      search.progress((static_cast<double>(finished) + done) / static_cast<double>(members.size()));
    };
    try {
      chains[i] = find(members[i], one);
    } catch (...) {
      has_failed = true;
      throw;
    }
    ++finished;
  };
  team.run(members.size(), search_one).rethrow();
  for (std::size_t i = 0; i < members.size(); ++i) {
    const std::uint64_t cost = cost_of(chains[i], search.cost_model());
    board.offer({members[i], std::move(chains[i]), cost});
  }
  search.progress(1);
}

std::vector<mpz_class> leaders_of(const ChainBoard& board, std::size_t count) {
  std::vector<mpz_class> integers;
  for (ChainedMember& member : board.best(count)) integers.push_back(std::move(member.n));
  return integers;
}

}  // namespace
}  // namespace detail

CheapestMembers Selection::cheapest(std::size_t size, const ChainSearch& search,
                                    std::uint32_t patience) const {
  using namespace detail;
  const SearchOptions options{search.threads, for_stage(search, 0, 0.2).progress, patience};
  require_valid(options);
  check_chain_search(candidates() == 0 ? 1 : plan_->member_of(plan_->unrank(0)), search);
  if (candidates() == 0) return {};
  if (size == 0) return {{}, Coverage::part};
  size = std::min(size, SIZE_MAX / 2);  // so that sums with it do not wrap

  const StageSizes sizes{std::max(bit_length_of(plan_->member_of(plan_->range.first)),
                                  bit_length_of(plan_->member_of(plan_->range.last))),
                         search.effort};
  const FilterWork filters{*plan_};
  const MemberSource::Wishes wishes{size, std::max(size, sizes.listed), sizes.drawn, search.effort,
                                    search.seed};
  const StartingMembers start = MemberSource{*this, filters, wishes, options}.gather();
  ChainBoard board{size + sizes.runners_up};
  if (start.is_whole_set && start.members.size() <= std::max(size, sizes.small_set)) {
    search_each(start.members, find_chain, for_stage(search, 0.2, 1), board);
    return {board.best(size), Coverage::every_member};
  }

  search_each(start.members, find_chain_briefly, for_stage(search, 0.2, 0.4), board);
  ChainSearch second_look = for_stage(search, 0.4, 0.5);
  second_look.effort = 1;
  search_each(leaders_of(board, sizes.runners_up), find_chain, second_look, board);
  build_members(*plan_, filters, size, for_stage(search, 0.5, 0.85), board);
  const std::vector<mpz_class> finalists = leaders_of(board, size);
  if (finalists.empty() && start.abandoned) std::rethrow_exception(start.abandoned);
  search_each(finalists, find_chain, for_stage(search, 0.85, 1), board);
  return {board.best(size), start.is_whole_set ? Coverage::every_member_briefly : Coverage::part};
}

}  // namespace sternmul
