// A depth-first walk over a WeightSet that skips every subtree too poor in optimal forms.
#pragma once

#include <optional>
#include <tuple>

#include "form_bound.hpp"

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

class PrunedWalk {
 public:
  enum class Order { ascending, richest_first };

  PrunedWalk(WeightSet set, const mpz_class& min_forms, Order order);

  /// Yields every member that has enough forms and beats the rival, once, and a few others.
  bool next(mpz_class& member);

  /// Each rival must be at least as good as the last.
  void set_rival(const Standing& rival) { rival_ = rival; }

 private:
  struct Node {
    FormPrefix prefix;
    mpz_class head;
    mpz_class most_forms;
  };

  void open(FormPrefix prefix, mpz_class head);
  void arrange_from(std::size_t first);
  [[nodiscard]] bool may_win(const Node& node) const;
  bool find_leaf();

  WeightSet set_;
  const WeightTree& tree_;
  FormBound bound_;
  mpz_class min_forms_;
  Order order_;
  std::optional<Standing> rival_;
  std::vector<Node> open_;  // the next to visit is last
  mpz_class leaf_;
  std::size_t tail_;
};

}  // namespace sternmul::detail
