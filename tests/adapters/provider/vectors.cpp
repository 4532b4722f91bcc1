// The published vectors, through EVP.
#include "support/vectors/vectors.hpp"

#include "library.hpp"
#include "support/catch.hpp"
#include "support/vectors/x25519_cases.hpp"

namespace sternmul::test::evp {
namespace {

TEST_CASE("ECDSA vectors", "[vectors]") {
  const Library ours;
  std::uint64_t left_to_openssl = 0;
  for (const auto& file : {vectors::ecdsa_verifications(), vectors::ecdsa_signatures(),
                           vectors::rfc6979_signatures()}) {
    for (const auto& vector : file) {
      CAPTURE(vector.curve, hex_of(vector.r));
      const Pkey key = import_key(ours, vector.curve, vector.public_key, vector.private_key);
      const char* hash = vector.hash.c_str();
      CHECK(verify_message(ours, key, hash, vector.message, der_signature(vector.r, vector.s)) ==
            (vector.valid ? 1 : 0));
      left_to_openssl += 1 - ours.share_on(vector.curve);
      if (vector.private_key.empty()) continue;
      const Bytes signature = sign_message(ours, key, hash, vector.message).value();
      CHECK(verify(stock, key, vector.digest, signature) == 1);
    }
  }
  CHECK(ours.count("ecdsa-verify") + left_to_openssl == 300);
  CHECK(ours.count("ecdsa-sign") == 165);
}

TEST_CASE("ECDH vectors, and multiples of the generator as exchanges with it", "[vectors]") {
  const Library ours;
  std::uint64_t left_to_openssl = 0;
  for (const auto& vector : vectors::ecdh_exchanges()) {
    left_to_openssl += 1 - ours.share_on(vector.curve);
    const Pkey key = import_key(ours, vector.curve, vector.public_key, vector.private_key);
    CHECK(derive(ours, key, import_key(ours, vector.curve, vector.peer)) == vector.secret);
  }
  for (const auto& vector : vectors::base_multiples()) {
    left_to_openssl += 1 - ours.share_on(vector.curve);
    const EcGroup group = group_named(vector.curve);
    const Bytes generator = encode(group.get(), EC_GROUP_get0_generator(group.get()));
    const Pkey key = import_key(ours, vector.curve, vector.product, vector.k);
    CHECK(EVP_PKEY_pairwise_check(context_for(ours, key).get()) == 1);
    CHECK(hex_of(derive(ours, key, import_key(ours, vector.curve, generator)).value()) ==
          hex_of(std::span(vector.product).subspan(1, vector.k.size())));
  }
  CHECK(ours.count("ecdh") + left_to_openssl == 81 + 206);
}

TEST_CASE("Ed25519 vectors", "[vectors]") {
  const Library ours;
  for (const auto& vector : vectors::ed25519_signatures()) {
    const Pkey key = raw_private_key(ours, "ED25519", vector.seed);
    CHECK(public_key_of(key) == vector.public_key);
    CHECK(sign_message(ours, key, nullptr, vector.message) == vector.signature);
    CHECK(verify_message(ours, ed25519_key(ours, vector.public_key), nullptr, vector.message,
                         vector.signature) == 1);
  }
  for (const auto& variant : vectors::ed25519_variant_signatures()) {
    CHECK(verify_message(ours, ed25519_key(ours, variant.public_key), nullptr, variant.message,
                         variant.signature) == 0);
  }
  CHECK(ours.count("ed25519-verify") == 339);
  CHECK(ours.count("ed25519-sign") == 334);
}

TEST_CASE("X25519 vectors", "[vectors]") {
  const Library ours;
  const auto product = [&](const Bytes& key, const Bytes& peer) {
    return derive(ours, raw_private_key(ours, "X25519", key), raw_public_key(ours, "X25519", peer))
        .value();
  };
  for (const auto& vector : vectors::x25519_products()) {
    CHECK(product(vector.key, vector.peer) == vector.product);
    if (vector.peer != Bytes{9} + Bytes(31)) continue;
    CHECK(public_key_of(raw_private_key(ours, "X25519", vector.key)) == vector.product);
  }
  for (const std::size_t rounds : {1U, 1000U}) {
    CHECK(iterate_x25519(rounds, product) == vectors::x25519_iterations().at(rounds));
  }
  CHECK(ours.count("x25519-derive") == (6 + 1 + 1000) * ours.share_on("X25519"));
}

}  // namespace
}  // namespace sternmul::test::evp
