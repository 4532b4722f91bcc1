// The drop-ins for X25519 and for signing, beside libsodium's own calls on the same memory.
#include <sternmul/sodium.h>

#include <functional>

#include "items.hpp"
#include "support/catch.hpp"
#include "support/vectors/vectors.hpp"
#include "support/vectors/x25519_cases.hpp"

namespace sternmul::test {
namespace {

using Output = unsigned char*;
using Input = const unsigned char*;

/// `call(function, memory)` must return the same, and leave the same memory, with either function.
template <class Function, class Call>
void check_alike(Function* ours, Function* host, const Bytes& memory, const Call& call) {
  Bytes our_memory = memory;
  Bytes host_memory = memory;
  CHECK(call(ours, our_memory.data()) == call(host, host_memory.data()));
  CHECK(hex_of(our_memory) == hex_of(host_memory));
}

struct Exchange {
  int (*ours)(Output, Input, Input);
  int (*batch)(int*, Output, Input, Input, std::size_t);
  int (*host)(Output, Input, Input);
  bool takes_peer_first;
};

constexpr std::array exchanges{
    Exchange{sternmul_crypto_scalarmult, sternmul_crypto_scalarmult_batch, crypto_scalarmult,
             false},
    Exchange{sternmul_crypto_scalarmult_curve25519, sternmul_crypto_scalarmult_curve25519_batch,
             crypto_scalarmult_curve25519, false},
    Exchange{sternmul_crypto_box_beforenm, sternmul_crypto_box_beforenm_batch, crypto_box_beforenm,
             true}};

/// What a batch must equal: a single call at each item's offset.
int call_each(const std::function<int(std::size_t offset)>& single, int* results,
              std::size_t count) {
  int overall = 0;
  for (std::size_t i = 0; i < count; ++i) overall |= results[i] = single(32 * i);
  return overall;
}

/// The memory holds the two inputs of all items, and then room for their outputs.
void check_items(const Exchange& exchange, const Bytes& memory, std::size_t output_block) {
  const std::size_t block = memory.size() / 3;
  const std::size_t count = block / 32;
  const auto run = [&](int (*single)(Output, Input, Input)) {
    Bytes own = memory;
    const Output out = own.data() + output_block * block;
    const Input second = own.data() + block;
    std::vector<int> results(count + 1, 7);
    results[count] =
        single == nullptr
            ? exchange.batch(results.data(), out, own.data(), second, count)
            : call_each([&](std::size_t at) { return single(out + at, &own[at], second + at); },
                        results.data(), count);
    return std::pair(results, hex_of(own));
  };
  const auto expected = run(exchange.host);
  CHECK((run(exchange.ours) == expected));
  CHECK((run(nullptr) == expected));
}

Bytes joined(const std::vector<Bytes>& items) {
  Bytes all;
  for (const Bytes& item : items) all.insert(all.end(), item.begin(), item.end());
  return all;
}

TEST_CASE("X25519 drop-ins on hard and random inputs, apart and in place") {
  std::mt19937 random(25519);
  const Bytes peers = drawn_bytes(random, std::size_t{32} * 21) + joined(x25519_hard_peers());
  Bytes keys = joined(x25519_hard_keys());
  keys = keys + drawn_bytes(random, peers.size() - keys.size());
  for (const Exchange& exchange : exchanges) {
    const Bytes inputs = exchange.takes_peer_first ? peers + keys : keys + peers;
    for (std::size_t output = 0; output < 3; ++output) {
      check_items(exchange, inputs + Bytes(keys.size(), 0xee), output);
    }
    CHECK(exchange.batch(nullptr, nullptr, nullptr, nullptr, 0) == 0);
  }
}

TEST_CASE("X25519 public keys, singly and in batches") {
  std::mt19937 random(9);
  const Bytes keys = joined(x25519_hard_keys()) + drawn_bytes(random, std::size_t{32} * 52);
  const std::size_t count = keys.size() / 32;
  Bytes expected(keys.size());
  for (std::size_t at = 0; at < keys.size(); at += 32) {
    REQUIRE(crypto_scalarmult_base(&expected[at], &keys[at]) == 0);
  }
  for (const auto single :
       {sternmul_crypto_scalarmult_base, sternmul_crypto_scalarmult_curve25519_base}) {
    Bytes q(keys.size());
    for (std::size_t at = 0; at < keys.size(); at += 32) CHECK(single(&q[at], &keys[at]) == 0);
    CHECK(q == expected);
  }
  for (const auto batch :
       {sternmul_crypto_scalarmult_base_batch, sternmul_crypto_scalarmult_curve25519_base_batch}) {
    Bytes in_place = keys;
    std::vector<int> results(count, 7);
    CHECK(batch(results.data(), in_place.data(), in_place.data(), count) == 0);
    CHECK((in_place == expected && results == std::vector<int>(count)));
    CHECK(batch(nullptr, nullptr, nullptr, 0) == 0);
  }
}

TEST_CASE("X25519 drop-ins with the output at each offset from the inputs") {
  std::mt19937 random(3);
  const Bytes memory = drawn_bytes(random, 160);
  for (std::size_t q = 0; q <= 128; ++q) {
    CAPTURE(q);
    for (const Exchange& exchange : std::span(exchanges).last(2)) {
      check_alike(exchange.ours, exchange.host, memory,
                  [&](auto* call, Output at) { return call(at + q, at + 32, at + 96); });
    }
    check_alike(sternmul_crypto_scalarmult_base, crypto_scalarmult_base, memory,
                [&](auto* call, Output at) { return call(at + q, at + 32); });
  }
}

TEST_CASE("signing drop-ins with each output at each offset from the inputs") {
  std::mt19937 random(4);
  // The secret key's second half is random, and so is not its public key.
  const Bytes memory = drawn_bytes(random, 440);
  for (std::size_t out = 0; out <= 300; ++out) {
    CAPTURE(out);
    const auto sign = [&](auto* call, Output at) {
      unsigned long long length = 0;
      const int result = call(at + out, &length, at + 110, 40, at + 230);
      return std::pair(result, length);
    };
    check_alike(sternmul_crypto_sign_detached, crypto_sign_detached, memory, sign);
    check_alike(sternmul_crypto_sign, crypto_sign, memory, sign);
    check_alike(sternmul_crypto_sign_seed_keypair, crypto_sign_seed_keypair, memory,
                [&](auto* call, Output at) { return call(at + out, at + 70, at + 200); });
    check_alike(sternmul_crypto_sign_seed_keypair, crypto_sign_seed_keypair, memory,
                [&](auto* call, Output at) { return call(at + 70, at + out, at + 200); });
  }
}

TEST_CASE("signing drop-ins take no message and no length") {
  std::mt19937 random(5);
  const auto sign = [](auto* call, Output at) { return call(at, nullptr, nullptr, 0, at + 64); };
  check_alike(sternmul_crypto_sign_detached, crypto_sign_detached, drawn_bytes(random, 128), sign);
  check_alike(sternmul_crypto_sign, crypto_sign, drawn_bytes(random, 128), sign);
}

TEST_CASE("a generated key pair is new, and is that of its seed") {
  std::array<Bytes, 2> pairs{Bytes(96), Bytes(96)};
  for (Bytes& pair : pairs) {
    REQUIRE(sternmul_crypto_sign_keypair(pair.data(), &pair[32]) == 0);
    Bytes expected(96);
    crypto_sign_seed_keypair(expected.data(), &expected[32], &pair[32]);
    CHECK(pair == expected);
  }
  CHECK(pairs[0] != pairs[1]);
}

TEST_CASE("published X25519 products and Ed25519 signatures", "[vectors]") {
  const auto x25519 = [](const Bytes& key, const Bytes& peer) {
    Bytes product(32);
    REQUIRE(sternmul_crypto_scalarmult(product.data(), key.data(), peer.data()) == 0);
    return product;
  };
  for (const auto& [key, peer, product] : vectors::x25519_products())
    CHECK(x25519(key, peer) == product);
  CHECK(iterate_x25519(1000, x25519) == vectors::x25519_iterations().at(1000));

  for (const vectors::Ed25519& vector : vectors::ed25519_signatures()) {
    Bytes pk(32);
    Bytes sk(64);
    Bytes sm(64 + vector.message.size());
    sternmul_crypto_sign_seed_keypair(pk.data(), sk.data(), vector.seed.data());
    sternmul_crypto_sign(sm.data(), nullptr, vector.message.data(), vector.message.size(),
                         sk.data());
    CHECK(pk + sk + sm ==
          vector.public_key + vector.seed + vector.public_key + vector.signature + vector.message);
  }
}

}  // namespace
}  // namespace sternmul::test
