// Under qemu-user, every call of ecmul that takes a secret runs the same instructions, and loads
// and stores at the same addresses, whatever the secret. STERNMUL_BACKEND chooses the back end.
#include <dlfcn.h>

#include <bit>
#include <cstdio>
#include <optional>
#include <stdexcept>

#include "support/calls/secret_routes.hpp"
#include "support/qemu/probe.hpp"

namespace sternmul::test::qemu {
namespace {

struct Divergence {
  Summary summary;
  std::string secret;
};

/// The first set of secrets whose trace is not that of the first.
std::optional<Divergence> find_divergence(const SecretCall& call) {
  if (call.secrets.size() < 2) throw std::logic_error(call.name + " has nothing to compare");
  // A first call builds tables and binds functions, those of the probe included.
  call.choose(0);
  record(call.run);
  for (std::size_t set = 0; set < call.secrets.size(); ++set) {
    call.choose(set);
    const Summary summary = record(call.run);
    if (!call.succeeded(set)) throw std::runtime_error(call.name + " gave another result");
    if (set == 0) {
      keep_recording();
    } else if (summary.difference != Difference::none) {
      return Divergence{summary, call.secrets[set]};
    }
  }
  return std::nullopt;
}

void report(const SecretCall& call, const Divergence& divergence) {
  const std::uint64_t culprit = divergence.summary.culprit;
  Dl_info file{};
  dladdr(std::bit_cast<const void*>(culprit), &file);
  std::printf("FAILED: %s: the secret '%s' changes an %s, in or after the block at %s+%#zx\n",
              call.name.c_str(), divergence.secret.c_str(),
              divergence.summary.difference == Difference::address ? "address" : "instruction",
              file.dli_fname != nullptr ? file.dli_fname : "?",
              std::size_t{culprit - std::bit_cast<std::uint64_t>(file.dli_fbase)});
}

volatile std::size_t control_secret;
volatile std::size_t control_cells[2];

/// Its arms touch no memory, so only the path tells them apart.
void branch_on_secret() {
  if (control_secret != 0) asm volatile("nop");
}

Difference verdict_on(const SecretCall& call) {
  const std::optional<Divergence> found = find_divergence(call);
  return found ? found->summary.difference : Difference::none;
}

bool controls_hold() {
  bool hold = true;
  const auto expect = [&](const char* name, bool holds) {
    if (!holds) std::printf("FAILED: the control: %s\n", name);
    hold = hold && holds;
  };
  const auto expect_snippet = [&](const char* name, Difference expected, void (*run)()) {
    expect(name, verdict_on({.name = name,
                             .secrets = {"0", "1"},
                             .choose = [](std::size_t set) { control_secret = set; },
                             .run = run,
                             .succeeded = [](std::size_t) { return true; }}) == expected);
  };
  expect_snippet("a branch", Difference::instruction, branch_on_secret);
  expect_snippet("a load", Difference::address,
                 [] { control_cells[0] = control_cells[control_secret]; });
  expect_snippet("a store", Difference::address, [] { control_cells[control_secret] = 0; });
  expect_snippet("arithmetic", Difference::none, [] { control_cells[0] = 3 * control_secret; });
  // `declassify` hands its secret to `mul_base_vartime`.
  expect("mul_base_vartime",
         verdict_on(secret_call(subjects().front(), {Op::declassify}, 2)) != Difference::none);
  return hold;
}

bool run_trace_test() {
  require_expected_backend();
  const bool is_sound = controls_hold();
  std::size_t calls = 0;
  std::size_t traces = 0;
  std::size_t leaks = 0;
  for (const Subject& curve : subjects()) {
    for (const Route& route : secret_routes(curve)) {
      const SecretCall call = secret_call(curve, route, usual_secret_sets);
      ++calls;
      traces += call.secrets.size();
      if (const std::optional<Divergence> divergence = find_divergence(call)) {
        ++leaks;
        report(call, *divergence);
      }
    }
  }
  std::printf("%zu calls, %zu traces, %zu leak\n", calls, traces, leaks);
  return is_sound && leaks == 0;
}

}  // namespace
}  // namespace sternmul::test::qemu

int main() try {
  return sternmul::test::qemu::run_trace_test() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "arm_trace: %s\n", error.what());
  return 2;
}
