#include "draft.hpp"

#include <algorithm>

namespace sternmul::detail {

ChainDraft::ChainDraft() { make(1, {ChainOperation::twice, one, one}); }

ChainDraft::Node ChainDraft::make(mpz_class value, ChainStep step) {
  const auto [entry, is_new] = nodes_.emplace(std::move(value), static_cast<Node>(steps_.size()));
  if (is_new) {
    values_.push_back(&entry->first);
    steps_.push_back(step);
  }
  return entry->second;
}

ChainDraft::Node ChainDraft::twice(Node node, std::size_t count) {
  for (; count > 0; --count) node = make(value(node) * 2, {ChainOperation::twice, node, node});
  return node;
}

ChainDraft::Node ChainDraft::add(Node a, Node b) {
  return a == b ? twice(a) : make(value(a) + value(b), {ChainOperation::add, a, b});
}

ChainDraft::Node ChainDraft::subtract(Node a, Node b) {
  return make(value(a) - value(b), {ChainOperation::subtract, a, b});
}

ChainDraft::Node ChainDraft::shift_and_add(Node a, std::size_t shift, Node b, bool subtracted) {
  const Node shifted = twice(a, shift);
  return subtracted ? subtract(shifted, b) : add(shifted, b);
}

std::optional<ChainDraft::Node> ChainDraft::find(const mpz_class& value) const {
  const auto entry = nodes_.find(value);
  return entry == nodes_.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<ChainDraft::Node> ChainDraft::multiples(Node base, const AdditionChain& chain) {
  std::vector<Node> list{base};
  for (const auto& [operation, first, second] : chain.steps()) {
    list.push_back(
        operation == ChainOperation::twice
            ? twice(list[first], second)
            : shift_and_add(list[first], 0, list[second], operation == ChainOperation::subtract));
  }
  return list;
}

ChainDraft::Node ChainDraft::multiply(Node base, const AdditionChain& chain) {
  return multiples(base, chain).back();
}

std::vector<ChainDraft::Node> ChainDraft::multiply(Node base, const JointChain& joint) {
  const std::vector<Node> list = multiples(base, joint.chain());
  std::vector<Node> results;
  for (const std::uint32_t index : joint.results()) results.push_back(list[index]);
  return results;
}

/// Depth first, so that each value comes just before its first reader.
std::vector<ChainDraft::Node> ChainDraft::needed_by(std::span<const Node> results) const {
  std::vector<Node> order;
  std::vector<bool> made(steps_.size());
  made[one] = true;
  for (std::vector<Node> stack(results.rbegin(), results.rend()); !stack.empty();) {
    const Node node = stack.back();
    const auto [earlier, later] = std::minmax(steps_[node].first, steps_[node].second);
    if (!made[later]) {
      stack.push_back(later);
    } else if (!made[earlier]) {
      stack.push_back(earlier);
    } else {
      if (!made[node]) order.push_back(node);
      made[node] = true;
      stack.pop_back();
    }
  }
  return order;
}

JointChain ChainDraft::in_order(std::span<const Node> order, std::span<const Node> results) const {
  std::vector<std::size_t> readers(steps_.size());
  for (const Node node : results) ++readers[node];
  for (const Node node : order) {
    ++readers[steps_[node].first];
    if (steps_[node].operation != ChainOperation::twice) ++readers[steps_[node].second];
  }
  std::vector<ChainStep> steps;
  std::vector<std::uint32_t> index(steps_.size());
  for (const Node node : order) {
    const auto [operation, first, second] = steps_[node];
    const bool doubles = operation == ChainOperation::twice;
    if (doubles && first != one && readers[first] == 1 &&
        steps_[first].operation == ChainOperation::twice) {
      index[node] = index[first];
      ++steps[index[node] - 1].second;
    } else {
      steps.push_back({operation, index[first], doubles ? 1 : index[second]});
      index[node] = static_cast<std::uint32_t>(steps.size());
    }
  }
  std::vector<std::uint32_t> indices;
  for (const Node node : results) indices.push_back(index[node]);
  return {AdditionChain(std::move(steps)), std::move(indices)};
}

JointChain ChainDraft::finish(std::span<const Node> results) const {
  std::vector<Node> order = needed_by(results);
  JointChain late = in_order(order, results);
  std::sort(order.begin(), order.end());
  JointChain early = in_order(order, results);
  return early.temporaries() <= late.temporaries() ? std::move(early) : std::move(late);
}

AdditionChain ChainDraft::finish(Node result) const { return finish({&result, 1}).chain(); }

}  // namespace sternmul::detail
