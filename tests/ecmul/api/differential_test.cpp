// Seeded random inputs against the other libraries. STERNMUL_ROUNDS asks for a longer run.
#include <cstdlib>

#include "check.hpp"

namespace sternmul::test {
namespace {

void check_random_inputs(const Subject& curve, Oracle& oracle, std::uint64_t seed,
                         std::size_t count) {
  INFO("seed " << seed);
  for (const Route& route : curve.routes()) {
    // One seed for all routes lets the oracle reuse its products.
    Sampler sampler(curve, seed);
    Items items = sampler.items(route, count);
    for (std::size_t i = 1; i < count; i += 2) {
      items[i].k = sampler.uneven_scalar();
      items[i].l = sampler.uneven_scalar();
      Bytes& signature = items[i].signature;
      if (!signature.empty()) signature[sampler.below(signature.size())] ^= 1;
    }
    check(curve, route, items, oracle.expected(route, items));
  }
}

std::uint64_t round_count() {
  const char* rounds = std::getenv("STERNMUL_ROUNDS");
  return rounds != nullptr ? std::stoul(rounds) : 1;
}

}  // namespace

TEST_CASE("every entry point runs on every curve", "[brief]") {
  for (const Subject& curve : curves()) {
    for (Route route : curve.routes()) {
      route.width = std::min(route.width, 2);
      const std::size_t count = route.way == Way::batch ? lane_count_of(curve.backend()) + 1 : 1;
      check(curve, route, Sampler(curve, 15).items(route, count));
    }
  }
}

TEST_CASE("random inputs agree with the oracles", "[sweep]") {
  for (std::uint64_t seed = 100; seed < 100 + round_count(); ++seed) {
    for (const Subject& curve : curves()) {
      check_random_inputs(curve, oracle_of(curve), seed, curve.coordinate_bytes == 32 ? 44 : 20);
    }
    for (const Subject* curve : curves_named({"secp256k1"})) {
      check_random_inputs(*curve, *libsecp256k1_oracle(), ~seed, 100);
    }
  }
}

TEST_CASE("the expected back end is chosen, and multiplies", "[processor]") {
  check(curves().front(), {Op::mul_base}, {{.k = 5}});
}

}  // namespace sternmul::test
