// What a call leaves on its stack, and what it takes from the heap.
#pragma once

#include "support/calls/subject.hpp"

namespace sternmul::test {

enum class Wiping { on, off };

struct Footprint {
  /// The stack as the call left it, from the deepest byte that it wrote to the top.
  std::vector<std::byte> stack;
  std::size_t allocations;
};

/// Runs the call on a freshly painted stack, which is always at the same address.
Footprint footprint_of(Call& call, Wiping wiping);

/// The resident memory of this process that no file backs.
std::size_t anonymous_bytes();

}  // namespace sternmul::test
