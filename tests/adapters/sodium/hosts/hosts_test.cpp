// Other builds of libsodium, imitated by replacing the two functions that the drop-ins consult.
#include <sternmul/sodium.h>

#include "../items.hpp"
#include "support/catch.hpp"

namespace sternmul::test {
namespace {

bool accepts_small_order = false;
int host_verifications = 0;

/// k P by doubling and adding, for any point of the curve.
Bytes any_multiple(const Bytes& k, const Bytes& p) {
  Bytes product = edwards_identity();
  for (std::size_t bit = 8 * k.size(); bit-- > 0;) {
    product = edwards_sum(product, product);
    if ((k[bit / 8] >> bit % 8 & 1) != 0) product = edwards_sum(product, p);
  }
  return product;
}

Bytes challenge(const Bytes& r, const Bytes& key, const Bytes& message) {
  Bytes h(32);
  crypto_core_ed25519_scalar_reduce(h.data(), digest_of("SHA-512", r + key + message).data());
  return h;
}

bool imitated_verdict(const Bytes& r, const Bytes& s, const Bytes& key, const Bytes& message) {
  const auto cleared = [](const Bytes& p) { return any_multiple({8}, p); };
  const Bytes left = any_multiple(s, edwards_multiple(small_scalar(1)));
  const Bytes right = edwards_sum(r, any_multiple(challenge(r, key, message), key));
  if (accepts_small_order) return left == right;
  return cleared(key) != edwards_identity() && cleared(left) == cleared(right);
}

/// The results of the single call and of a batch, which must agree.
int drop_in_result(const Bytes& signature, const Bytes& message, const Bytes& key) {
  const unsigned char* sig = signature.data();
  const unsigned char* m = message.data();
  const unsigned char* pk = key.data();
  const unsigned long long length = message.size();
  const int result = sternmul_crypto_sign_verify_detached(sig, m, length, pk);
  CHECK(sternmul_crypto_sign_verify_detached_batch(nullptr, &sig, &m, &length, &pk, 1) == result);
  return result;
}

TEST_CASE("a host with the cofactored equation has the last word", "[cofactored]") {
  const Bytes message{1, 2, 3};
  const Bytes key = edwards_multiple(small_scalar(1));
  const auto sign = [&](const Bytes& torsion) {
    const Bytes r = edwards_sum(edwards_multiple(small_scalar(5)), torsion);
    Bytes s(32);
    crypto_core_ed25519_scalar_add(s.data(), small_scalar(5).data(),
                                   challenge(r, key, message).data());
    return r + s;
  };
  CHECK(drop_in_result(sign(edwards_identity()), message, key) == 0);
  CHECK(host_verifications == 0);
  CHECK(drop_in_result(sign(small_order_points()[1]), message, key) == 0);
  CHECK(drop_in_result(sign(small_order_points()[1]), {4}, key) == -1);
}

TEST_CASE("a host built with ED25519_COMPAT has the last word", "[compat]") {
  accepts_small_order = true;
  const Bytes r = edwards_multiple(small_scalar(5));
  CHECK(drop_in_result(r + small_scalar(5), {1}, edwards_identity()) == 0);
  CHECK(drop_in_result(r + small_scalar(6), {1}, edwards_identity()) == -1);
}

TEST_CASE("a host that reads ristretto's top bit has it refused", "[strict_ristretto]") {
  Bytes p = ristretto_multiple(small_scalar(3));
  Bytes q(32);
  CHECK(sternmul_crypto_scalarmult_ristretto255(q.data(), small_scalar(2).data(), p.data()) == 0);
  p.back() |= 0x80;
  CHECK(sternmul_crypto_scalarmult_ristretto255(q.data(), small_scalar(4).data(), p.data()) == -1);
  CHECK(q == ristretto_multiple(small_scalar(6)));
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

int crypto_sign_verify_detached(const unsigned char* sig, const unsigned char* m,
                                unsigned long long mlen, const unsigned char* pk) {
  ++host_verifications;
  return imitated_verdict({sig, sig + 32}, {sig + 32, sig + 64}, {pk, pk + 32}, {m, m + mlen}) ? 0
                                                                                               : -1;
}

int crypto_core_ristretto255_is_valid_point(const unsigned char* p) {
  Bytes twice(32);
  return p[31] < 0x80 && crypto_core_ristretto255_add(twice.data(), p, p) == 0 ? 1 : 0;
}

}  // extern "C"
#pragma GCC visibility pop
}  // namespace sternmul::test
