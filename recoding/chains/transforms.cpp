#include "transforms.hpp"

#include <optional>
#include <utility>

#include "draft.hpp"

namespace sternmul::detail {

AdditionChain negated(const AdditionChain& chain) {
  const std::span<const ChainStep> steps = chain.steps();
  // The sign turns at the last subtraction, or else at the first addition.
  std::size_t turn = steps.size();
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const ChainOperation operation = steps[i].operation;
    const bool is_first_addition = operation == ChainOperation::add && turn == steps.size();
    if (operation == ChainOperation::subtract || is_first_addition) turn = i;
  }

  ChainDraft draft;
  const auto minus = [&](ChainDraft::Node x) { return draft.subtract(x, draft.twice(x)); };
  std::vector<ChainDraft::Node> list{ChainDraft::one};
  std::vector<bool> turned{false};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    auto [operation, a, b] = steps[i];
    const bool doubles = operation == ChainOperation::twice;
    turned.push_back(i == turn || turned[a] || (!doubles && turned[b]));
    if (doubles) {
      list.push_back(draft.twice(list[a], b));
    } else if (operation == ChainOperation::subtract) {
      if (i == turn) std::swap(a, b);
      list.push_back(draft.subtract(list[a], list[b]));
    } else if (i == turn) {
      // Both are powers of two, so the chain has the double of the lesser.
      if (draft.value(list[a]) > draft.value(list[b])) std::swap(a, b);
      list.push_back(draft.subtract(minus(list[a]), list[b]));
    } else {
      if (turned[b]) std::swap(a, b);
      list.push_back(draft.shift_and_add(list[a], 0, list[b], turned[a] != turned[b]));
    }
  }
  return draft.finish(turned.back() ? list.back() : minus(list.back()));
}

AdditionChain negated_in_place(const AdditionChain& chain) {
  std::vector<ChainStep> steps;
  const auto append = [&](ChainOperation operation, std::uint32_t first, std::uint32_t second) {
    steps.push_back({operation, first, second});
    return static_cast<std::uint32_t>(steps.size());
  };
  std::vector<std::uint32_t> turned{0};
  // Every reader makes its own -1, which thus needs no variable to wait in.
  const auto operand = [&](std::uint32_t index) {
    if (index != 0) return turned[index];
    return append(ChainOperation::subtract, append(ChainOperation::subtract, 0, 0), 0);
  };
  for (auto [operation, a, b] : chain.steps()) {
    const bool adds = operation == ChainOperation::add;
    if (adds && a == 0) std::swap(a, b);
    if (operation == ChainOperation::twice) {
      turned.push_back(append(operation, operand(a), b));
    } else if (b == 0) {
      turned.push_back(
          append(adds ? ChainOperation::subtract : ChainOperation::add, operand(a), 0));
    } else {
      turned.push_back(append(operation, operand(a), turned[b]));
    }
  }
  if (steps.empty()) operand(0);
  return AdditionChain(std::move(steps));
}

AdditionChain transposed(const AdditionChain& chain) {
  // What n gains for each unit of a value: a node, or its negative.
  struct Share {
    ChainDraft::Node node;
    bool negative;
  };
  ChainDraft draft;
  const std::span<const ChainStep> steps = chain.steps();
  std::vector<std::optional<Share>> shares(steps.size() + 1);
  shares.back() = {ChainDraft::one, false};
  const auto give = [&](std::uint32_t index, Share gift) {
    std::optional<Share>& share = shares[index];
    if (!share) {
      share = gift;
    } else if (share->negative == gift.negative) {
      share->node = draft.add(share->node, gift.node);
    } else {
      if (share->negative) std::swap(*share, gift);
      share->node = draft.subtract(share->node, gift.node);
    }
  };
  for (std::size_t i = steps.size(); i > 0; --i) {
    const std::optional<Share> share = shares[i];
    if (!share) continue;
    const auto [operation, first, second] = steps[i - 1];
    if (operation == ChainOperation::twice) {
      give(first, {draft.twice(share->node, second), share->negative});
    } else {
      give(first, *share);
      give(second, {share->node, share->negative != (operation == ChainOperation::subtract)});
    }
  }
  // The path along first operands turns no sign, so the share of 1 is not a negative.
  return draft.finish(shares.front().value_or(Share{}).node);
}

JointChain end_to_end(std::span<const AdditionChain> chains) {
  std::vector<ChainStep> steps;
  std::vector<std::uint32_t> results;
  for (const AdditionChain& chain : chains) {
    const auto moved = [offset = steps.size()](std::size_t index) {
      return static_cast<std::uint32_t>(index == 0 ? 0 : index + offset);
    };
    for (const auto& [operation, first, second] : chain.steps()) {
      steps.push_back(
          {operation, moved(first), operation == ChainOperation::twice ? second : moved(second)});
    }
    results.push_back(moved(chain.steps().size()));
  }
  return {AdditionChain(std::move(steps)), std::move(results)};
}

}  // namespace sternmul::detail
