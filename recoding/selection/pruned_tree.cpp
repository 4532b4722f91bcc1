#include "pruned_tree.hpp"

#include <algorithm>

namespace sternmul::detail {

PrunedTree::PrunedTree(const WeightSet& set, const mpz_class& min_forms)
    : whole(WeightTree::of(set)), bound(whole), min_forms_(std::max(min_forms, mpz_class{1})) {}

void PrunedTree::push(FormPrefix prefix, mpz_class head, BranchStack& open) const {
  mpz_class most_forms = bound.most_forms(prefix, whole.most_weight);
  if (most_forms < min_forms_) return;
  open.push_back({std::move(prefix), std::move(head), std::move(most_forms)});
}

BranchStack PrunedTree::roots() const {
  BranchStack open;
  for (const Subtree& subtree : whole.subtrees()) {
    push(FormPrefix::of(subtree.prefix, subtree.positions), subtree.prefix, open);
  }
  std::reverse(open.begin(), open.end());
  return open;
}

void PrunedTree::split(const Branch& branch, BranchStack& open) const {
  for (const int digit : {1, 0, -1}) {
    FormPrefix child = branch.prefix;
    child.fix(digit);
    push(std::move(child), branch.head + digit_at(digit, branch.prefix.positions - 1), open);
  }
}

IntegerRange PrunedTree::span(const Branch& branch) const {
  const mpz_class reach = greatest_naf(branch.prefix.positions);
  const Tails& tails = whole.tails;
  return {std::max(tails.join(branch.head - reach, 0), whole.range.first),
          std::min(tails.join(branch.head + reach, tails.values.size() - 1), whole.range.last)};
}

}  // namespace sternmul::detail
