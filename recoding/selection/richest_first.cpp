#include "richest_first.hpp"

#include <algorithm>

namespace sternmul::detail {

RichestFirstWalk::RichestFirstWalk(const WeightSet& set, const mpz_class& min_forms)
    : tree_(set, min_forms),
      tails_(tree_.whole.tails),
      open_(tree_.roots()),
      tail_(tails_.values.size()) {
  sort_from(0);
}

void RichestFirstWalk::sort_from(std::size_t first) {
  std::sort(open_.begin() + static_cast<std::ptrdiff_t>(first), open_.end(),
            [](const Branch& a, const Branch& b) {
              return std::tie(a.most_forms, b.head) < std::tie(b.most_forms, a.head);
            });
}

bool RichestFirstWalk::may_win(const Branch& branch) const {
  if (!rival_) return true;
  if (branch.most_forms != rival_->forms) return branch.most_forms > rival_->forms;
  // At best a tie in forms, which takes less weight or, with the same weight, a smaller value.
  const bool may_be_smaller = tree_.span(branch).first < rival_->n;
  const long weight = static_cast<long>(rival_->weight) - tails_.weight - (may_be_smaller ? 0 : 1);
  return tree_.bound.most_forms(branch.prefix, weight) == rival_->forms;
}

bool RichestFirstWalk::find_leaf() {
  while (!open_.empty()) {
    Branch branch = std::move(open_.back());
    open_.pop_back();
    if (!may_win(branch)) continue;
    if (tree_.digits_left(branch) == 0) {
      leaf_ = std::move(branch.head);
      return true;
    }
    const std::size_t first_child = open_.size();
    tree_.split(branch, open_);
    sort_from(first_child);
  }
  return false;
}

bool RichestFirstWalk::next(mpz_class& member) {
  do {
    if (tail_ == tails_.values.size()) {
      if (!find_leaf()) return false;
      tail_ = 0;
    }
    member = tails_.join(leaf_, tail_++);
  } while (!tree_.whole.range.contains(member));
  return true;
}

}  // namespace sternmul::detail
