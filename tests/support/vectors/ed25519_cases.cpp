#include "support/vectors/ed25519_cases.hpp"

#include <array>
#include <stdexcept>
#include <utility>

#include <openssl/err.h>
#include <openssl/evp.h>
#include <sodium.h>

namespace sternmul::test {
namespace {

Bytes edwards_sum(const Bytes& p, const Bytes& q) {
  Bytes sum(32);
  if (crypto_core_ed25519_add(sum.data(), p.data(), q.data()) != 0) {
    throw std::logic_error("not a point");
  }
  return sum;
}

Bytes reduced_scalar(const Bytes& wide) {
  Bytes scalar(32);
  crypto_core_ed25519_scalar_reduce(scalar.data(), wide.data());
  return scalar;
}

/// An encoding of scalar G + torsion T.
struct KnownPoint {
  Bytes scalar;
  unsigned torsion;
  Bytes encoding;
};

/// y + p for y of 0 or 1, with the same sign.
Bytes with_large_y(const Bytes& point) {
  Bytes encoding(32, 0xff);
  encoding[0] = static_cast<std::uint8_t>(0xed + point[0]);
  encoding[31] = point[31] | 0x7f;
  return encoding;
}

Bytes with_other_sign(Bytes point) {
  point[31] ^= 0x80;
  return point;
}

std::vector<KnownPoint> known_points(std::uint8_t seed) {
  const std::vector<Bytes> small = small_order_points();
  const Bytes zero(32);
  const Bytes scalar = reduced_scalar(digest_of("SHA-512", {seed}));
  Bytes prime(32);
  crypto_scalarmult_ed25519_base_noclamp(prime.data(), scalar.data());
  std::vector<KnownPoint> points;
  for (unsigned torsion = 0; torsion < 8; ++torsion) {
    points.push_back({scalar, torsion, edwards_sum(prime, small[torsion])});
    points.push_back({zero, torsion, small[torsion]});
  }
  for (const unsigned torsion : {0U, 2U, 6U})
    points.push_back({zero, torsion, with_large_y(small[torsion])});
  for (const unsigned torsion : {0U, 4U})
    points.push_back({zero, torsion, with_other_sign(small[torsion])});
  points.push_back({zero, 0, with_other_sign(with_large_y(small[0]))});
  return points;
}

/// Adds the first message for which the torsion cancels, and the first for which it does not.
void add_signatures(const KnownPoint& key, const KnownPoint& r, std::vector<Ed25519Case>& cases) {
  std::array<bool, 2> found{};
  for (std::uint8_t counter = 0; counter < 64 && !(found[0] && found[1]); ++counter) {
    Ed25519Case next{key.encoding, {counter}, r.encoding};
    const Bytes h = reduced_scalar(next.digest());
    if (std::exchange(found[(h[0] * key.torsion + r.torsion) % 8 == 0 ? 1 : 0], true)) continue;
    Bytes s(32);
    crypto_core_ed25519_scalar_mul(s.data(), h.data(), key.scalar.data());
    crypto_core_ed25519_scalar_add(s.data(), s.data(), r.scalar.data());
    next.signature = r.encoding + s;
    cases.push_back(next);
  }
}

void add_spoiled(const Ed25519Case& valid, std::vector<Ed25519Case>& cases) {
  const Bytes order =
      bytes_from_hex("edd3f55c1a631258d69cf7a2def9de1400000000000000000000000000000010");
  Ed25519Case large_s = valid;
  for (int multiple = 1; multiple < 16; ++multiple) {
    sodium_add(&large_s.signature[32], order.data(), 32);
    cases.push_back(large_s);
  }
  for (const std::size_t byte : {0U, 1U, 2U, 3U, 31U}) {  // About half are then off the curve.
    for (const std::uint8_t bit : Bytes{0x01, 0x80}) {
      cases.insert(cases.end(), 3, valid);
      cases.end()[-1].key[byte] ^= bit;
      cases.end()[-2].signature[byte] ^= bit;
      cases.end()[-3].signature[32 + byte] ^= bit;
    }
  }
  // S = n, where S = 0 would do.
  const Bytes identity = small_order_points()[0];
  cases.push_back({identity, {}, identity + order});
}

}  // namespace

Bytes Ed25519Case::digest() const {
  return digest_of("SHA-512", Bytes(signature.begin(), signature.begin() + 32) + key + message);
}

bool Ed25519Case::openssl_accepts() const {
  EVP_PKEY* public_key = EVP_PKEY_new_raw_public_key_ex(nullptr, "ED25519", "provider=default",
                                                        key.data(), key.size());
  EVP_MD_CTX* context = EVP_MD_CTX_new();
  const bool accepts = EVP_DigestVerifyInit_ex(context, nullptr, nullptr, nullptr,
                                               "provider=default", public_key, nullptr) == 1 &&
                       EVP_DigestVerify(context, signature.data(), signature.size(), message.data(),
                                        message.size()) == 1;
  EVP_MD_CTX_free(context);
  EVP_PKEY_free(public_key);
  ERR_clear_error();
  return accepts;
}

bool Ed25519Case::libsodium_accepts() const {
  return crypto_sign_verify_detached(signature.data(), message.data(), message.size(),
                                     key.data()) == 0;
}

std::vector<Bytes> small_order_points() {
  if (sodium_init() < 0) throw std::runtime_error("libsodium does not start");
  const Bytes t =
      bytes_from_hex("26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05");
  std::vector<Bytes> points{Bytes{1} + Bytes(31)};
  while (points.size() < 8) points.push_back(edwards_sum(points.back(), t));
  if (points[4] == points[0] || edwards_sum(points[7], t) != points[0]) {
    throw std::logic_error("T does not have order 8");
  }
  return points;
}

std::vector<Ed25519Case> ed25519_edge_cases() {
  std::vector<Ed25519Case> cases;
  const std::vector<KnownPoint> commitments = known_points(2);
  for (const KnownPoint& key : known_points(1)) {
    for (const KnownPoint& r : commitments) add_signatures(key, r, cases);
  }
  add_spoiled(Ed25519Case{cases.front()}, cases);
  return cases;
}

}  // namespace sternmul::test
