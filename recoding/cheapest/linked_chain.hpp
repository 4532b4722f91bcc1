// A chain with its doublings folded into shifts, so that small edits give other chains.
#pragma once

#include <gmpxx.h>

#include <sternmul/recoding/addition_chain.hpp>
#include <sternmul/recoding/cost_model.hpp>
#include <vector>

#include "../chains/dice.hpp"

namespace sternmul::detail {

/// Node 0 is 1, and link i makes node i + 1: the magnitude of its trunk plus or minus its branch.
/// The last link has only a trunk, which is the chain's integer.
class LinkedChain {
 public:
  /// 2^doublings, with no additions.
  explicit LinkedChain(std::uint32_t doublings) : links_{{.trunk = {0, doublings}}} {}

  /// For the magnitude of the chain's integer.
  explicit LinkedChain(const AdditionChain& chain);

  [[nodiscard]] std::size_t additions() const { return links_.size() - 1; }

  // Random edits. `subtraction` says whether they may bring one in.

  void add_link(Dice& dice, bool subtraction);
  /// Needs an addition.
  void drop_link(Dice& dice);
  /// Keeps the number of additions.
  void mutate(Dice& dice, bool subtraction);

  /// Doubles the integer so many more times.
  void shift_left(std::uint32_t doublings) { links_.back().trunk.shift += doublings; }

  /// Buffers that many evaluations share.
  struct Scratch {
    std::vector<mpz_class> nodes;
    mpz_class branch;
    std::vector<std::uint64_t> taps;
  };

  /// The chain's integer, or 0 if any node is 0. It lasts until `scratch` is used again.
  const mpz_class& value(Scratch& scratch) const;

  /// That of to_chain(), unless two nodes are equal or one is never read.
  [[nodiscard]] std::uint64_t cost(const CostModel& model, Scratch& scratch) const;

  /// About those of to_chain(): one for the trunks, and one for each branch while it waits.
  [[nodiscard]] std::size_t temporaries() const;

  [[nodiscard]] bool subtracts() const;

  /// The value must not be 0.
  [[nodiscard]] AdditionChain to_chain() const;

 private:
  /// A node, doubled `shift` times.
  struct Term {
    std::uint32_t node = 0;
    std::uint32_t shift = 0;

    friend bool operator==(const Term&, const Term&) = default;
  };

  struct Link {
    Term trunk{};
    Term branch{};
    bool subtracts = false;
  };

  /// A value that the chain has anyway, before this link reads its trunk.
  [[nodiscard]] Term free_term(std::size_t link, Dice& dice) const;
  void move_doublings(std::size_t from, std::size_t to, Dice& dice);

  std::vector<Link> links_;
};

}  // namespace sternmul::detail
