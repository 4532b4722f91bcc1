#include <unordered_map>

#include "draft.hpp"
#include "transforms.hpp"

namespace sternmul::detail {
namespace {

/// The values of a chain, one doubling at a time, each with a step that may be swapped for another.
class Wiring {
 public:
  Wiring(const JointChain& joint, const ChainRules& rules)
      : rules_(rules), results_(draft_.multiply(ChainDraft::one, joint)) {
    for (Node node = 0; node < draft_.size(); ++node) {
      steps_.push_back(draft_.step(node));
      residues_.push_back(mpz_fdiv_ui(draft_.value(node).get_mpz_t(), modulus));
      nodes_.emplace(residues_.back(), node);
    }
  }

  /// Swaps that cost the same are kept, since they may free a value for a later one.
  void improve() {
    std::vector<std::pair<Node, ChainStep>> swaps;
    for (Node node = 1; node < steps_.size(); ++node) list_swaps(node, swaps);
    std::uint64_t least = cost().value_or(0);
    std::size_t tries = 0;
    for (int idle = 0; idle < 2 && tries < max_tries;) {
      ++idle;
      for (const auto& [node, step] : swaps) {
        if (steps_[node] == step || ++tries > max_tries) continue;
        const ChainStep before = std::exchange(steps_[node], step);
        const std::optional<std::uint64_t> now = cost();
        if (!now || *now > least) {
          steps_[node] = before;
        } else if (*now < least) {
          least = *now;
          idle = 0;
        }
      }
    }
  }

  JointChain chain() {
    sort_needed();
    ChainDraft draft;
    std::vector<Node> made(steps_.size(), ChainDraft::one), results;
    for (const Node node : order_) {
      const auto [operation, first, second] = steps_[node];
      made[node] =
          draft.shift_and_add(made[first], 0, made[second], operation == ChainOperation::subtract);
    }
    for (const Node node : results_) results.push_back(made[node]);
    return draft.finish(results);
  }

 private:
  using Node = ChainDraft::Node;
  /// Any odd number below 2^63 without a pattern. Equal residues are confirmed on the values.
  static constexpr std::uint64_t modulus = 0x2545f4914f6cdd1d;
  static constexpr std::size_t max_tries = 400;

  void list_swaps(Node node, std::vector<std::pair<Node, ChainStep>>& swaps) const {
    const mpz_class& value = draft_.value(node);
    if (steps_[node].operation == ChainOperation::twice) return;
    for (Node b = 0; b < steps_.size(); ++b) {
      const auto consider = [&](std::uint64_t residue, bool subtracted) {
        const auto entry = nodes_.find(residue % modulus);
        if (entry == nodes_.end()) return;
        const Node a = entry->second;
        if (a == node || b == node || (!subtracted && a < b)) return;
        const mpz_class &x = draft_.value(a), &y = draft_.value(b);
        if (subtracted ? x - y != value : x + y != value) return;
        const ChainOperation sum = a == b ? ChainOperation::twice : ChainOperation::add;
        swaps.emplace_back(node, ChainStep{subtracted ? ChainOperation::subtract : sum, a, b});
      };
      consider(residues_[node] + modulus - residues_[b], false);
      if (rules_.subtraction) consider(residues_[node] + residues_[b], true);
    }
  }

  /// Lists the nodes that the results need, operands first. False if one needs itself.
  bool sort_needed() {
    order_.clear();
    marks_.assign(steps_.size(), Mark::unseen);
    marks_[ChainDraft::one] = Mark::made;
    for (stack_ = results_; !stack_.empty();) {
      const Node node = stack_.back();
      if (marks_[node] == Mark::unseen) {
        marks_[node] = Mark::open;
        for (const Node operand : {steps_[node].second, steps_[node].first}) {
          if (marks_[operand] == Mark::open) return false;
          if (marks_[operand] == Mark::unseen) stack_.push_back(operand);
        }
        continue;
      }
      if (std::exchange(marks_[node], Mark::made) == Mark::open) order_.push_back(node);
      stack_.pop_back();
    }
    return true;
  }

  std::optional<std::uint64_t> cost() {
    if (!sort_needed()) return std::nullopt;
    ends_run_.assign(steps_.size(), 0);
    for (const Node node : results_) ends_run_[node] = 1;
    for (const Node node : order_) {
      const auto [operation, first, second] = steps_[node];
      if (operation != ChainOperation::twice) ends_run_[first] = ends_run_[second] = 1;
    }
    run_lengths_.assign(steps_.size(), 0);
    std::uint64_t total = 0;
    for (const Node node : order_) {
      if (steps_[node].operation != ChainOperation::twice) {
        total += rules_.model.steps.addition;
      } else if (const std::size_t length = run_lengths_[steps_[node].first] + 1;
                 ends_run_[node] != 0) {
        total += rules_.run_cost(length);
      } else {
        run_lengths_[node] = length;
      }
    }
    return total;
  }

  enum class Mark : std::uint8_t { unseen, open, made };

  const ChainRules& rules_;
  ChainDraft draft_;
  std::vector<Node> results_;
  std::vector<ChainStep> steps_;
  std::vector<std::uint64_t> residues_;
  std::unordered_map<std::uint64_t, Node> nodes_;

  std::vector<Node> order_, stack_;
  std::vector<Mark> marks_;
  std::vector<std::uint8_t> ends_run_;
  std::vector<std::size_t> run_lengths_;
};

}  // namespace

JointChain rewired(const JointChain& joint, const ChainRules& rules) {
  const AdditionChain& chain = joint.chain();
  if (chain.additions() * (chain.additions() + chain.doublings()) > 1'000'000) return joint;
  Wiring wiring(joint, rules);
  wiring.improve();
  return wiring.chain();
}

}  // namespace sternmul::detail
