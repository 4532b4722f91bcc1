#include "pruned_walk.hpp"

#include <algorithm>

namespace sternmul::detail {

PrunedWalk::PrunedWalk(WeightSet set, const mpz_class& min_forms, Order order)
    : set_(std::move(set)),
      tree_(WeightTree::of(set_)),
      bound_(tree_),
      min_forms_(std::max(min_forms, mpz_class{1})),
      order_(order),
      tail_(tree_.tails.values.size()) {
  for (const Subtree& subtree : tree_.subtrees()) {
    open(FormPrefix::of(subtree.prefix, subtree.positions), subtree.prefix);
  }
  arrange_from(0);
}

void PrunedWalk::open(FormPrefix prefix, mpz_class head) {
  mpz_class most_forms = bound_.most_forms(prefix, tree_.most_weight);
  if (most_forms < min_forms_) return;
  open_.push_back({std::move(prefix), std::move(head), std::move(most_forms)});
}

// Puts nodes that were opened in ascending order into the order of the stack.
void PrunedWalk::arrange_from(std::size_t first) {
  const auto begin = open_.begin() + static_cast<std::ptrdiff_t>(first);
  if (order_ == Order::ascending) return std::reverse(begin, open_.end());
  std::sort(begin, open_.end(), [](const Node& a, const Node& b) {
    return std::tie(a.most_forms, b.head) < std::tie(b.most_forms, a.head);
  });
}

bool PrunedWalk::may_win(const Node& node) const {
  if (!rival_) return true;
  if (node.most_forms != rival_->forms) return node.most_forms > rival_->forms;
  // At best a tie in forms, which takes less weight or, with the same weight, a smaller value.
  const mpz_class least_head = node.head - greatest_naf(node.prefix.positions);
  const bool may_be_smaller = tree_.tails.join(least_head, 0) < rival_->n;
  const long weight =
      static_cast<long>(rival_->weight) - tree_.tails.weight - (may_be_smaller ? 0 : 1);
  return bound_.most_forms(node.prefix, weight) == rival_->forms;
}

bool PrunedWalk::find_leaf() {
  while (!open_.empty()) {
    Node node = std::move(open_.back());
    open_.pop_back();
    if (!may_win(node)) continue;
    if (bound_.most_digits(node.prefix, tree_.most_weight) == 0) {
      leaf_ = std::move(node.head);
      return true;
    }
    const std::size_t first_child = open_.size();
    for (const int digit : {-1, 0, 1}) {
      FormPrefix child = node.prefix;
      child.fix(digit);
      open(std::move(child), node.head + digit_at(digit, node.prefix.positions - 1));
    }
    arrange_from(first_child);
  }
  return false;
}

bool PrunedWalk::next(mpz_class& member) {
  do {
    if (tail_ == tree_.tails.values.size()) {
      if (!find_leaf()) return false;
      tail_ = 0;
    }
    member = tree_.tails.join(leaf_, tail_++);
  } while (!tree_.range.contains(member));
  return true;
}

}  // namespace sternmul::detail
