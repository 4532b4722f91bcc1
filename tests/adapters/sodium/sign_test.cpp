#include <sternmul/sodium.h>

#include <future>

#include "items.hpp"
#include "support/catch.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test {
namespace {

Ed25519Case freshly_signed(std::mt19937& random, std::size_t length) {
  Ed25519Case item{Bytes(crypto_sign_PUBLICKEYBYTES), drawn_bytes(random, length),
                   Bytes(crypto_sign_BYTES)};
  Bytes secret(crypto_sign_SECRETKEYBYTES);
  crypto_sign_seed_keypair(item.key.data(), secret.data(), drawn_bytes(random).data());
  crypto_sign_detached(item.signature.data(), nullptr, item.message.data(), length, secret.data());
  return item;
}

/// Checks single and batched results against libsodium's, and returns how many are 0.
std::size_t count_accepted(const std::vector<Ed25519Case>& items) {
  std::vector<const unsigned char*> sigs;
  std::vector<const unsigned char*> ms;
  std::vector<const unsigned char*> pks;
  std::vector<unsigned long long> mlens;
  std::vector<int> expected;
  std::vector<int> singly;
  for (const Ed25519Case& item : items) {
    const auto* sig = sigs.emplace_back(item.signature.data());
    const auto* m = ms.emplace_back(item.message.empty() ? nullptr : item.message.data());
    const auto* pk = pks.emplace_back(item.key.data());
    const auto mlen = mlens.emplace_back(item.message.size());
    expected.push_back(crypto_sign_verify_detached(sig, m, mlen, pk));
    singly.push_back(sternmul_crypto_sign_verify_detached(sig, m, mlen, pk));
  }
  const auto accepted = static_cast<std::size_t>(std::count(expected.begin(), expected.end(), 0));
  std::vector<int> batched(items.size(), 7);
  CHECK(sternmul_crypto_sign_verify_detached_batch(batched.data(), sigs.data(), ms.data(),
                                                   mlens.data(), pks.data(), items.size()) ==
        (accepted == items.size() ? 0 : -1));
  CHECK(singly == expected);
  CHECK(batched == expected);
  return accepted;
}

TEST_CASE("valid signatures verify in batches of any count") {
  std::mt19937 random(5);
  for (const std::size_t count : {0U, 1U, 7U, 8U, 9U, 64U, 65U}) {
    std::vector<Ed25519Case> items;
    while (items.size() < count) items.push_back(freshly_signed(random, 3 * items.size()));
    CHECK(count_accepted(items) == count);
  }
}

TEST_CASE("a change to any byte fails that item alone") {
  std::mt19937 random(6);
  std::vector<Ed25519Case> items;
  for (const auto part : {&Ed25519Case::key, &Ed25519Case::message, &Ed25519Case::signature}) {
    const Ed25519Case valid = freshly_signed(random, 16);
    for (std::size_t i = 0; i < (valid.*part).size(); ++i) {
      items.push_back(valid);
      (items.emplace_back(valid).*part)[i] ^= static_cast<std::uint8_t>(1U << i % 8);
    }
  }
  CHECK(count_accepted(items) == items.size() / 2);
}

TEST_CASE("constructed edge cases get libsodium's verdicts") {
  const std::vector<Ed25519Case> cases = ed25519_edge_cases();
  const std::size_t accepted = count_accepted(cases);
  CHECK((accepted > 0 && accepted < cases.size()));
}

TEST_CASE("threads may make the first calls together", "[threads]") {
  std::mt19937 random(8);
  const Ed25519Case item = freshly_signed(random, 8);
  const Bytes n = drawn_bytes(random);
  const Bytes generator = ristretto_multiple(small_scalar(1));
  const Bytes expected = ristretto_multiple(n);
  const auto agrees = [&] {
    const auto verify = [&](std::size_t length) {
      return sternmul_crypto_sign_verify_detached(item.signature.data(), item.message.data(),
                                                  length, item.key.data());
    };
    Bytes q(32);
    return verify(8) == 0 && verify(7) == -1 &&
           sternmul_crypto_scalarmult_ristretto255_base(q.data(), n.data()) == 0 && q == expected &&
           sternmul_crypto_scalarmult_ristretto255(q.data(), n.data(), generator.data()) == 0 &&
           q == expected;
  };
  std::array<std::future<bool>, 4> answers;
  for (std::future<bool>& answer : answers) answer = std::async(std::launch::async, agrees);
  for (std::future<bool>& answer : answers) CHECK(answer.get());
}

TEST_CASE("opening writes and returns what libsodium does") {
  std::mt19937 random(7);
  constexpr std::size_t sm_at = 128;
  const std::size_t length = GENERATE(0U, 1U, 100U);
  const Ed25519Case item = freshly_signed(random, length);
  const std::size_t whole = crypto_sign_BYTES + length;
  const Bytes memory = Bytes(sm_at, 0xaa) + item.signature + item.message + Bytes(8, 0xaa);
  for (const std::size_t smlen : {whole, whole + 1, whole - 1, std::size_t{0}}) {
    // At 0, m is null.
    for (const std::size_t m_at : {std::size_t{0}, std::size_t{1}, sm_at, sm_at + 64, sm_at + 67}) {
      for (const bool wants_length : {true, false}) {
        const auto open_with = [&](auto* open) {
          Bytes bytes = memory;
          unsigned long long mlen = 999;
          const int result =
              open(m_at == 0 ? nullptr : &bytes[m_at], wants_length ? &mlen : nullptr,
                   &bytes[sm_at], smlen, item.key.data());
          CHECK(result == (smlen == whole ? 0 : -1));
          return hex_of(bytes) + " " + std::to_string(mlen);
        };
        CAPTURE(length, smlen, m_at, wants_length);
        CHECK(open_with(sternmul_crypto_sign_open) == open_with(crypto_sign_open));
      }
    }
  }
}

TEST_CASE("published Ed25519 signatures and keys", "[vectors]") {
  std::vector<Ed25519Case> items;
  for (const vectors::Ed25519& vector : vectors::ed25519_signatures()) {
    items.push_back({vector.public_key, vector.message, vector.signature});

    const Bytes sm = vector.signature + vector.message;
    Bytes opened(vector.message.size());
    CHECK(sternmul_crypto_sign_open(opened.data(), nullptr, sm.data(), sm.size(),
                                    vector.public_key.data()) == 0);
    CHECK(opened == vector.message);

    Bytes key(32);
    CHECK(sternmul_crypto_scalarmult_ed25519_base(key.data(),
                                                  digest_of("SHA-512", vector.seed).data()) == 0);
    CHECK(key == vector.public_key);
  }
  const std::size_t plain = items.size();
  for (const vectors::Ed25519& vector : vectors::ed25519_variant_signatures()) {
    items.push_back({vector.public_key, vector.message, vector.signature});
  }
  CHECK(count_accepted(items) == plain);
}

}  // namespace
}  // namespace sternmul::test
