// What a call leaves of its secrets, in any form: limbs, digits or coordinates. The call runs on
// each set of secrets in a new child process, and what the children leave must be equal.
#pragma once

#include "support/calls/secret_call.hpp"

namespace sternmul::test {

/// Counts of the words that differ between sets of secrets.
struct Residue {
  /// On the stack, when the call has returned.
  std::size_t stack = 0;
  /// In the registers that a signal then saves.
  std::size_t registers = 0;
  /// On the stack, after the program has gone on to a lazily bound call.
  std::size_t after_binding = 0;
};

/// If this process has not made the call, it is the first in each child.
Residue residue_of(const SecretCall& call);

/// Prints each call that leaves something, and returns whether none does.
bool leave_nothing(const std::vector<SecretCall>& calls);

/// Whether `residue_of` finds a secret in each of its three places, and takes no difference in how
/// the processor saves equal registers for one.
bool controls_hold();

}  // namespace sternmul::test
