// The forms of an integer as paths in a graph.
//
// Read a form of n > 0 from its low end. What remains to be written is n >> i, plus a carry of 0
// or 1, and only one of the two carries makes that odd. So node i, "a non-zero digit at place i",
// has one meaning whatever came before, and two edges, one for each sign of the digit. The near
// edge leads to node i + 1. The far edge, which the NAF takes, skips a run of equal bits. A form
// of weight w is a path of w edges from the start to the goal.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <sternmul/recoding/digits.hpp>
#include <vector>

namespace sternmul::detail {

class FormGraph {
 public:
  /// The forms of n with at most `length` digits and exactly this weight.
  FormGraph(const mpz_class& n, std::size_t length, std::size_t weight);

  [[nodiscard]] std::size_t weight() const { return weight_; }
  [[nodiscard]] std::size_t start() const { return start_; }

  /// The node past the last place. The node after it is a dead end: a carry that never clears.
  [[nodiscard]] std::size_t goal() const { return nodes_.size() - 2; }

  [[nodiscard]] std::size_t far(std::size_t node) const { return nodes_[node].far; }

  /// The digit that an edge into `node` writes at the place where the edge starts.
  [[nodiscard]] Digit digit_before(std::size_t node) const { return nodes_[node].digit_before; }

  /// The fewest and most edges on a path to the goal. Every number between occurs too, because the
  /// non-zero coefficients of a Stern polynomial are consecutive.
  [[nodiscard]] std::size_t lightest(std::size_t node) const { return nodes_[node].lightest; }
  [[nodiscard]] std::size_t heaviest(std::size_t node) const { return nodes_[node].heaviest; }

  [[nodiscard]] bool reaches_goal(std::size_t node, std::size_t edges) const {
    return lightest(node) <= edges && edges <= heaviest(node);
  }

  /// The fewest edges that a form can have left at a node: it has used one for each place at most.
  [[nodiscard]] std::size_t fewest_edges_left(std::size_t node) const {
    return std::max(lightest(node), weight_ - std::min(weight_, node));
  }

  /// The most: no part of a path exceeds its lightest by more than the whole path does.
  [[nodiscard]] std::size_t most_edges_left(std::size_t node) const {
    return std::min(heaviest(node), lightest(node) + (weight_ - lightest(start_)));
  }

  [[nodiscard]] bool empty() const { return !reaches_goal(start_, weight_); }

 private:
  struct Node {
    std::size_t far;
    std::size_t lightest;
    std::size_t heaviest;
    Digit digit_before;
  };

  std::vector<Node> nodes_;
  std::size_t weight_;
  std::size_t start_;
};

}  // namespace sternmul::detail
