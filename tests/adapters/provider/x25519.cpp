// X25519 exchanges, against the default provider's.
#include <random>

#include "library.hpp"
#include "support/catch.hpp"
#include "support/vectors/x25519_cases.hpp"

namespace sternmul::test::evp {
namespace {

/// The result, the size, the error and the whole buffer.
using Derivation = std::tuple<int, std::size_t, int, Bytes>;

Derivation derive_in(const PkeyContext& exchange, std::size_t room = 40) {
  Bytes secret(room, 0xaa);
  ERR_clear_error();
  const int result = EVP_PKEY_derive(exchange.get(), room != 0 ? secret.data() : nullptr, &room);
  return {result, room, take_error(), secret};
}

PkeyContext exchange_of(OSSL_LIB_CTX* library, const Pkey& key, const Pkey& peer) {
  PkeyContext exchange = context_for(library, key);
  REQUIRE(EVP_PKEY_derive_init(exchange.get()) == 1);
  if (peer) REQUIRE(EVP_PKEY_derive_set_peer_ex(exchange.get(), peer.get(), 0) == 1);
  return exchange;
}

/// Returns whether there is a secret.
bool check_same_derivation(const Bytes& key, const Bytes& peer) {
  CAPTURE(hex_of(key), hex_of(peer));
  const auto story = [&](OSSL_LIB_CTX* library) {
    const Pkey own = raw_private_key(library, "X25519", key);
    const Pkey other = raw_public_key(library, "X25519", peer);
    return std::pair(public_key_of(own), derive_in(exchange_of(library, own, other)));
  };
  const Library& ours = Library::shared();
  const auto expected = story(stock);
  CHECK(ours.counted("x25519-derive", [&] { CHECK(story(ours) == expected); }) ==
        ours.share_on("X25519"));
  return std::get<0>(expected.second) == 1;
}

TEST_CASE("X25519 secrets are the default provider's, on the curve and its twist", "[25519]") {
  // Half of all u are on each.
  std::mt19937 random(7748);
  for (int i = 0; i < 200; ++i) {
    CHECK(check_same_derivation(random_bytes(random, 32), random_bytes(random, 32)));
  }
}

TEST_CASE("X25519's hard inputs get the default provider's bytes, result and error", "[25519]") {
  const Bytes ordinary(32, 0x35);
  for (const Bytes& peer : x25519_small_order_peers()) {
    CHECK_FALSE(check_same_derivation(ordinary, peer));
  }
  for (const Bytes& peer : x25519_hard_peers()) check_same_derivation(ordinary, peer);
  for (const Bytes& key : x25519_hard_keys()) {
    // The first is on the curve, and the second on the twist.
    for (const Bytes& u : {Bytes{9}, Bytes{2}}) check_same_derivation(key, u + Bytes(31));
  }
}

TEST_CASE("An X25519 exchange that lacks a key or room ends as the default provider's", "[25519]") {
  const std::size_t room = GENERATE(0U, 31U, 32U);
  const auto story = [&](OSSL_LIB_CTX* library) {
    const Pkey pair = raw_private_key(library, "X25519", Bytes(32, 1));
    const Pkey half = raw_public_key(library, "X25519", Bytes(32, 2));
    const Pkey blank = blank_key(library, "X25519");
    return std::vector{derive_in(exchange_of(library, pair, half), room),
                       derive_in(exchange_of(library, half, pair), room),
                       derive_in(exchange_of(library, pair, blank), room),
                       derive_in(exchange_of(library, blank, pair), room),
                       derive_in(exchange_of(library, pair, nullptr), room)};
  };
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("An X25519 exchange follows its keys, and its copy goes its own way", "[25519]") {
  // Too little room brings the default provider in.
  const std::size_t first_room = GENERATE(31U, 32U);
  const auto story = [&](OSSL_LIB_CTX* library) {
    const Pkey key = raw_private_key(library, "X25519", Bytes(32, 1));
    const Pkey peer = raw_public_key(library, "X25519", Bytes(32, 2));
    const PkeyContext exchange = exchange_of(library, key, peer);
    std::vector seen{derive_in(exchange, first_room)};
    const PkeyContext copy(checked(EVP_PKEY_CTX_dup(exchange.get())));
    const auto look = [&] { seen.insert(seen.end(), {derive_in(exchange), derive_in(copy)}); };
    const Bytes point(32, 3);
    look();
    REQUIRE(EVP_PKEY_derive_set_peer(exchange.get(), key.get()) == 1);
    look();
    REQUIRE(EVP_PKEY_set1_encoded_public_key(peer.get(), point.data(), point.size()) == 1);
    look();
    // This drops the private half.
    REQUIRE(EVP_PKEY_set1_encoded_public_key(key.get(), point.data(), point.size()) == 1);
    look();
    return seen;
  };
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("X25519 serves a hybrid group's calls", "[25519]") {
  const Library& ours = Library::shared();
  const Pkey client = generate_raw(stock, "X25519");
  const Bytes share = public_key_of(client);
  const Pkey peer =
      import_raw(ours, "X25519", {octets("pub", share)},
                 OSSL_KEYMGMT_SELECT_DOMAIN_PARAMETERS | OSSL_KEYMGMT_SELECT_PRIVATE_KEY);
  REQUIRE(peer);
  const PkeyContext generator = context_for(ours, peer);
  EVP_PKEY* made = nullptr;
  CHECK(ours.counted("x25519-keygen", [&] {
    REQUIRE(EVP_PKEY_keygen_init(generator.get()) == 1);
    REQUIRE(EVP_PKEY_keygen(generator.get(), &made) == 1);
  }) == 1);
  const Pkey server(made);

  const Pkey answer(checked(EVP_PKEY_new()));
  const Bytes point = public_key_of(server);
  REQUIRE(EVP_PKEY_copy_parameters(answer.get(), peer.get()) == 1);
  REQUIRE(EVP_PKEY_set1_encoded_public_key(answer.get(), point.data(), point.size()) == 1);
  CHECK(derive(ours, server, peer) == derive(stock, client, answer).value());
}

}  // namespace
}  // namespace sternmul::test::evp
