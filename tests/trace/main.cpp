// Every call that takes a secret runs the same instructions, at the same addresses, whatever the
// secret. STERNMUL_BACKEND chooses the back end, and STERNMUL_ROUNDS adds random secrets.
#include <sternmul/sternmul.h>

#include <cstdio>
#include <cstdlib>

#include <sternmul/recoding/detail/processor.hpp>
#include <sternmul/recoding/regular.hpp>

#include "controls.hpp"
#include "support/adapter_calls/adapter_calls.hpp"
#include "support/calls/secret_routes.hpp"
#include "tracer.hpp"

namespace sternmul::test::trace {
namespace {

SecretCall recoder_call() {
  static std::array<Limb, 4> limbs;
  static std::array<Digit, max_digits(4)> digits;
  static constexpr std::array<Limb, 4> values{0x9e3779b97f4a7c15, 0, 1, ~Limb{0}};
  const auto recode = [] {
    for (int bits = Width::min; bits <= Width::max; ++bits) {
      regular(limbs, Width{bits}, digits);
      booth(limbs, 253, Width{bits}, digits);
    }
  };
  return {.name = "regular and booth",
          .secrets = {"mixed bits", "0", "limbs of 1", "all ones"},
          .choose = [](std::size_t set) { limbs.fill(values.at(set)); },
          .run = recode,
          .succeeded = [](std::size_t) { return true; }};
}

bool run_trace_test() {
  require_expected_backend();
  if (sternmul_backend() != backend_name(active_backend())) {
    throw std::logic_error("the adapters run the wrong back end");
  }
  const char* rounds = std::getenv("STERNMUL_ROUNDS");
  const std::size_t sets = usual_secret_sets + (rounds != nullptr ? std::stoul(rounds) : 0);

  std::size_t calls = 0;
  std::size_t traces = 0;
  std::size_t leaks = 0;
  const auto check = [&](const SecretCall& call) {
    ++calls;
    traces += call.secrets.size();
    if (const std::optional<Leak> leak = find_leak(call)) {
      ++leaks;
      std::printf("FAILED: %s: %s\n", call.name.c_str(), leak->description.c_str());
    }
  };
  const bool is_sound = controls_hold();
  check(recoder_call());
#ifdef STERNMUL_SOME_CURVES
  std::puts("The adapters' calls are left out, since they need every curve.");
#else
  for (const SecretCall& call : constant_time_adapter_calls()) check(call);
#endif
  for (const Subject& curve : subjects()) {
    for (const Route& route : secret_routes(curve)) check(secret_call(curve, route, sets));
  }
  std::printf("%zu calls, %zu traces, %zu leak\n", calls, traces, leaks);
  return is_sound && leaks == 0;
}

}  // namespace
}  // namespace sternmul::test::trace

int main() try {
  if (!sternmul::detail::processor_features().avx) return 77;
  return sternmul::test::trace::run_trace_test() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "test_trace: %s\n", error.what());
  return 2;
}
