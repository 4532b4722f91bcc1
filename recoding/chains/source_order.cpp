#include "source_order.hpp"

#include <algorithm>
#include <optional>

#include <sternmul/recoding/detail/slot_chain.hpp>

namespace sternmul::detail::emit {
namespace {

JointChain without_dead_steps(const JointChain& joint) {
  const auto steps = joint.chain().steps();
  std::vector<bool> is_needed(steps.size() + 1);
  for (const std::uint32_t result : joint.results()) is_needed[result] = true;
  for (std::size_t i = steps.size(); i-- > 0;) {
    if (!is_needed[i + 1]) continue;
    is_needed[steps[i].first] = true;
    if (reads_two_values(steps[i])) is_needed[steps[i].second] = true;
  }
  std::vector<ChainStep> kept;
  std::vector<std::uint32_t> new_index(steps.size() + 1);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (!is_needed[i + 1]) continue;
    ChainStep& step = kept.emplace_back(steps[i]);
    step.first = new_index[step.first];
    if (reads_two_values(step)) step.second = new_index[step.second];
    new_index[i + 1] = static_cast<std::uint32_t>(kept.size());
  }
  std::vector<std::uint32_t> results;
  for (const std::uint32_t result : joint.results()) results.push_back(new_index[result]);
  return {AdditionChain(std::move(kept)), std::move(results)};
}

/// Step `early` doubles a, and step `late` doubles the value before it. If the steps between them
/// only multiply a by some f, and nothing else reads their values, then (f a) 2^k = f (a 2^k): the
/// late run can come first.
std::optional<JointChain> with_run_hoisted(const JointChain& joint, std::uint32_t early,
                                           std::uint32_t late) {
  const auto steps = joint.chain().steps();
  if (steps[late].first != late) return std::nullopt;
  const std::uint32_t a = steps[early].first;
  std::vector<std::size_t> readers = count_readers(joint);
  --readers[late];
  const auto move_operand = [&](std::uint32_t& value) {
    if (value != a && value <= early) return false;
    --readers[value];
    value = value == a ? early + 1 : value + 1;
    return true;
  };
  std::vector<ChainStep> moved(steps.begin(), steps.end());
  moved[early].second = steps[late].second;
  for (std::uint32_t i = early; i < late; ++i) {
    ChainStep& step = moved[i + 1] = steps[i];
    if (!move_operand(step.first)) return std::nullopt;
    if (reads_two_values(step) && !move_operand(step.second)) return std::nullopt;
  }
  const auto between = std::span(readers).subspan(early + 1, late - early);
  if (std::any_of(between.begin(), between.end(), [](std::size_t left) { return left > 0; })) {
    return std::nullopt;
  }
  return JointChain(AdditionChain(std::move(moved)),
                    {joint.results().begin(), joint.results().end()});
}

}  // namespace

bool is_compressed(const ChainStep& step, const CostModel& costs) {
  return step.operation == ChainOperation::twice &&
         costs.run_cost(step.second) < std::uint64_t{step.second} * costs.steps.doubling;
}

std::vector<std::size_t> count_readers(const JointChain& joint) {
  std::vector<std::size_t> readers(joint.chain().steps().size() + 1);
  for (const ChainStep& step : joint.chain().steps()) {
    ++readers[step.first];
    if (reads_two_values(step)) ++readers[step.second];
  }
  for (const std::uint32_t result : joint.results()) ++readers[result];
  return readers;
}

JointChain in_source_order(const JointChain& joint, const CostModel& costs) {
  JointChain ordered = without_dead_steps(joint);
  // The first of the last compressed runs that follow one another.
  std::optional<std::uint32_t> early;
  for (std::uint32_t late = 0; late < ordered.chain().steps().size(); ++late) {
    const auto steps = ordered.chain().steps();
    if (!is_compressed(steps[late], costs)) continue;
    if (early && is_compressed(steps[late - 1], costs) && steps[late].first == late) continue;
    auto hoisted = early ? with_run_hoisted(ordered, *early, late) : std::nullopt;
    if (hoisted && hoisted->temporaries() <= joint.temporaries()) {
      ordered = *std::move(hoisted);
    } else {
      early = late;
    }
  }
  return ordered;
}

}  // namespace sternmul::detail::emit
