// No branch or address in the libsecp256k1 drop-ins depends on a secret scalar.
#include <cstdio>

#include "support/oracles/secp256k1_twins.hpp"
#include "support/probes/taint.hpp"

namespace sternmul::test::twins {
namespace {

/// A shared secret must carry the taint, or the test saw nothing. A tweaked key is public.
bool is_clean(Route route, Call call, Hash hash) {
  Cases cases(2, valid_case(call, Bytes(32, 1), Bytes(32, 0x5a)));
  for (Case& c : cases) conceal(std::as_bytes(std::span(c.at(message), 32)));
  Effects effects;
  const unsigned leaks = count_leaks([&] { effects = run(route, call, cases, hash); });
  const bool tainted = is_tainted(std::as_bytes(std::span(effects.memories[1]).first(32)));
  if (leaks == 0 && effects.overall == 1 && tainted == (call == Call::ecdh)) return true;
  std::printf("route %d, call %d, hash %d: %u leaks, result %d, tainted %d\n",
              static_cast<int>(route), static_cast<int>(call), static_cast<int>(hash), leaks,
              effects.overall, tainted);
  return false;
}

bool check_products() {
  enter_taint_test();
  bool clean = true;
  for (const Route route : {Route::single, Route::batch}) {
    clean = is_clean(route, Call::ecdh, Hash::none) && clean;
    clean = is_clean(route, Call::ecdh, Hash::copying) && clean;
    clean = is_clean(route, Call::tweak_mul, Hash::none) && clean;
  }
  return clean && leaky_controls_are_reported();
}

}  // namespace
}  // namespace sternmul::test::twins

int main() try {
  return sternmul::test::twins::check_products() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "test_secp256k1_taint: %s\n", error.what());
  return 2;
}
