// The successor of a member. The height of a term is its position plus one. Below a given prefix
// the next term runs through -room, ..., -least_height, then no further term if the weight is
// enough already, then least_height, ..., room.
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/weight_set.hpp>

#include "weight_tree.hpp"

namespace sternmul {

WeightSet::Iterator::Iterator(std::shared_ptr<const detail::WeightTree> tree,
                              const mpz_class& member)
    : tree_(std::move(tree)), value_(member) {
  const detail::Tails& tails = tree_->tails;
  const mpz_class head = tree_->head_at_most(member, tails.values.front());
  tail_ = tails.join(head, 0) == member ? 0 : 1;
  const std::vector<Digit> digits = recode(head);
  for (std::size_t height = digits.size(); height > 0; --height) {
    if (digits[height - 1] != 0) push(digits[height - 1] * static_cast<long>(height));
  }
}

// The greatest height for one more term; not positive if there can be none.
long WeightSet::Iterator::room() const {
  if (std::ssize(terms_) == tree_->most_weight) return 0;
  return terms_.empty() ? tree_->positions : std::abs(terms_.back()) - 2;
}

// The least height for one more term that leaves room for the weight still owed.
long WeightSet::Iterator::least_height() const {
  return std::max(2 * (tree_->least_weight - std::ssize(terms_)) - 1, 1L);
}

void WeightSet::Iterator::push(long term) {
  terms_.push_back(term);
  mpz_setbit((term > 0 ? plus_ : minus_).get_mpz_t(),
             tree_->tails.shift + static_cast<mp_bitcnt_t>(std::abs(term) - 1));
}

long WeightSet::Iterator::pop() {
  const long term = terms_.back();
  terms_.pop_back();
  mpz_clrbit((term > 0 ? plus_ : minus_).get_mpz_t(),
             tree_->tails.shift + static_cast<mp_bitcnt_t>(std::abs(term) - 1));
  return term;
}

// Extends the terms to the least head that starts with them.
void WeightSet::Iterator::complete() {
  for (long height = room(); height > 0; height = room()) push(-height);
}

// Needs a greater head to exist.
void WeightSet::Iterator::next_head() {
  for (long term = 0;; term = pop()) {
    const long lowest = least_height();
    if (term == -lowest && std::ssize(terms_) >= tree_->least_weight) return;
    term = term == 0 || term == -lowest ? lowest : term + 1;
    if (term <= room()) {
      push(term);
      complete();
      return;
    }
  }
}

WeightSet::Iterator& WeightSet::Iterator::operator++() {
  // No head in the range uses the top position, so a greater one exists unless the weight is 0.
  if (++tail_ == tree_->tails.values.size()) {
    if (tree_->most_weight == 0) return *this = {};
    tail_ = 0;
    next_head();
  }
  mpz_sub(value_.get_mpz_t(), plus_.get_mpz_t(), minus_.get_mpz_t());
  value_ += tree_->tails.values[tail_];
  if (value_ > tree_->range.last) *this = {};
  return *this;
}

WeightSet::Iterator WeightSet::Iterator::operator++(int) {
  Iterator before = *this;
  ++*this;
  return before;
}

}  // namespace sternmul
