// A cheapest path through what the variables can hold. Under a cap the order of the steps matters,
// and it may pay to make a value twice or to let one be negative, so a state is the whole machine.
#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <queue>
#include <unordered_map>

#include "../analysis/big.hpp"
#include "dice.hpp"
#include "work_meter.hpp"

namespace sternmul::detail {
namespace {

class ProgramEnumeration {
 public:
  static constexpr std::size_t max_bits = 20;
  static constexpr std::size_t max_variables = 5;

  ProgramEnumeration(std::span<const mpz_class> targets, const ChainRules& rules,
                     const ChainBudget& budget, BestChain& best)
      : rules_(rules), meter_(budget), best_(best), bound_(best.cost()) {
    for (const mpz_class& target : targets) {
      targets_.push_back(static_cast<Value>(target.get_si()));
      largest_target_ = std::max(largest_target_, std::abs(targets_.back()));
    }
    limit_ = rules.subtraction ? Value{2} << bit_length_of(largest_target_) : largest_target_;
  }

  /// Whether it ended within its work.
  bool run() {
    Variables start;
    start.fill(vacant);
    reach(start, {});
    while (!queue_.empty()) {
      if (!meter_.has_work() || states_.size() > max_states) return false;
      const Waiting next = queue_.top();
      queue_.pop();
      const State& state = states_[next.index];
      if (newest_.at(state.variables) != next.index) continue;
      if (std::all_of(targets_.begin(), targets_.end(),
                      [&](Value target) { return holds(state.variables, target); })) {
        record(next.index);
        break;
      }
      expand(next.index);
    }
    return true;
  }

 private:
  static constexpr std::size_t max_states = 1 << 20;

  using Value = std::int32_t;
  /// In rising order. The base, 1, is besides them.
  using Variables = std::array<Value, max_variables>;
  static constexpr Value vacant = std::numeric_limits<Value>::max();

  /// The step into a state. Its operands are values, or a value and a count.
  struct Arrival {
    std::uint64_t cost = 0;
    std::uint32_t steps = 0, from = 0;
    ChainOperation operation = ChainOperation::twice;
    Value first = 0, second = 0, result = 0;
  };
  struct State {
    Variables variables;
    Arrival arrival;
  };
  struct Waiting {
    std::uint64_t least_cost;
    std::uint32_t steps, index;

    bool operator>(const Waiting& other) const {
      return std::tie(least_cost, steps, index) >
             std::tie(other.least_cost, other.steps, other.index);
    }
  };
  struct VariablesHash {
    std::size_t operator()(const Variables& variables) const {
      std::uint64_t hash = 0;
      for (const Value value : variables) hash = hash * 0x9e3779b97f4a7c15 + std::uint32_t(value);
      return scramble(hash);
    }
  };

  static bool holds(const Variables& variables, Value value) {
    return value == 1 || std::find(variables.begin(), variables.end(), value) != variables.end();
  }
  static bool doubles_to(std::int64_t value, Value target) {
    if (value == 0 || target == 0) return value == target;
    const int shift =
        std::countr_zero(std::uint64_t(target)) - std::countr_zero(std::uint64_t(value));
    return shift >= 0 && value * (std::int64_t{1} << shift) == target;
  }

  /// A target that no value doubles to needs an addition, and any step at most doubles.
  [[nodiscard]] std::uint64_t least_to_come(const Variables& variables) const {
    std::size_t additions = 0, growth = 0;
    for (const Value target : targets_) {
      const auto gives = [&](Value value) { return value != target && doubles_to(value, target); };
      if (!holds(variables, target) && !gives(1) && std::ranges::none_of(variables, gives) &&
          std::ranges::none_of(targets_, gives)) {
        ++additions;
      }
    }
    Value largest = 1;
    for (const Value value : variables) {
      if (value != vacant) largest = std::max(largest, std::abs(value));
    }
    for (; largest < largest_target_; largest *= 2) ++growth;
    const std::uint64_t addition = rules_.model.steps.addition;
    return additions * addition + (growth - std::min(growth, additions)) *
                                      std::min(addition, rules_.least_doubling_cost());
  }

  void reach(Variables variables, const Arrival& arrival) {
    meter_.spend(30);
    const std::uint64_t least_cost = arrival.cost + least_to_come(variables);
    if (least_cost >= bound_) return;
    meter_.spend(150);
    std::sort(variables.begin(), variables.end());
    const auto index = static_cast<std::uint32_t>(states_.size());
    const auto [entry, is_new] = newest_.try_emplace(variables, index);
    if (!is_new) {
      const Arrival& known = states_[entry->second].arrival;
      if (std::tie(known.cost, known.steps) <= std::tie(arrival.cost, arrival.steps)) return;
      entry->second = index;
    }
    states_.push_back({variables, arrival});
    queue_.push({least_cost, arrival.steps, index});
  }

  void expand(std::uint32_t index) {
    const State state = states_[index];
    const auto step = [&](ChainOperation operation, Value a, Value b, Value result,
                          std::uint64_t cost) {
      if (std::abs(result) > limit_ || holds(state.variables, result)) return;
      for (std::size_t i = 0; i < rules_.max_temporaries; ++i) {
        // A difference cannot take the place of what it subtracts.
        if (operation == ChainOperation::subtract && state.variables[i] == b && a != b) continue;
        Variables next = state.variables;
        const Value lost = std::exchange(next[i], result);
        reach(next,
              {state.arrival.cost + cost, state.arrival.steps + 1, index, operation, a, b, result});
        if (lost == vacant) break;
      }
    };
    std::vector<Value> values{1};
    for (const Value value : state.variables) {
      if (value != vacant) values.push_back(value);
    }
    const std::uint64_t addition = rules_.model.steps.addition;
    for (const Value a : values) {
      for (Value count = 1, result = 2 * a; a != 0 && std::abs(result) <= limit_;
           ++count, result *= 2) {
        step(ChainOperation::twice, a, count, result, rules_.run_cost(std::size_t(count)));
      }
      for (const Value b : values) {
        if (a > b) step(ChainOperation::add, a, b, a + b, addition);
        if (rules_.subtraction && (a != b || a == 1)) {
          step(ChainOperation::subtract, a, b, a - b, addition);
        }
      }
    }
  }

  void record(std::uint32_t index) {
    std::vector<Arrival> arrivals;
    for (; index != 0; index = arrivals.back().from) arrivals.push_back(states_[index].arrival);
    std::vector<ChainStep> steps;
    std::map<Value, std::uint32_t> indices{{1, 0}};
    std::reverse(arrivals.begin(), arrivals.end());
    for (const Arrival& each : arrivals) {
      const bool doubles = each.operation == ChainOperation::twice;
      steps.push_back({each.operation, indices.at(each.first),
                       doubles ? std::uint32_t(each.second) : indices.at(each.second)});
      indices[each.result] = static_cast<std::uint32_t>(steps.size());
    }
    std::vector<std::uint32_t> results;
    for (const Value target : targets_) results.push_back(indices.at(target));
    best_.offer({AdditionChain(std::move(steps)), std::move(results)});
  }

  const ChainRules& rules_;
  WorkMeter meter_;
  BestChain& best_;
  std::uint64_t bound_;
  std::vector<Value> targets_;
  Value largest_target_ = 1;
  /// No value passes this in magnitude.
  Value limit_ = 0;
  std::vector<State> states_;
  std::unordered_map<Variables, std::uint32_t, VariablesHash> newest_;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> queue_;
};

}  // namespace

void try_every_program(std::span<const mpz_class> targets, const ChainRules& rules,
                       const ChainBudget& budget, BestChain& best) {
  if (!rules.max_temporaries || *rules.max_temporaries > ProgramEnumeration::max_variables) return;
  std::size_t length = 0;
  for (const mpz_class& target : targets) length = std::max(length, bit_length_of(target));
  if (length > ProgramEnumeration::max_bits) return;
  // Where it is likely to end, no other strategy needs its work.
  const ChainBudget own = budget.part(budget.work * (length <= 12 ? 4 : 1), 0, 1);
  if (ProgramEnumeration(targets, rules, own, best).run()) best.settle();
}

}  // namespace sternmul::detail
