// Verification and recovery, on the edges of their ranges and on the published vectors.
#include "cases.hpp"
#include "support/vectors/secp256k1_vectors.hpp"

namespace sternmul::test::twins {
namespace {

Case recovery_case(const Bytes& digest, const mpz_class& r, const mpz_class& s, unsigned id) {
  Case c;
  c.put(message, digest);
  REQUIRE(c.put_signature(Call::recover, bytes32(r) + bytes32(s), id));
  return c;
}

Bytes key_in(const Bytes& memory, Argument argument) {
  const auto first = memory.begin() + static_cast<std::ptrdiff_t>(argument * Case::room);
  return {first, first + sizeof(secp256k1_pubkey)};
}

/// The same signature and digest, to verify under this key.
Case verification_of(Case recovery, const Bytes& recovered) {
  Case c = recovery;
  c.put_signature(Call::verify, recovery.compact_signature(Call::recover));
  c.put(key, recovered);
  return c;
}

/// Every shift of the cases across the eight lanes.
void check_in_every_lane(Call call, Cases cases) {
  Effects host = run(Route::host, call, cases);
  REQUIRE((run(Route::single, call, cases) == host));
  const auto shift = [](auto& items) {
    std::rotate(items.begin(), items.begin() + 1, items.end());
  };
  for (int lane = 0; lane < 8; ++lane) {
    REQUIRE((run(Route::batch, call, cases) == host));
    shift(cases);
    shift(host.results);
    shift(host.memories);
  }
}

}  // namespace

TEST_CASE("recovery and verification with r, s and the digest at their edges") {
  Cases recoveries;
  Cases verifications;
  for (const mpz_class& r : edge_values()) {
    for (const mpz_class& s : edge_values()) {
      if (r >= order() || s >= order()) continue;
      for (unsigned id = 0; id < 4; ++id) {
        const mpz_class z = edge_values()[recoveries.size() % 11];
        recoveries.push_back(recovery_case(bytes32(z), r, s, id));
        const Effects effects = check_route(Route::single, Call::recover, {recoveries.back()});
        if (effects.overall == 0) continue;
        verifications.push_back(
            verification_of(recoveries.back(), key_in(effects.memories[0], output)));
        const int verdict =
            check_route(Route::single, Call::verify, {verifications.back()}).overall;
        CHECK(verdict == (s <= order() / 2 ? 1 : 0));
      }
    }
  }
  CHECK(verifications.size() > 50);
  check_route(Route::batch, Call::recover, recoveries);
  check_route(Route::batch, Call::verify, verifications);
}

TEST_CASE("recovery's hard cases, in every lane") {
  const mpz_class n = order();
  const mpz_class gx("79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798", 16);
  const auto recovers = [](const mpz_class& z, const mpz_class& r, const mpz_class& s,
                           unsigned id) {
    const Effects effects = check_everywhere(Call::recover, recovery_case(bytes32(z), r, s, id));
    const bool is_zeroed = key_in(effects.memories[0], output) == Bytes(sizeof(secp256k1_pubkey));
    CHECK(is_zeroed == (effects.overall == 0));
    return effects.overall == 1;
  };
  CHECK_FALSE(recovers(77, gx, 77, 0));  // s R = z G
  CHECK_FALSE(recovers(n + 77, gx, n - 77, 1));
  CHECK(recovers(77, gx, 77, 1));  // s R = -z G
  CHECK(recovers(0, gx, 77, 0));
  CHECK(recovers(n, gx, 77, 1));
  CHECK_FALSE(recovers(77, 5, 1, 0));  // No point has x = 5.
  // n + 2 and p - 3 are the x of points, and so are 1 and 2.
  CHECK(recovers(77, 2, 1, 2));
  CHECK(recovers(77, prime() - n - 3, 1, 3));
  CHECK_FALSE(recovers(77, prime() - n, 1, 2));
  CHECK_FALSE(recovers(77, prime() - n + 1, 1, 3));
  CHECK_FALSE(recovers(77, (mpz_class(1) << 256) - n + 2, 1, 2));
}

TEST_CASE("verification refuses a high s, and a changed digest") {
  Case c = ordinary_case(Call::verify);
  const Bytes compact = c.compact_signature(Call::verify);
  const Bytes r(compact.begin(), compact.begin() + 32);
  Case high = c;
  REQUIRE(high.put_signature(Call::verify,
                             r + bytes32(order() - integer_of(std::span(compact).last(32)))));
  CHECK(check_everywhere(Call::verify, high).overall == 0);
  c.at(message)[31] ^= 1;
  CHECK(check_everywhere(Call::verify, c).overall == 0);
}

TEST_CASE("Schnorr signatures with r or s at their edges") {
  for (const mpz_class& value : edge_values()) {
    for (const std::size_t offset : {0U, 32U}) {
      Case c = ordinary_case(Call::schnorr);
      std::ranges::copy(bytes32(value), c.at(signature) + offset);
      CHECK(check_everywhere(Call::schnorr, c).overall == 0);
    }
  }
}

TEST_CASE("Schnorr signatures of messages of any length") {
  for (const std::size_t length : {0U, 1U, 55U, 56U, 959U, 960U, 961U, 65536U, 65537U}) {
    Case c = valid_case(Call::schnorr, random32(length), Bytes(length, 7));
    CHECK(check_everywhere(Call::schnorr, c).overall == 1);
    if (length == 0) {
      c.places[message].reset();
    } else {
      c.at(message)[length - 1] ^= 1;
    }
    CHECK(check_everywhere(Call::schnorr, c).overall == (length == 0 ? 1 : 0));
  }
}

TEST_CASE("BIP-340's own vectors, through the drop-ins", "[vectors]") {
  Cases cases;
  for (const vectors::Bip340& vector : vectors::bip340_signatures()) {
    Case c;
    c.put(signature, vector.signature);
    c.put(message, vector.message);
    c.message_length = vector.message.size();
    if (secp256k1_xonly_pubkey_parse(context(), c.at<secp256k1_xonly_pubkey>(key),
                                     vector.key.data()) == 0) {
      CHECK_FALSE(vector.valid);
      continue;
    }
    CHECK(run(Route::single, Call::schnorr, {c}).overall == (vector.valid ? 1 : 0));
    cases.push_back(c);
  }
  CHECK(cases.size() == 17);
  check_in_every_lane(Call::schnorr, cases);
}

TEST_CASE("tiny-secp256k1's recoveries, through the drop-ins", "[vectors]") {
  Cases recoveries;
  Cases verifications;
  for (const vectors::Recovery& vector : vectors::secp256k1_recoveries()) {
    Case c;
    c.put(message, vector.digest);
    // A signature that the parser refuses is left as zeros.
    c.put_signature(Call::recover, vector.signature, vector.id);
    Bytes expected(sizeof(secp256k1_pubkey));
    if (!vector.private_key.empty()) {
      expected = key_in(valid_case(Call::ecdh, vector.private_key, vector.digest).memory, key);
      verifications.push_back(verification_of(c, expected));
    }
    REQUIRE(key_in(run(Route::single, Call::recover, {c}).memories[0], output) == expected);
    recoveries.push_back(c);
  }
  check_in_every_lane(Call::recover, recoveries);
  CHECK(run(Route::batch, Call::verify, verifications).overall == 1);
}

}  // namespace sternmul::test::twins
