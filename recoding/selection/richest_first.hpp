// Branch and bound: a depth-first walk of a PrunedTree that tries the most promising branch first.
#pragma once

#include <optional>
#include <tuple>

#include "pruned_tree.hpp"

namespace sternmul::detail {

/// An integer's place in the order of Selection::top: the better one is less.
struct Standing {
  mpz_class forms;
  std::size_t weight;
  mpz_class n;

  friend bool operator<(const Standing& a, const Standing& b) {
    return std::tie(b.forms, a.weight, a.n) < std::tie(a.forms, b.weight, b.n);
  }
};

class RichestFirstWalk {
 public:
  /// The set must outlive this object.
  RichestFirstWalk(const WeightSet& set, const mpz_class& min_forms);

  /// Yields every member that has enough forms and beats the rival, once, and a few others.
  bool next(mpz_class& member);

  /// Each rival must be at least as good as the last.
  void set_rival(const Standing& rival) { rival_ = rival; }

 private:
  void sort_from(std::size_t first);
  [[nodiscard]] bool may_win(const Branch& branch) const;
  bool find_leaf();

  PrunedTree tree_;
  const Tails& tails_;
  BranchStack open_;
  std::optional<Standing> rival_;
  mpz_class leaf_;
  std::size_t tail_;
};

}  // namespace sternmul::detail
