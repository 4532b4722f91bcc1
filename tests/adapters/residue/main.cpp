// A process's first call of an adapter leaves neither its secret nor its result on the stack or in
// a register.
#include <sternmul/sternmul.h>

#include <cstdio>

#include "support/adapter_calls/adapter_calls.hpp"
#include "support/probes/process.hpp"
#include "support/probes/residue.hpp"

/// The argument names the back end that must run.
int main(int argc, char** argv) try {
  using namespace sternmul::test;
  if (argc > 1 && !holds_in_child([&] { return std::string(argv[1]) == sternmul_backend(); })) {
    return 77;
  }
  bool passed = leave_nothing(constant_time_adapter_calls());
  passed = leave_nothing(openssl_drop_in_calls()) && passed;
  return controls_hold() && passed ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "test_adapters_residue: %s\n", error.what());
  return 2;
}
