// A chain as source code.
#pragma once

#include <string>
#include <string_view>

#include <sternmul/recoding/addition_chain.hpp>
#include <sternmul/recoding/cost_model.hpp>
#include <sternmul/recoding/joint_chain.hpp>

namespace sternmul {

enum class SourceLanguage { c, rust, go, python };

/// A function that runs the chain over the caller's own double, add and subtract, with
/// `chain.temporaries()` variables. Its comment says how to call it.
///
/// Throws std::invalid_argument unless `name` is made of ASCII letters, digits and underscores,
/// starts with no digit, and is neither a keyword nor a name that the function needs. Throws as
/// `evaluate` does.
std::string chain_source(const AdditionChain& chain, SourceLanguage language,
                         std::string_view name = "chain");

/// How a run of doublings is written.
enum class RunStyle {
  loops,  ///< A loop around the caller's doubling.
  calls,  ///< One call that takes a count.
  fused,  ///< The same, and with the addition that follows it, if there is one.
};

struct SourceStyle {
  std::string name = "chain";
  /// Of the values. Empty for `element` in C, and `Element` in Rust and Go. Python has none.
  std::string type{};
  RunStyle runs = RunStyle::loops;
  /// Names the operations square, multiply and divide.
  bool exponent = false;
  /// A run is compressed where that costs less by this model.
  CostModel costs{};
};

/// A function to paste into a library: C that is static and needs no libc, Go that works in place
/// on pointers, Rust that is a const fn, or Python. A comment gives each value, and the heading
/// lists what it calls. Steps that no result needs are left out, and compressed runs may change
/// places so as to share a decompression. It has at most `chain.temporaries()` variables.
///
/// Throws as `chain_source` does, for the type too.
std::string styled_chain_source(const JointChain& chain, SourceLanguage language,
                                const SourceStyle& style = {});

}  // namespace sternmul
