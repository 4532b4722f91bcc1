// Ed25519's keys and signatures against OpenSSL and RFC 8032. The common routes try libsodium.
#include "check.hpp"
#include "support/calls/curve25519_call.hpp"
#include "support/evp/evp.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test {
namespace {

Item signing_of(const Bytes& key, const Bytes& message) {
  return {.k = to_integer(key, ByteOrder::little_endian), .digest = message};
}

}  // namespace

TEST_CASE("Ed25519 signs as OpenSSL does") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Sampler sampler(curve, 8032);
  Items items;
  Outcomes expected;
  // Around the ends of SHA-512's blocks, after 32 and 64 bytes of prefix.
  for (const std::size_t length : {0U, 1U, 47U, 48U, 64U, 79U, 80U, 96U, 1000U}) {
    for (const Bytes& key : {Bytes(32), Bytes(32, 0xff), sampler.bytes(32)}) {
      items.push_back(signing_of(key, sampler.bytes(length)));
      const evp::Pkey theirs(
          EVP_PKEY_new_raw_private_key(EVP_PKEY_ED25519, nullptr, key.data(), 32));
      Bytes public_key(32);
      std::size_t size = public_key.size();
      REQUIRE(EVP_PKEY_get_raw_public_key(theirs.get(), public_key.data(), &size) == 1);
      expected.push_back(
          {public_key + evp::sign_message(nullptr, theirs, nullptr, items.back().digest).value()});
    }
  }
  check(curve, {Op::ed25519_sign}, items, expected);
}

TEST_CASE("the published Ed25519 keys and signatures", "[vectors]") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Items items;
  Outcomes expected;
  for (const vectors::Ed25519& vector : vectors::ed25519_signatures()) {
    items.push_back(signing_of(vector.seed, vector.message));
    expected.push_back({vector.public_key + vector.signature});
  }
  check(curve, {Op::ed25519_sign}, items, expected);
}

#ifndef STERNMUL_SOME_CURVES
TEST_CASE("a hash that starts with dom2 signs Ed25519ctx and Ed25519ph", "[vectors]") {
  curves();
  for (const vectors::Ed25519& vector : vectors::ed25519_variant_signatures()) {
    const auto with_domain = [&](std::span<const ByteSpan> parts,
                                 std::span<std::uint8_t, 64> digest) {
      std::vector<ByteSpan> all{vector.domain};
      all.insert(all.end(), parts.begin(), parts.end());
      sodium_sha512(all, digest);
    };
    const Ed25519SigningKey key(std::span(vector.seed).first<32>(), sodium_sha512);
    CHECK(hex_of(key.sign(vector.signed_bytes, with_domain)) == hex_of(vector.signature));
  }
}
#endif

// One kind of key does not pass for another, and a hash cannot report a failure that goes unseen.
static_assert(!std::is_convertible_v<X25519SharedSecret, X25519PrivateKey>);
static_assert(!std::is_convertible_v<Ed25519Key, X25519PublicKey>);
static_assert(!std::is_convertible_v<X25519PublicKey, X25519PrivateKey>);
static_assert(!Sha512Function<bool (*)(std::span<const ByteSpan>, std::span<std::uint8_t, 64>)>);

}  // namespace sternmul::test
