// Ed25519 verdicts under each set of rules.
#include "check.hpp"
#include "hard_values.hpp"
#include "support/vectors/ed25519_cases.hpp"

namespace sternmul::test {
namespace {

constexpr std::array all_rules{Ed25519Rules::rfc8032, Ed25519Rules::openssl,
                               Ed25519Rules::libsodium};

/// Single, batched, and under a prepared key where the key decodes.
void check_verdicts(Ed25519Rules rules, const Items& items, const Outcomes& verdicts) {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  REQUIRE(std::count(verdicts.begin(), verdicts.end(), truth(true)) > 5);
  REQUIRE(std::count(verdicts.begin(), verdicts.end(), truth(false)) > 5);
  check(curve, {.op = Op::verify, .rules = rules}, items, verdicts);
  check(curve, {.op = Op::verify, .way = Way::batch, .rules = rules}, items, verdicts);
  Items decodable;
  Outcomes their_verdicts;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (!oracle_of(curve).decode(items[i].p)) continue;
    decodable.push_back(items[i]);
    their_verdicts.push_back(verdicts[i]);
  }
  check(curve, {.op = Op::verify, .width = 4, .rules = rules}, decodable, their_verdicts);
}

}  // namespace

TEST_CASE("Ed25519 gives each host library's own verdict", "[sweep]") {
  Items items;
  Outcomes openssl;
  Outcomes libsodium;
  for (const Ed25519Case& edge : ed25519_edge_cases()) {
    items.push_back({.p = edge.key, .digest = edge.digest(), .signature = edge.signature});
    openssl.push_back(truth(edge.openssl_accepts()));
    libsodium.push_back(truth(edge.libsodium_accepts()));
  }
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Oracle& oracle = oracle_of(curve);
  const Outcomes strict = oracle.expected({Op::verify}, items);
  // The cases tell all three sets of rules apart.
  REQUIRE((openssl != libsodium && strict != openssl && strict != libsodium));
  check_verdicts(Ed25519Rules::openssl, items, openssl);
  check_verdicts(Ed25519Rules::libsodium, items, libsodium);
  check_verdicts(Ed25519Rules::rfc8032, items, strict);
}

TEST_CASE("Ed25519 with chosen challenges, under keys of mixed order") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Oracle& oracle = oracle_of(curve);
  const mpz_class& n = curve.n;
  const std::vector<Bytes> small = small_order_points();
  Sampler sampler(curve, 14);

  // Fractions with small or lopsided terms are the hard inputs for half-size scalars.
  Scalars challenges{two_to(512) - 1, sqrt(n), sqrt(n) + 1, sqrt(8 * n)};
  for (const mpz_class& h : boundary_scalars(curve)) challenges.push_back(residue(h, two_to(512)));
  for (const std::size_t bits : {1U, 2U, 3U, 64U, 125U, 126U, 127U, 128U, 129U, 200U}) {
    for (const mpz_class& term : Scalars{two_to(bits), two_to(bits) + 1}) {
      challenges.insert(challenges.end(), {term, n - term, n / term, inverse_of(term, n),
                                           inverse_of(term, n) * (two_to(126) - 1) % n});
    }
  }
  Items items;
  for (const mpz_class& h : challenges) {
    const Bytes key = oracle.add(ordinary_point(curve), small[sampler.below(8)]);
    const mpz_class s = Scalars{0, 1, n - 1, sampler.scalar()}[sampler.below(4)];
    const Bytes r = oracle.add(oracle.mul_base(s), oracle.mul(-(h % n), key));
    for (const std::size_t torsion : {0UL, 4UL, 1 + sampler.below(7)}) {
      items.push_back(
          {.p = key,
           .digest = to_bytes(h, 64, ByteOrder::little_endian),
           .signature = oracle.add(r, small[torsion]) + to_bytes(s, 32, ByteOrder::little_endian)});
    }
  }
  for (const Ed25519Rules rules : all_rules) {
    check_verdicts(rules, items, oracle.expected({.op = Op::verify, .rules = rules}, items));
  }
}

}  // namespace sternmul::test
