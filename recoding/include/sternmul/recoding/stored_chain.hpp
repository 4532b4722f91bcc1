// Chains that were kept as text.
//
// The readers throw std::invalid_argument for text that they cannot read, and std::length_error
// past a limit. `evaluate` takes every chain that they return.
#pragma once

#include <cstddef>
#include <string_view>

#include <sternmul/recoding/addition_chain.hpp>

namespace sternmul {

/// Enough for the binary form of 16,384 bits.
inline constexpr std::size_t max_stored_steps = 32768;

/// Steps as a table or CSV shows them, such as "double:0:2 add:1:0" for 5. Any white space parts
/// them, and their letter case is free. A text without steps is the chain of 1.
AdditionChain chain_from_steps(std::string_view text);

/// A script of mmcloughlin/addchain, as its .acc files hold. It may have comments after # or //. A
/// value that is added to itself is read as doubled. Each message starts with "line N: ".
AdditionChain chain_from_acc(std::string_view script);

}  // namespace sternmul
