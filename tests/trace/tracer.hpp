// Whether a call runs the same instructions at the same addresses for every secret. It needs x86-64
// with AVX, and Linux. Link sternmul_test_tracer.
#pragma once

#include <optional>

#include "support/calls/secret_call.hpp"
#include "watch.hpp"

namespace sternmul::test::trace {

/// The first place where two sets of secrets part.
struct Leak {
  Channel channel;
  /// The two sets, the instruction, and its file and offset for addr2line.
  std::string description;
};

/// It throws if a traced run does not succeed.
std::optional<Leak> find_leak(const SecretCall& call);

}  // namespace sternmul::test::trace
