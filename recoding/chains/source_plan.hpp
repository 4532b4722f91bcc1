// The calls of an emitted function, in no language yet.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <utility>
#include <vector>

#include <sternmul/recoding/chain_source.hpp>

namespace sternmul::detail::emit {

enum class Callee { twice, run, add, run_and_add, compressed_run, decompress, subtract, set };
inline constexpr std::size_t callee_count = 8;

struct Variable {
  enum class Role { input, temporary, output };

  Role role = Role::input;
  /// Temporaries count from 1, and outputs from 0.
  std::size_t number = 0;

  friend bool operator==(const Variable&, const Variable&) = default;
  friend bool operator<(const Variable& a, const Variable& b) {
    return std::pair(a.role, a.number) < std::pair(b.role, b.number);
  }
};

struct Call {
  Callee callee;
  /// One, but for `decompress`, which changes them all in place and has no operands.
  std::vector<Variable> targets;
  Variable first{};
  std::optional<std::uint32_t> count{};
  std::optional<Variable> second{};
  /// What the one target then holds, as a multiple of the input.
  std::optional<mpz_class> value{};
};

struct Plan {
  std::vector<Call> calls;
  /// Where each result ends, and what it is.
  std::vector<Variable> results;
  std::vector<mpz_class> integers;
  std::size_t temporaries = 0;
  std::size_t doublings = 0;
  std::size_t additions = 0;
};

/// With `has_outputs` the results end in outputs. A single one may be the input, so only the last
/// step writes it. The target of `run_and_add` is never its second operand.
Plan plan_calls(const JointChain& joint, const SourceStyle& style, bool has_outputs);

}  // namespace sternmul::detail::emit
