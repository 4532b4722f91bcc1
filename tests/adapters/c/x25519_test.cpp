#include <sodium.h>
#include <sternmul/sternmul.h>

#include "support/catch.hpp"
#include "support/vectors/vectors.hpp"
#include "support/vectors/x25519_cases.hpp"

namespace sternmul::test {
namespace {

TEST_CASE("X25519 in C agrees with libsodium, and leaves a failed item's output alone") {
  const std::vector<Bytes> hard_keys = x25519_hard_keys();
  Bytes keys;
  Bytes peers;
  Bytes public_keys;
  Bytes secrets;
  std::vector<sternmul_status> expected;
  // Each secret replaces its peer. The first item is an ordinary one.
  std::vector<Bytes> peer_list = x25519_hard_peers();
  peer_list.insert(peer_list.begin(), Bytes(32, 7));
  for (const Bytes& peer : peer_list) {
    const Bytes& key = hard_keys[expected.size() % hard_keys.size()];
    Bytes theirs(32);
    const bool agrees = crypto_scalarmult(theirs.data(), key.data(), peer.data()) == 0;
    expected.push_back(agrees ? STERNMUL_OK : STERNMUL_RESULT_IS_IDENTITY);
    Bytes ours = peer;
    CHECK(sternmul_x25519(key.data(), ours.data(), ours.data()) == expected.back());
    CHECK(ours == (agrees ? theirs : peer));
    secrets = secrets + ours;

    crypto_scalarmult_base(theirs.data(), key.data());
    CHECK(sternmul_x25519_public_key(key.data(), ours.data()) == STERNMUL_OK);
    CHECK(ours == theirs);
    public_keys = public_keys + theirs;
    keys = keys + key;
    peers = peers + peer;
  }
  for (const unsigned threads : {1U, 3U}) {
    const std::size_t count = expected.size();
    Bytes out = peers;
    std::vector<sternmul_status> statuses(count, -1);
    CHECK(sternmul_batch_x25519(threads, count, keys.data(), out.data(), out.data(),
                                statuses.data()) == STERNMUL_RESULT_IS_IDENTITY);
    CHECK(std::string(sternmul_last_error()).starts_with("item 1: the result is the identity"));
    CHECK((out == secrets && statuses == expected));

    out = keys + Bytes(5);  // The results lie a few bytes past their keys.
    CHECK(sternmul_batch_x25519_public_key(threads, count, out.data(), &out[5]) == STERNMUL_OK);
    CHECK(Bytes(out.begin() + 5, out.end()) == public_keys);
  }
}

TEST_CASE("X25519 in C refuses bad arguments") {
  const Bytes key(32, 1);
  Bytes out(32, 0xee);
  CHECK(sternmul_x25519(nullptr, key.data(), out.data()) == STERNMUL_INVALID_ARGUMENT);
  CHECK(std::string(sternmul_last_error()) == "the private key is null");
  CHECK(sternmul_x25519(key.data(), nullptr, out.data()) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_x25519(key.data(), key.data(), nullptr) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_x25519_public_key(nullptr, out.data()) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_x25519_public_key(key.data(), nullptr) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_batch_x25519_public_key(1, SIZE_MAX / 32, key.data(), out.data()) ==
        STERNMUL_LIMIT_EXCEEDED);
  sternmul_status status = STERNMUL_OK;
  CHECK(sternmul_batch_x25519(1025, 1, key.data(), key.data(), out.data(), &status) ==
        STERNMUL_LIMIT_EXCEEDED);
  CHECK((status == STERNMUL_LIMIT_EXCEEDED && out == Bytes(32, 0xee)));
  CHECK(sternmul_batch_x25519(1, 0, nullptr, nullptr, nullptr, nullptr) == STERNMUL_OK);
}

TEST_CASE("the published X25519 products, in C", "[vectors]") {
  const auto exchange = [](const Bytes& key, Bytes peer) {
    REQUIRE(sternmul_x25519(key.data(), peer.data(), peer.data()) == STERNMUL_OK);
    return peer;
  };
  for (const auto& [key, peer, product] : vectors::x25519_products())
    CHECK(exchange(key, peer) == product);
  CHECK(iterate_x25519(1000, exchange) == vectors::x25519_iterations().at(1000));
}

}  // namespace
}  // namespace sternmul::test
