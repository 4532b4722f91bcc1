// X25519 against OpenSSL, libsodium and RFC 7748.
#include <sodium.h>

#include "check.hpp"
#include "support/evp/evp.hpp"
#include "support/vectors/vectors.hpp"
#include "support/vectors/x25519_cases.hpp"

namespace sternmul::test {
namespace {

Item exchange_of(const Bytes& key, const Bytes& peer) {
  return {to_integer(key, ByteOrder::little_endian), peer};
}

/// OpenSSL refuses a secret of zeros.
Outcome openssl_exchange(const Item& item) {
  const Bytes key = private_key_of(item);
  const evp::Pkey own(EVP_PKEY_new_raw_private_key(EVP_PKEY_X25519, nullptr, key.data(), 32));
  const evp::Pkey peer(EVP_PKEY_new_raw_public_key(EVP_PKEY_X25519, nullptr, item.p.data(), 32));
  REQUIRE((own && peer));
  const std::optional<Bytes> secret = evp::derive(nullptr, own, peer);
  return {secret.value_or(Bytes(32)), secret ? Status::ok : Status::identity_result};
}

/// Against both libraries, singly and in a batch.
void check_exchanges(const Subject& curve, const Items& items) {
  Outcomes expected;
  for (const Item& item : items) expected.push_back(openssl_exchange(item));
  REQUIRE((oracle_of(curve).expected({Op::x25519}, items) == expected));
  for (const Route& route : routes_of(curve, {Op::x25519})) check(curve, route, items, expected);
}

void check_iterated(std::size_t fewest, std::size_t most) {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  for (const auto& [rounds, key] : vectors::x25519_iterations()) {
    if (rounds < fewest || rounds > most) continue;
    CHECK(key == iterate_x25519(rounds, [&](const Bytes& k, const Bytes& u) {
            return curve.run({Op::x25519}, {exchange_of(k, u)})[0].bytes;
          }));
  }
}

}  // namespace

TEST_CASE("X25519 on random bytes, which lie on the curve and on its twist", "[lanes]") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Sampler sampler(curve, 7748);
  Items items;
  int on_twist = 0;
  while (items.size() < 43) {
    items.push_back(exchange_of(sampler.bytes(32), sampler.bytes(32)));
    const mpz_class u = to_integer(items.back().p, ByteOrder::little_endian) % two_to(255);
    const mpz_class v_squared = u * (u * (u + 486662) + 1);
    on_twist += static_cast<int>(mpz_legendre(v_squared.get_mpz_t(), curve.p.get_mpz_t()) < 0);
  }
  REQUIRE((on_twist > 10 && on_twist < 33));
  check_exchanges(curve, items);
}

TEST_CASE("X25519 on each hard peer, in each lane", "[sweep]") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Sampler sampler(curve, 1);
  Items items;
  for (const Bytes& peer : x25519_hard_peers()) {
    // Eight times in a row, and then an ordinary item, which moves through the lanes.
    for (std::size_t lane = 0; lane < 8; ++lane)
      items.push_back(exchange_of(sampler.bytes(32), peer));
    items.push_back(exchange_of(sampler.bytes(32), sampler.bytes(32)));
  }
  check_exchanges(curve, items);
}

TEST_CASE("X25519 on hard keys") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Items items;
  for (const Bytes& key : x25519_hard_keys()) {
    // The generator, a point of the twist, and one of order 4.
    for (const Bytes& u : {Bytes{9}, Bytes{2}, Bytes{1}})
      items.push_back(exchange_of(key, u + Bytes(31)));
  }
  check_exchanges(curve, items);
  for (const Route& route : routes_of(curve, {Op::x25519_public_key})) check(curve, route, items);
}

TEST_CASE("X25519 reports every peer of small order", "[lanes]") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Sampler sampler(curve, 2);
  Items items;
  for (const Bytes& peer : x25519_small_order_peers()) {
    items.push_back(exchange_of(sampler.bytes(32), peer));
  }
  for (const Route& route : routes_of(curve, {Op::x25519})) {
    check(curve, route, items, Outcomes(items.size(), {Bytes(32), Status::identity_result}));
  }
}

TEST_CASE("the published X25519 products", "[vectors]") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  Items items;
  Outcomes products;
  for (const vectors::X25519& vector : vectors::x25519_products()) {
    items.push_back(exchange_of(vector.key, vector.peer));
    products.push_back({vector.product});
    if (vector.peer != Bytes{9} + Bytes(31)) continue;
    check(curve, {Op::x25519_public_key}, {items.back()}, {products.back()});
  }
  for (const Route& route : routes_of(curve, {Op::x25519})) check(curve, route, items, products);
  check_iterated(1, 1000);
}

TEST_CASE("a million rounds of X25519", "[.][million]") { check_iterated(1'000'000, 1'000'000); }

}  // namespace sternmul::test
