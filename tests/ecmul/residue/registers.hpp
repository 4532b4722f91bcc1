// Calls that fill every register that a function may change with their secret, and then wipe.
#pragma once

#include "support/calls/secret_call.hpp"

namespace sternmul::test {

std::vector<SecretCall> calls_that_fill_registers();

}  // namespace sternmul::test
