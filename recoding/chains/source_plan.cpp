#include "source_plan.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <sternmul/recoding/chain_search.hpp>

#include "source_order.hpp"

namespace sternmul::detail::emit {
namespace {

std::vector<mpz_class> every_value(const AdditionChain& chain) {
  std::vector<std::uint32_t> indices(chain.steps().size() + 1);
  std::iota(indices.begin(), indices.end(), 0);
  return evaluate_results(JointChain(chain, std::move(indices)));
}

class Planner {
 public:
  Planner(const JointChain& joint, const SourceStyle& style, bool has_outputs)
      : joint_(joint),
        style_(style),
        has_outputs_(has_outputs),
        steps_(joint.slot_steps()),
        values_(every_value(joint.chain())),
        readers_(count_readers(joint)),
        variables_(joint.temporaries() + 1) {
    variables_[0] = Variable{};
    if (!has_outputs || joint.results().size() == 1) return;
    for (std::size_t i = 0; i < joint.results().size(); ++i) {
      auto& variable = variables_[joint.result_slots()[i]];
      if (!variable) variable = Variable{Variable::Role::output, i};
    }
  }

  Plan finish() && {
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if (fuses(i)) {
        add_fused(i++);
      } else {
        add_step(i);
      }
    }
    decompress();
    for (std::size_t i = 0; i < joint_.results().size(); ++i) add_result(i);
    plan_.doublings = joint_.chain().doublings();
    plan_.additions = joint_.chain().additions();
    return std::move(plan_);
  }

 private:
  Variable variable(std::uint32_t slot) {
    if (!variables_[slot]) variables_[slot] = {Variable::Role::temporary, ++plan_.temporaries};
    return *variables_[slot];
  }

  [[nodiscard]] bool writes_single_output(std::size_t i) const {
    return has_outputs_ && joint_.results().size() == 1 && i + 1 == steps_.size();
  }

  Variable target(std::size_t i) {
    if (writes_single_output(i)) variables_[steps_[i].to] = Variable{Variable::Role::output, 0};
    return variable(steps_[i].to);
  }

  [[nodiscard]] bool compresses(std::size_t i) const {
    return is_compressed(joint_.chain().steps()[i], style_.costs);
  }

  /// Whether step i is a run that only the addition after it reads.
  [[nodiscard]] bool fuses(std::size_t i) const {
    if (style_.runs != RunStyle::fused || i + 1 == steps_.size()) return false;
    const SlotStep& run = steps_[i];
    const SlotStep& next = steps_[i + 1];
    return run.operation == ChainOperation::twice && !compresses(i) && readers_[i + 1] == 1 &&
           next.operation == ChainOperation::add && next.first == run.to &&
           !(writes_single_output(i + 1) && next.second == 0);
  }

  void add_fused(std::size_t i) {
    Call call{.callee = Callee::run_and_add,
              .targets = {},
              .first = variable(steps_[i].first),
              .count = steps_[i].second,
              .second = variable(steps_[i + 1].second)};
    append(std::move(call), i + 1);
  }

  void add_step(std::size_t i) {
    const SlotStep& step = steps_[i];
    Call call{.callee = Callee::twice, .targets = {}, .first = variable(step.first)};
    if (step.operation != ChainOperation::twice) {
      call.callee = step.operation == ChainOperation::add ? Callee::add : Callee::subtract;
      call.second = variable(step.second);
    } else if (compresses(i) || step.second > 1 || style_.runs != RunStyle::loops) {
      call.callee = compresses(i) ? Callee::compressed_run : Callee::run;
      call.count = step.second;
    }
    append(std::move(call), i);
  }

  /// Values stay compressed until one is needed whole, so that one call can take several.
  void append(Call call, std::size_t i) {
    const auto is_operand = [&](Variable v) { return v == call.first || v == call.second; };
    const bool compressed = call.callee == Callee::compressed_run;
    if (!compressed && std::any_of(compressed_.begin(), compressed_.end(), is_operand)) {
      decompress();
    }
    if (steps_[i].to == steps_[i].first && compressed) std::erase(compressed_, call.first);
    call.targets = {target(i)};
    call.value = values_[i + 1];
    if (compressed) compressed_.push_back(call.targets[0]);
    plan_.calls.push_back(std::move(call));
  }

  void decompress() {
    if (compressed_.empty()) return;
    plan_.calls.push_back(
        {.callee = Callee::decompress, .targets = std::exchange(compressed_, {})});
  }

  void add_result(std::size_t i) {
    const Variable holder = variable(joint_.result_slots()[i]);
    const Variable place = has_outputs_ ? Variable{Variable::Role::output, i} : holder;
    const mpz_class& integer = values_[joint_.results()[i]];
    if (place != holder) {
      plan_.calls.push_back(
          {.callee = Callee::set, .targets = {place}, .first = holder, .value = integer});
    }
    plan_.results.push_back(place);
    plan_.integers.push_back(integer);
  }

  const JointChain& joint_;
  const SourceStyle& style_;
  bool has_outputs_;
  std::span<const SlotStep> steps_;
  std::vector<mpz_class> values_;
  std::vector<std::size_t> readers_;
  /// By slot. A temporary gets its number when it is first written.
  std::vector<std::optional<Variable>> variables_;
  std::vector<Variable> compressed_;
  Plan plan_;
};

}  // namespace

Plan plan_calls(const JointChain& joint, const SourceStyle& style, bool has_outputs) {
  const JointChain ordered = in_source_order(joint, style.costs);
  return Planner(ordered, style, has_outputs).finish();
}

}  // namespace sternmul::detail::emit
