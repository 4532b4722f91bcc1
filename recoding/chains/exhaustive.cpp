#include <algorithm>
#include <array>
#include <bit>

#include "../analysis/big.hpp"
#include "draft.hpp"
#include "work_meter.hpp"

namespace sternmul::detail {
namespace {

/// Iterative deepening through the chains that cost less than the best so far. Their values are
/// positive, since a chain's absolute values are a chain too.
class ChainEnumeration {
 public:
  static constexpr std::size_t max_bits = 24;

  ChainEnumeration(const ChainProblem& problem, const ChainBudget& budget, BestChain& best)
      : problem_(problem),
        best_(best),
        n_(problem.n.get_si()),
        cheapest_step_(std::min(problem.costs.doubling, problem.costs.addition)),
        bound_(best.cost()),
        meter_(budget) {
    const auto twos = static_cast<std::size_t>(std::countr_zero(static_cast<std::uint64_t>(n_)));
    for (std::size_t steps = 0; steps <= max_length; ++steps) {
      // If not all steps can be doublings, one gains at most a half.
      const std::int64_t gain =
          steps < twos + 2 ? std::int64_t{1} << steps : std::int64_t{3} << (steps - 2);
      least_to_reach_[steps] = (n_ + gain - 1) / gain;
    }
  }

  /// Whether it ended within its work.
  bool run() {
    for (length_ = 1; length_ <= max_length && meter_.has_work(); ++length_) {
      longer_may_win_ = false;
      extend(0, 1, 1, 0);
      if (!longer_may_win_) return meter_.has_work();
    }
    return false;
  }

 private:
  static constexpr std::size_t max_length = 40;

  using IndexSet = std::uint64_t;

  struct Link {
    std::int64_t value;
    ChainStep step;

    [[nodiscard]] IndexSet operands() const {
      const bool doubles = step.operation == ChainOperation::twice;
      return IndexSet{1} << step.first | IndexSet{1} << (doubles ? step.first : step.second);
    }
  };

  [[nodiscard]] std::uint64_t cost_of(const Link& link) const {
    return link.step.operation == ChainOperation::twice ? problem_.costs.doubling
                                                        : problem_.costs.addition;
  }

  [[nodiscard]] std::size_t steps_from(std::int64_t largest) const {
    std::size_t steps = 1;
    while (largest < least_to_reach_[steps]) ++steps;
    return steps;
  }

  /// A best chain reads every value but its last. The sum of the largest value and the unread ones
  /// at most doubles in a step, and does not grow in a step that leaves one fewer unread.
  [[nodiscard]] std::size_t steps_to_read(IndexSet unread, std::int64_t largest) const {
    std::int64_t sum = largest;
    for (IndexSet left = unread; left != 0; left &= left - 1) {
      const std::int64_t value = chain_[static_cast<std::size_t>(std::countr_zero(left))].value;
      if (value != largest) sum += value;
    }
    auto steps = static_cast<std::size_t>(std::popcount(unread)) - 1;
    for (; sum < n_; sum *= 2) ++steps;
    return std::max<std::size_t>(steps, 1);
  }

  /// Whether a chain of `last` steps, and at least `steps` more, is within the length and the
  /// bound.
  bool is_promising(std::size_t last, std::size_t steps, std::uint64_t cost) {
    const std::uint64_t closing = n_ % 2 != 0 ? problem_.costs.addition : cheapest_step_;
    if (cost + (steps - 1) * cheapest_step_ + closing >= bound_) return false;
    if (last + steps <= length_) return true;
    longer_may_win_ = true;
    return false;
  }

  /// The steps that may follow, to values from `least` on. Of all orders of a chain's steps, only
  /// that which takes the least value first is visited, so a step that does not read the last value
  /// must exceed it.
  void list_links(std::uint32_t last, std::int64_t least, std::vector<Link>& links) const {
    // The closing step reads the last value, or a shorter chain had been met.
    for (std::uint32_t i = last + 1 == length_ ? last : 0; i <= last; ++i) {
      const std::int64_t from = i == last ? least : std::max(least, chain_[last].value + 1);
      const auto list = [&](std::int64_t value, ChainStep step) {
        if (value >= from && (problem_.subtraction || value <= n_)) links.push_back({value, step});
      };
      const std::int64_t a = chain_[i].value;
      if (!problem_.subtraction && 2 * a < from) continue;
      list(2 * a, {ChainOperation::twice, i, 1});
      for (std::uint32_t j = 0; j < i; ++j) {
        const std::int64_t b = chain_[j].value;
        list(a + b, {ChainOperation::add, i, j});
        if (!problem_.subtraction) continue;
        list(std::abs(a - b), {ChainOperation::subtract, a > b ? i : j, a > b ? j : i});
      }
    }
  }

  void extend(std::uint32_t last, std::int64_t largest, IndexSet unread, std::uint64_t cost) {
    std::vector<Link>& links = links_[last];
    links.clear();
    const std::int64_t needed = least_to_reach_[length_ - last - 1];
    list_links(last, largest < needed ? needed : 1, links);
    // The steps left out could serve only a longer chain.
    if (largest < needed) is_promising(last + 1, steps_from(needed - 1), cost + cheapest_step_);
    meter_.spend(10 + 4 * last + 10 * links.size());
    for (auto link = links.begin(); link != links.end() && meter_.has_work(); ++link) {
      const std::uint64_t next_cost = cost + cost_of(*link);
      const std::int64_t next_largest = std::max(largest, link->value);
      chain_[last + 1] = *link;
      if (link->value == n_) {
        if (next_cost < bound_) record(last + 1, next_cost);
        continue;
      }
      const auto repeats = [&](const Link& other) { return other.value == link->value; };
      const auto is_as_good = [&](const Link& other) {
        return repeats(other) && cost_of(other) <= cost_of(*link);
      };
      if (!is_promising(last + 1, steps_from(next_largest), next_cost) ||
          std::any_of(chain_.begin(), chain_.begin() + last + 1, repeats) ||
          std::any_of(links.begin(), link, is_as_good)) {
        continue;
      }
      // The step stands for all that make its value, so it reads what any of them does.
      IndexSet next_unread = unread | IndexSet{2} << last;
      for (const Link& other : links)
        next_unread &= repeats(other) ? ~other.operands() : ~IndexSet{0};
      if (is_promising(last + 1, steps_to_read(next_unread, next_largest), next_cost)) {
        extend(last + 1, next_largest, next_unread, next_cost);
      }
    }
  }

  void record(std::size_t last, std::uint64_t cost) {
    std::vector<ChainStep> steps;
    for (std::size_t i = 1; i <= last; ++i) steps.push_back(chain_[i].step);
    ChainDraft draft;
    best_.offer(draft.finish(draft.multiply(ChainDraft::one, AdditionChain(std::move(steps)))));
    bound_ = cost;
  }

  const ChainProblem& problem_;
  BestChain& best_;
  std::int64_t n_;
  std::uint64_t cheapest_step_;
  /// By the number of steps left, how large a value the chain needs.
  std::array<std::int64_t, max_length + 1> least_to_reach_{};
  std::uint64_t bound_;
  WorkMeter meter_;
  std::size_t length_ = 0;
  bool longer_may_win_ = false;
  std::array<Link, max_length + 1> chain_{{{1, {}}}};
  std::array<std::vector<Link>, max_length> links_;
};

}  // namespace

void try_every_chain(const ChainProblem& problem, const ChainBudget& budget, BestChain& best) {
  const bool is_doubled_one = mpz_popcount(problem.n.get_mpz_t()) == 1;
  if (is_doubled_one && problem.costs.doubling <= problem.costs.addition) return best.settle();
  const std::size_t length = bit_length_of(problem.n);
  if (length > ChainEnumeration::max_bits) return;
  // Up to 16 bits it is likely to end, and then no other strategy needs its work.
  const ChainBudget own = budget.part(budget.work * (length <= 16 ? 8 : 1), 0, 1);
  if (ChainEnumeration(problem, own, best).run()) best.settle();
}

}  // namespace sternmul::detail
