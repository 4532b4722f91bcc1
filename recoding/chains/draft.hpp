// A chain under construction.
#pragma once

#include <gmpxx.h>

#include <map>
#include <optional>
#include <vector>

#include <sternmul/recoding/joint_chain.hpp>

namespace sternmul::detail {

/// Values, each made once: asking for one that is there already costs nothing. So a strategy need
/// not track what its parts share.
class ChainDraft {
 public:
  /// A value of the draft.
  using Node = std::uint32_t;
  static constexpr Node one = 0;

  ChainDraft();
  ChainDraft(ChainDraft&&) = default;
  ChainDraft& operator=(ChainDraft&&) = default;

  Node twice(Node node, std::size_t count = 1);
  Node add(Node a, Node b);
  Node subtract(Node a, Node b);
  /// (a << shift) + b, or (a << shift) - b.
  Node shift_and_add(Node a, std::size_t shift, Node b, bool subtracted);
  /// The chain's integer times `base`.
  Node multiply(Node base, const AdditionChain& chain);
  /// The same for each result.
  std::vector<Node> multiply(Node base, const JointChain& joint);

  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  /// What makes a node other than `one`. A doubling names its operand twice.
  [[nodiscard]] const ChainStep& step(Node node) const { return steps_[node]; }
  [[nodiscard]] std::optional<Node> find(const mpz_class& value) const;
  [[nodiscard]] const mpz_class& value(Node node) const { return *values_[node]; }

  /// The steps that `result` needs, with doublings joined, in an order that has few temporaries.
  [[nodiscard]] AdditionChain finish(Node result) const;
  [[nodiscard]] JointChain finish(std::span<const Node> results) const;

 private:
  Node make(mpz_class value, ChainStep step);
  [[nodiscard]] std::vector<Node> needed_by(std::span<const Node> results) const;
  [[nodiscard]] JointChain in_order(std::span<const Node> order,
                                    std::span<const Node> results) const;
  std::vector<Node> multiples(Node base, const AdditionChain& chain);

  std::map<mpz_class, Node> nodes_;
  std::vector<const mpz_class*> values_;
  std::vector<ChainStep> steps_;
};

}  // namespace sternmul::detail
