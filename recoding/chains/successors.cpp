// A greedy chain through many short integers, after the idea of Voronenko and Püschel's Hcub. A
// successor is an odd value that one more sum would make. Any target among them is taken at once,
// and else the successor that would turn most targets into successors.
#include <algorithm>
#include <bit>
#include <set>
#include <unordered_map>

#include "../analysis/big.hpp"
#include "dice.hpp"
#include "draft.hpp"
#include "transforms.hpp"
#include "work_meter.hpp"

namespace sternmul::detail {
namespace {

class SuccessorWalk {
 public:
  static constexpr std::size_t max_bits = 32;

  SuccessorWalk(std::span<const mpz_class> targets, const ChainRules& rules, WorkMeter& meter,
                Dice& dice)
      : targets_(targets),
        subtraction_(rules.subtraction),
        meter_(meter),
        dice_(dice),
        limit_(std::int64_t{2} << bit_length_of(targets.back())) {
    for (const mpz_class& target : targets) open_.insert(odd_part(target.get_si()));
    take(1, ChainDraft::one);
  }

  /// Nothing if the work or the room runs out.
  std::optional<JointChain> run() {
    while (!open_.empty()) {
      if (!meter_.has_work() || successors_.size() > max_successors) return std::nullopt;
      meter_.spend(20 * open_.size());
      const auto ready =
          std::ranges::find_if(open_, [&](Value t) { return successors_.contains(t); });
      if (const Value next = ready != open_.end() ? *ready : best_bridge(); next != 0) {
        take(next, make(successors_.at(next)));
      } else {
        open_.insert(lightest_bridge());
      }
    }
    std::vector<ChainDraft::Node> results;
    for (const mpz_class& target : targets_) {
      const auto twos = static_cast<std::size_t>(std::countr_zero(target.get_ui()));
      results.push_back(draft_.twice(made_.at(odd_part(target.get_si())), twos));
    }
    return draft_.finish(results);
  }

 private:
  static constexpr std::size_t max_successors = 1 << 20;

  using Value = std::int64_t;
  /// The magnitude of (high << shift) + low, where low may be negative.
  struct Way {
    Value high, low;
    std::size_t shift;
  };

  static Value odd_part(Value value) { return value >> std::countr_zero(std::uint64_t(value)); }

  ChainDraft::Node make(const Way& way) {
    ChainDraft::Node a = draft_.twice(made_.at(way.high), way.shift),
                     b = made_.at(std::abs(way.low));
    if (draft_.value(a) < draft_.value(b)) std::swap(a, b);
    return draft_.shift_and_add(a, 0, b, way.low < 0);
  }

  void take(Value value, ChainDraft::Node node) {
    made_.emplace(value, node);
    open_.erase(value);
    const auto list = [&](Value high, Value low) {
      for (std::size_t shift = 1; high << shift <= limit_; ++shift) {
        meter_.spend(50);
        const Way way{high, low, shift};
        const Value sum = std::abs((high << shift) + low);
        if (sum > limit_) continue;
        Way& known = successors_.try_emplace(sum, way).first->second;
        if (shift < known.shift) known = way;
      }
    };
    for (const auto& [other, its_node] : made_) {
      for (const Value sign : {1, -1}) {
        if (sign < 0 && !subtraction_) break;
        list(value, sign * other);
        list(other, sign * value);
      }
    }
  }

  /// Visits the values from which one sum would make the target.
  template <class Visit>
  void for_each_bridge(Value target, const Visit& visit) {
    const auto consider = [&](Value value) {
      meter_.spend(25);
      if (subtraction_ ? value != 0 : value > 0) visit(odd_part(std::abs(value)));
    };
    for (const auto& [value, node] : made_) {
      for (Value shifted = value; shifted <= limit_; shifted *= 2) {
        consider(target - shifted);
        if (subtraction_ && target + shifted <= limit_) consider(target + shifted);
      }
    }
    for (Value power = 2; power <= target + 1; power *= 2) {
      if (target % (power + 1) == 0) consider(target / (power + 1));
      if (subtraction_ && power > 2 && target % (power - 1) == 0) consider(target / (power - 1));
    }
  }

  /// 0 if no successor is a bridge.
  Value best_bridge() {
    std::map<Value, std::set<Value>> served;
    for (const Value target : open_) {
      for_each_bridge(target, [&](Value bridge) {
        if (!successors_.contains(bridge)) return;
        meter_.spend(150);
        served[bridge].insert(target);
      });
    }
    std::pair<std::size_t, Value> best{0, 0};
    for (const auto& [bridge, targets] : served) {
      best = std::max(best, {targets.size() * 256 + dice_.below(300), bridge});
    }
    return best.second;
  }

  /// A new target: of fewer digits than any other, and one sum from one of them.
  Value lightest_bridge() {
    std::pair<std::size_t, Value> best{~std::size_t{0}, 0};
    for (const Value target : open_) {
      for_each_bridge(target, [&](Value bridge) {
        const auto marks = static_cast<std::uint64_t>(subtraction_ ? 3 * bridge ^ bridge : bridge);
        best = std::min(best, {std::size_t(std::popcount(marks)) * 256 + dice_.below(256), bridge});
      });
    }
    return best.second;
  }

  std::span<const mpz_class> targets_;
  bool subtraction_;
  WorkMeter& meter_;
  Dice& dice_;
  Value limit_;
  ChainDraft draft_;
  std::set<Value> open_;
  std::map<Value, ChainDraft::Node> made_;
  std::unordered_map<Value, Way> successors_;
};

}  // namespace

void try_successors(std::span<const mpz_class> targets, const ChainRules& rules,
                    const ChainBudget& budget, BestChain& best) {
  if (bit_length_of(targets.back()) > SuccessorWalk::max_bits) return;
  WorkMeter meter(budget);
  Dice dice(budget.seed);
  while (meter.has_work()) {
    const std::optional<JointChain> joint = SuccessorWalk(targets, rules, meter, dice).run();
    if (!joint) break;
    const AdditionChain& chain = joint->chain();
    meter.spend(20'000 + 100 * chain.additions() * (chain.additions() + chain.doublings()));
    best.offer(*joint);
    if (rules.model.steps.doubling > 0) best.offer(rewired(*joint, rules));
  }
}

}  // namespace sternmul::detail
