// One chain with several results.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <sternmul/recoding/addition_chain.hpp>

namespace sternmul {

/// A chain, and the indices of its results among its values. Index 0 is the base, and step i makes
/// index i + 1. Results may repeat and come in any order.
class JointChain {
 public:
  /// The one result is the chain's last value.
  explicit JointChain(AdditionChain chain = {});

  /// Throws std::invalid_argument if there is no result, or if one is past the last value.
  JointChain(AdditionChain chain, std::vector<std::uint32_t> results);

  [[nodiscard]] const AdditionChain& chain() const { return chain_; }
  [[nodiscard]] std::span<const std::uint32_t> results() const { return results_; }

  /// How many variables the steps need besides the base, if each result keeps its own to the end.
  [[nodiscard]] std::size_t temporaries() const { return temporaries_; }

  /// The steps on those variables, and where they leave each result. Not a stable interface.
  [[nodiscard]] std::span<const detail::SlotStep> slot_steps() const { return slot_steps_; }
  [[nodiscard]] std::span<const std::uint32_t> result_slots() const { return result_slots_; }

  friend bool operator==(const JointChain& a, const JointChain& b) {
    return a.chain_ == b.chain_ && a.results_ == b.results_;
  }

 private:
  void assign_slots();

  AdditionChain chain_;
  std::vector<std::uint32_t> results_;
  std::vector<detail::SlotStep> slot_steps_;
  std::vector<std::uint32_t> result_slots_;
  std::size_t temporaries_ = 0;
};

}  // namespace sternmul
