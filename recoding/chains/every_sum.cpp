// A chain is fixed by its sums, each of two earlier sums shifted left, and by the shifts that give
// its targets. The doublings of a sum form one line, cut into runs where it is read. Listing the
// sums alone is quick however cheap a doubling is.
//
// A sum that gives no target is a helper, and the search deepens by their number. Of all orders of
// a chain's sums it visits one: a target as soon as it can be made, and else the least helper.
#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "../analysis/big.hpp"
#include "draft.hpp"
#include "work_meter.hpp"

namespace sternmul::detail {
namespace {

class SumEnumeration {
 public:
  static constexpr std::size_t max_targets = 24;

  SumEnumeration(std::span<const mpz_class> targets, const ChainRules& rules, WorkMeter& meter,
                 BestChain& best)
      : rules_(rules),
        meter_(meter),
        best_(best),
        bound_(best.cost()),
        addition_(rules.model.steps.addition),
        least_doubling_(rules.least_doubling_cost()) {
    for (std::size_t count = 0; count < run_costs_.size(); ++count) {
      run_costs_[count] = rules.run_cost(count);
    }
    for (const mpz_class& target : targets) {
      targets_.push_back({target.get_ui(), {}, {}});
      largest_target_ = std::max(largest_target_, targets_.back().value);
    }
    limit_ = rules.subtraction ? 4 * std::bit_floor(largest_target_) : largest_target_;
    doublings_are_free_ = rules.run_cost(longest_for_every_sum + 2) == 0;
    for (Target& target : targets_) list_own_helpers(target);
  }

  /// Whether a chain with so many helpers could be the cheapest.
  [[nodiscard]] bool may_win(std::size_t helpers) const {
    return least_cost({0, 1, all_targets() & ~served_by(1), helpers}) < bound_;
  }

  void run(std::size_t helpers) {
    sums_.assign(1, {{1, {}, {}, false}, 1, 0, 1, 0});
    serve({0, 1, all_targets(), helpers}, served_by(1), 0);
  }

 private:
  using Value = std::uint64_t;
  using TargetSet = std::uint32_t;

  struct Operand {
    std::uint32_t sum = 0, shift = 0;
  };
  struct Way {
    Value value;
    Operand first, second;
    bool subtracted;
  };
  struct Sum {
    Way way;
    Value odd;
    std::uint32_t twos;
    std::uint64_t taps;  ///< The shifts at which it is read, and 0.
    TargetSet serves;
  };
  struct Target {
    Value value;
    Operand source;
    /// The values that make it without any other.
    std::vector<Value> own_helpers;
  };
  struct Position {
    std::uint64_t cost;
    Value largest;
    TargetSet open;
    std::size_t helpers;  ///< Still to come.
  };

  static std::uint32_t twos_in(Value value) {
    return static_cast<std::uint32_t>(std::countr_zero(value));
  }
  static Value odd_part(Value value) { return value >> twos_in(value); }
  static Value distance(Value a, Value b) { return a > b ? a - b : b - a; }

  [[nodiscard]] TargetSet all_targets() const { return (TargetSet{1} << targets_.size()) - 1; }
  [[nodiscard]] std::uint32_t last() const { return static_cast<std::uint32_t>(sums_.size() - 1); }
  [[nodiscard]] Value value_of(Operand operand) const {
    return sums_[operand.sum].way.value << operand.shift;
  }

  [[nodiscard]] TargetSet served_by(Value value) const {
    TargetSet served = 0;
    for (std::size_t i = 0; i < targets_.size(); ++i) {
      const Value target = targets_[i].value;
      if (target >= value && odd_part(target) == odd_part(value)) served |= TargetSet{1} << i;
    }
    return served;
  }

  void list_own_helpers(Target& target) const {
    const auto list = [&](Value factor) {
      if (target.value % factor != 0) return;
      for (Value helper = target.value / factor;; helper /= 2) {
        target.own_helpers.push_back(helper);
        if (helper % 2 != 0) break;
      }
    };
    for (Value power = 2; power <= limit_; power *= 2) {
      list(power + 1);
      if (rules_.subtraction && power > 2) list(power - 1);
    }
  }

  /// Each odd part needs a sum, and any step at most doubles the largest value.
  [[nodiscard]] std::uint64_t least_cost(const Position& at) const {
    std::size_t additions = at.helpers;
    for (TargetSet left = at.open; left != 0; ++additions) {
      const Value odd = odd_part(targets_[twos_in(left)].value);
      left &= targets_.size() == 1 ? 0 : ~served_by(odd);
    }
    std::size_t growth = 0;
    if (at.largest < largest_target_) {
      growth = static_cast<std::size_t>(std::countl_zero(at.largest) -
                                        std::countl_zero(largest_target_));
      // An addition, which is of unequal values, less than doubles.
      if (at.largest << growth < largest_target_ + (additions > 0 ? 1 : 0)) ++growth;
    }
    const std::uint64_t step = std::min(least_doubling_, addition_);
    return at.cost + additions * addition_ + (growth - std::min(growth, additions)) * step;
  }

  /// What reading this adds to the cost of its line of doublings.
  [[nodiscard]] std::uint64_t tap_cost(Operand operand) const {
    const std::uint64_t taps = sums_[operand.sum].taps;
    const auto below = static_cast<std::size_t>(std::countl_zero(taps << (63 - operand.shift)));
    if (taps >> operand.shift == 0) return run_costs_[below];
    const std::size_t above = twos_in(taps >> operand.shift);
    return run_costs_[below] + run_costs_[above] - run_costs_[below + above];
  }

  /// Returns the taps as they were.
  std::uint64_t tap(Operand operand, Position& at) {
    at.cost += tap_cost(operand);
    at.largest = std::max(at.largest, value_of(operand));
    std::uint64_t& taps = sums_[operand.sum].taps;
    return std::exchange(taps, taps | std::uint64_t{1} << operand.shift);
  }

  /// Decides for each of `candidates` whether it comes from the newest sum.
  void serve(Position at, TargetSet candidates, TargetSet served) {
    if (candidates == 0) {
      sums_.back().serves = served;
      if (last() > 0 && !is_in_order(at)) return;
      if (at.open == 0) {
        if (at.cost < bound_) record(at.cost);
      } else if (least_cost(at) < bound_) {
        extend(at);
      }
      return;
    }
    const std::uint32_t index = twos_in(candidates);
    const TargetSet bit = TargetSet{1} << index;
    Target& target = targets_[index];
    target.source = {last(), twos_in(target.value) - sums_.back().twos};
    Position next = at;
    next.open &= ~bit;
    const std::uint64_t taps = tap(target.source, next);
    serve(next, candidates & ~bit, served | bit);
    sums_.back().taps = taps;
    if (!doublings_are_free_ && target.value != sums_.back().way.value) {
      serve(at, candidates & ~bit, served);
    }
  }

  /// Also counts the newest sum if it is a helper.
  bool is_in_order(Position& at) const {
    const Sum& sum = sums_.back();
    if (sum.serves == 0 && at.helpers-- == 0) return false;
    const std::uint32_t previous = last() - 1;
    if (previous == 0 || sum.way.first.sum == previous || sum.way.second.sum == previous)
      return true;
    const Sum& before = sums_[previous];
    if ((sum.serves == 0) != (before.serves == 0)) return sum.serves == 0;
    return sum.way.value > before.way.value;
  }

  void append(const Way& way, Position at) {
    meter_.spend(10 + 2 * sums_.size());
    if (!meter_.has_work()) return;
    const std::uint32_t twos = twos_in(way.value);
    const Value odd = way.value >> twos;
    for (const Sum& sum : sums_) {
      if (sum.odd == odd && (sum.twos == twos || (doublings_are_free_ && sum.twos < twos))) return;
    }
    at.cost += addition_;
    at.largest = std::max(at.largest, way.value);
    const std::uint64_t first_taps = tap(way.first, at), second_taps = tap(way.second, at);
    if (at.cost < bound_) {
      meter_.spend(30 + 20 * targets_.size());
      sums_.push_back({way, odd, twos, 1, 0});
      serve(at, served_by(way.value) & at.open, 0);
      sums_.pop_back();
    }
    sums_[way.second.sum].taps = second_taps;
    sums_[way.first.sum].taps = first_taps;
  }

  /// Appends `value` in each way that there is. One operand has no more twos than it.
  void append_each_way(Value value, const Position& at) {
    const std::uint32_t twos = twos_in(value), count = last() + 1;
    for (std::uint32_t a = 0; a < count; ++a) {
      for (Operand near{a, 0}; sums_[a].twos + near.shift <= twos; ++near.shift) {
        meter_.spend(12 + 2 * count);
        const Value x = value_of(near);
        const auto pair_with = [&](Value y) {
          if (y == 0 || y == x || std::max(x, y) > limit_) return;
          const std::uint32_t its_twos = twos_in(y);
          // Each pair once.
          if (std::pair(its_twos, y) < std::pair(twos_in(x), x)) return;
          for (std::uint32_t b = 0; b < count; ++b) {
            if (sums_[b].odd != y >> its_twos || sums_[b].twos > its_twos) continue;
            const Operand far{b, its_twos - sums_[b].twos};
            append({value, x > y ? near : far, x > y ? far : near, x + y != value}, at);
          }
        };
        if (rules_.subtraction || x < value) pair_with(distance(value, x));
        if (rules_.subtraction) pair_with(value + x);
      }
    }
  }

  /// The value, and each that doubles to it.
  void append_each_half(Value value, const Position& at) {
    if (value == 0 || value > limit_) return;
    for (std::uint32_t shift = twos_in(value) + 1; shift-- > 0;)
      append_each_way(value >> shift, at);
  }

  void extend(const Position& at) {
    for (TargetSet left = at.open; left != 0; left &= left - 1) {
      append_each_half(targets_[twos_in(left)].value, at);
    }
    if (at.helpers == 1) append_last_helper(at);
    if (at.helpers > 1) append_any_helper(at);
  }

  /// The sum that follows it gives a target, so it is found from there.
  void append_last_helper(const Position& at) {
    const std::uint32_t count = last() + 1;
    for (TargetSet left = at.open; left != 0; left &= left - 1) {
      const Target& target = targets_[twos_in(left)];
      for (const Value helper : target.own_helpers) append_each_way(helper, at);
      for (Value goal = target.value;; goal /= 2) {
        for (std::uint32_t a = 0; a < count && may_go_on(at); ++a) {
          for (Operand other{a, 0}; value_of(other) <= limit_; ++other.shift) {
            const Value x = value_of(other);
            if (at.cost + tap_cost(other) + 2 * addition_ >= bound_) continue;
            if (rules_.subtraction || x < goal) append_each_half(distance(goal, x), at);
            if (rules_.subtraction) append_each_half(goal + x, at);
          }
        }
        if (goal % 2 != 0) break;
      }
    }
  }

  void append_any_helper(const Position& at) {
    const std::uint32_t count = last() + 1;
    for (std::uint32_t a = count; a-- > 0;) {
      for (Operand first{a, 0}; value_of(first) <= limit_ && may_go_on(at); ++first.shift) {
        const Value x = value_of(first);
        for (std::uint32_t b = 0; b < count; ++b) {
          for (Operand second{b, 0}; value_of(second) < x; ++second.shift) {
            // A free shift that both have can wait until after the sum.
            if (doublings_are_free_ && first.shift > 0 && second.shift > 0) break;
            const Value y = value_of(second);
            if (x + y <= limit_) append({x + y, first, second, false}, at);
            if (rules_.subtraction) append({x - y, first, second, true}, at);
          }
        }
      }
    }
  }

  [[nodiscard]] bool may_go_on(const Position& at) const {
    return meter_.has_work() && least_cost(at) < bound_;
  }

  void record(std::uint64_t cost) {
    std::vector<ChainStep> steps;
    const auto append_step = [&](ChainStep step) {
      steps.push_back(step);
      return static_cast<std::uint32_t>(steps.size());
    };
    // By sum and shift; 0 until it is made.
    std::vector<std::array<std::uint32_t, 64>> indices(sums_.size());
    const auto index_of = [&](Operand operand) {
      auto& line = indices[operand.sum];
      for (std::uint32_t from = 0, to = 1; to <= operand.shift; ++to) {
        if ((sums_[operand.sum].taps >> to & 1) == 0) continue;
        if (line[to] == 0) line[to] = append_step({ChainOperation::twice, line[from], to - from});
        from = to;
      }
      return line[operand.shift];
    };
    for (std::size_t i = 1; i < sums_.size(); ++i) {
      const Way& way = sums_[i].way;
      indices[i][0] = append_step({way.subtracted ? ChainOperation::subtract : ChainOperation::add,
                                   index_of(way.first), index_of(way.second)});
    }
    std::vector<std::uint32_t> results;
    for (const Target& target : targets_) results.push_back(index_of(target.source));
    const JointChain joint(AdditionChain(std::move(steps)), std::move(results));
    // A draft orders the steps better, but may cut a run to reuse a value.
    ChainDraft draft;
    best_.offer(draft.finish(draft.multiply(ChainDraft::one, joint)));
    if (best_.cost() > cost) best_.offer(joint);
    bound_ = std::min(cost, best_.cost());
  }

  const ChainRules& rules_;
  WorkMeter& meter_;
  BestChain& best_;
  std::uint64_t bound_, addition_, least_doubling_;
  std::array<std::uint64_t, 64> run_costs_{};
  bool doublings_are_free_ = false;
  std::vector<Target> targets_;
  Value largest_target_ = 1;
  /// No value passes this.
  Value limit_ = 0;
  std::vector<Sum> sums_;
};

}  // namespace

void try_every_sum(std::span<const mpz_class> targets, const ChainRules& rules,
                   const ChainBudget& budget, BestChain& best) {
  std::size_t length = 0;
  for (const mpz_class& target : targets) length = std::max(length, bit_length_of(target));
  if (length > longest_for_every_sum || targets.size() > SumEnumeration::max_targets) return;
  // Where it is likely to end, no other strategy needs its work.
  const ChainBudget own = budget.part(budget.work * (length <= 22 ? 6 : 1), 0, 1);
  WorkMeter meter(own);

  // With free doublings it is soon known how many helpers are too few.
  std::size_t helpers = 0;
  if (targets.size() == 1 && rules.model.steps.doubling > 0) {
    const ChainRules counting{rules.subtraction, {{0, 1}}};
    BestChain fewest(counting);
    fewest.offer(best.joint());
    SumEnumeration count(targets, counting, meter, fewest);
    for (; count.may_win(helpers) && meter.has_work(); ++helpers) count.run(helpers);
    best.offer(fewest.joint());
    helpers = std::max<std::size_t>(fewest.chain().additions(), 1) - 1;
  }
  SumEnumeration enumeration(targets, rules, meter, best);
  for (; enumeration.may_win(helpers) && meter.has_work(); ++helpers) enumeration.run(helpers);
  if (meter.has_work()) best.settle();
}

}  // namespace sternmul::detail
