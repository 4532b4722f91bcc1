// Addition sequences of small values, and random changes to them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "dice.hpp"
#include "strategy.hpp"

namespace sternmul::detail {

/// `value` is first + second: a subtraction if `second` is negative, a doubling if they are equal.
struct SmallValue {
  std::int32_t value, first, second;

  [[nodiscard]] bool is_doubling() const { return first == second; }
};

/// Starts with 1, and each later value is made of earlier ones.
using SmallSequence = std::vector<SmallValue>;

/// 1, 2 and the odd numbers up to `largest`.
SmallSequence odd_sequence(std::int32_t largest);

/// Edits one sequence at a time, as a set: a value may be remade from any others.
class SequenceEditor {
 public:
  static constexpr std::int32_t value_limit = 1 << 16;

  /// Most new values are below `usual_limit`.
  SequenceEditor(const ChainProblem& problem, std::int32_t usual_limit);

  /// Adds a sum, a double or a difference that is not there yet.
  void insert(SmallSequence& sequence, Dice& dice);
  /// Adds odd values below the usual limit until there are about `count`.
  void scatter(SmallSequence& sequence, std::size_t count, Dice& dice);
  /// Takes out a value. Those that needed it get another helper, or go too.
  void remove(SmallSequence& sequence, Dice& dice);

 private:
  [[nodiscard]] bool has(std::int32_t value) const {
    return value > 0 && value < value_limit && present_[static_cast<std::size_t>(value)] != 0;
  }
  void mark(std::span<const SmallValue> values, bool present);
  void append(SmallSequence& sequence, SmallValue value);
  [[nodiscard]] std::optional<SmallValue> derive(const SmallSequence& sequence,
                                                 std::int32_t value) const;
  void append_derivable(SmallSequence& sequence);
  void append_helper(SmallSequence& sequence, std::int32_t orphan, std::int32_t banned, Dice& dice);

  bool subtraction_;
  bool prefers_doubling_;
  std::int32_t usual_limit_;
  std::vector<std::uint8_t> present_;  ///< All zero between calls.
  std::vector<std::int32_t> pending_;
};

}  // namespace sternmul::detail
