// ecmul leaves no secret on the stack or in a register: not in a program's first call, nor on any
// secret route.
#include <cstdio>

#include "registers.hpp"
#include "support/calls/secret_routes.hpp"
#include "support/probes/residue.hpp"
#include "user.hpp"

namespace sternmul::test {
namespace {

SecretCall first_call(const char* name, bool (*call)(const user::Key&)) {
  static user::Key key;
  static bool succeeded = false;
  return {.name = std::string("a first call that ") + name,
          .secrets = {"one", "another", "a third"},
          .choose = [](std::size_t set) { key.fill(static_cast<std::uint8_t>(1 + 90 * set)); },
          .run = [call] { succeeded = call(key); },
          .succeeded = [](std::size_t) { return succeeded; }};
}

bool run_residue_test() {
  require_expected_backend();
  bool passed =
      leave_nothing({first_call("reads a key", user::reads_a_key),
                     first_call("inverts", user::inverts), first_call("agrees", user::agrees),
                     first_call("agrees in a batch", user::agrees_in_a_batch)});
  std::vector<SecretCall> calls = calls_that_fill_registers();
  for (const Subject& curve : subjects()) {
    for (const Route& route : secret_routes(curve)) calls.push_back(secret_call(curve, route, 4));
  }
  passed = leave_nothing(calls) && passed;
  return controls_hold() && passed;
}

}  // namespace
}  // namespace sternmul::test

/// With an argument, it tries only the wipes.
int main(int argc, char** /*argv*/) try {
  using namespace sternmul::test;
  return (argc > 1 ? leave_nothing(calls_that_fill_registers()) : run_residue_test()) ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "test_residue: %s\n", error.what());
  return 2;
}
