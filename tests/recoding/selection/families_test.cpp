#include <algorithm>
#include <sternmul/recoding/selection.hpp>

#include "brute_force.hpp"
#include "support/catch.hpp"

using namespace sternmul;
using namespace brute_force;

namespace {

bool selects(const Criteria& criteria, const mpz_class& n) {
  const Integers members = Selection{criteria}.first(SIZE_MAX);
  return std::binary_search(members.begin(), members.end(), n);
}

// From the factored forms in the literature, without a sieve.
bool is_seed(PairingFamily family, const mpz_class& x) {
  const mpz_class y = family == PairingFamily::bls24 ? mpz_class{x * x * x * x} : mpz_class{x * x};
  mpz_class order = y * y - y + 1;
  mpz_class field = (x - 1) * (x - 1) * order + 3 * x;
  if (family == PairingFamily::bn) {
    order = 36 * y * y + 36 * y * x + 18 * y + 6 * x + 1;
    field = 3 * (order + 6 * y);
  }
  const auto is_prime = [](const mpz_class& n) {
    return mpz_probab_prime_p(n.get_mpz_t(), 25) > 0;
  };
  return field % 3 == 0 && is_prime(order) && is_prime(field / 3);
}

}  // namespace

TEST_CASE("the families give the published curves") {
  const mpz_class bls12_381{"-0xd201000000010000"};
  CHECK(value_at(order_polynomial(PairingFamily::bls12), bls12_381) ==
        mpz_class{"0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"});
  CHECK(value_at(field_polynomial(PairingFamily::bls12), bls12_381) ==
        mpz_class{"0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ff"
                  "ffb9feffffffffaaab"});
  const mpz_class bn254{"4965661367192848881"};
  CHECK(value_at(field_polynomial(PairingFamily::bn), bn254) ==
        mpz_class{"0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47"});
  CHECK(value_at(order_polynomial(PairingFamily::bn), bn254) ==
        mpz_class{"0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"});
}

TEST_CASE("the sieve loses no seed of any family") {
  for (const auto family : {PairingFamily::bn, PairingFamily::bls12, PairingFamily::bls24}) {
    for (const IntegerRange& range : {IntegerRange{-2000, 2000}, {-1006000, -1000000}}) {
      const Integers seeds = scan(range, [&](long x) { return is_seed(family, x); });
      CHECK(!seeds.empty());
      CHECK(Selection{{.range = range, .families = {family}}}.first(SIZE_MAX) == seeds);
    }
  }
}

TEST_CASE("searches find the well-known sparse primes and seeds") {
  CHECK(selects({.range = bit_interval(521), .weights = {2, 2}, .prime = true},
                power_of_two(521) - 1));
  CHECK(selects({.range = bit_interval(448), .weights = {3, 3}, .prime = true},
                power_of_two(448) - power_of_two(224) - 1));
  CHECK(selects({.range = {-power_of_two(63), -power_of_two(62)},
                 .weights = {1, 3},
                 .families = {PairingFamily::bn}},
                -(power_of_two(62) + power_of_two(55) + 1)));
  CHECK(selects({.range = {mpz_class{"-0xd210000000000000"}, mpz_class{"-0xd200000000000000"}},
                 .weights = {6, 6},
                 .congruences = {{0, 1 << 16}},
                 .families = {PairingFamily::bls12}},
                mpz_class{"-0xd201000000010000"}));
}
