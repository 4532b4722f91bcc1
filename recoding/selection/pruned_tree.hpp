// The tree of a WeightSet, less every subtree that is too poor in optimal forms.
#pragma once

#include "form_bound.hpp"

namespace sternmul::detail {

/// The heads that start with some digits.
struct Branch {
  FormPrefix prefix;
  mpz_class head;  ///< Those digits, then zeros.
  mpz_class most_forms;
};

/// The branches that a depth-first walk has yet to visit. The next is last.
using BranchStack = std::vector<Branch>;

/// Its leaves are every member that has enough forms, and a few others. Threads may share it.
class PrunedTree {
 public:
  /// The set must outlive this object.
  PrunedTree(const WeightSet& set, const mpz_class& min_forms);

  /// The whole tree, for an ascending walk.
  [[nodiscard]] BranchStack roots() const;

  /// Pushes the children of a branch that is not a leaf, for an ascending walk.
  void split(const Branch& branch, BranchStack& open) const;

  /// The most non-zero digits that a head adds to the prefix; 0 for a leaf.
  [[nodiscard]] long digits_left(const Branch& branch) const {
    return bound.most_digits(branch.prefix, whole.most_weight);
  }

  /// A part of the set's range that holds this branch's members, and no other's.
  [[nodiscard]] IntegerRange span(const Branch& branch) const;

  const WeightTree& whole;
  const FormBound bound;

 private:
  void push(FormPrefix prefix, mpz_class head, BranchStack& open) const;

  mpz_class min_forms_;
};

}  // namespace sternmul::detail
