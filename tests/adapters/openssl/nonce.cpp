#include "nonce/nonce.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <set>

#include <sternmul/ecmul/curves.hpp>

#include "support/catch.hpp"
#include "support/evp/evp.hpp"
#include "support/vectors.hpp"

namespace sternmul::test::evp {
namespace {

/// OpenSSL's HMAC_DRBG, which RFC 6979 is when the key and the digest are its seed (section 3.3).
class ReferenceDrbg {
 public:
  ReferenceDrbg(const Bytes& key, const Bytes& rest)
      : seed_(instance("TEST-RAND", nullptr)), drbg_(instance("HMAC-DRBG", seed_.get())) {
    unsigned strength = 256;
    const Params seed = terminated({OSSL_PARAM_construct_uint(OSSL_RAND_PARAM_STRENGTH, &strength),
                                    octets(OSSL_RAND_PARAM_TEST_ENTROPY, key),
                                    octets(OSSL_RAND_PARAM_TEST_NONCE, rest)});
    const Params choice =
        terminated({text(OSSL_DRBG_PARAM_MAC, "HMAC"), text(OSSL_DRBG_PARAM_DIGEST, "SHA256")});
    checked(EVP_RAND_instantiate(seed_.get(), strength, 0, nullptr, 0, seed.data()));
    checked(EVP_RAND_instantiate(drbg_.get(), 0, 0, key.data(), 0, choice.data()));
  }

  Bignum next(int bits) {
    Bytes bytes(static_cast<std::size_t>(bits + 7) / 8);
    checked(EVP_RAND_generate(drbg_.get(), bytes.data(), bytes.size(), 0, 0, nullptr, 0));
    return leading_bits(bytes, bits);
  }

  static Bignum leading_bits(const Bytes& bytes, int bits) {
    Bignum integer = bignum(bytes);
    const int excess = static_cast<int>(8 * bytes.size()) - bits;
    checked(BN_rshift(integer.get(), integer.get(), std::max(excess, 0)));
    return integer;
  }

 private:
  using Instance = Owned<EVP_RAND_CTX, EVP_RAND_CTX_free>;
  static Instance instance(const char* name, EVP_RAND_CTX* parent) {
    const Owned<EVP_RAND, EVP_RAND_free> type(checked(EVP_RAND_fetch(nullptr, name, nullptr)));
    return Instance(checked(EVP_RAND_CTX_new(type.get(), parent)));
  }

  Instance seed_;
  Instance drbg_;
};

TEST_CASE("Nonce candidates are HMAC_DRBG's, with a hedge and after rejections") {
  const char* curve = GENERATE(from_range(our_curves));
  const Bytes digest = GENERATE(Bytes{}, Bytes(20, 0x5a), Bytes(64, 0xff), Bytes(80, 0xff));
  const Bytes hedge = GENERATE(Bytes{}, Bytes(hedge_bytes, 9));
  CAPTURE(curve, digest.size(), hedge.size());

  const Bignum order(BN_dup(EC_GROUP_get0_order(group_named(curve).get())));
  const int bits = BN_num_bits(order.get());
  const Bignum reduced = ReferenceDrbg::leading_bits(digest, bits);
  checked(BN_nnmod(reduced.get(), reduced.get(), order.get(), BnContext(BN_CTX_new()).get()));
  Bytes octets(bytes_of(order.get()).size());
  BN_bn2binpad(reduced.get(), octets.data(), static_cast<int>(octets.size()));

  const Bytes key(octets.size(), 1);
  ReferenceDrbg reference(key, octets + hedge);
  NonceGenerator generator(bytes_of(order.get()), key, digest, hedge);
  for (int i = 0; i < 3; ++i) {
    Bytes candidate(key.size());
    generator.next(candidate);
    CHECK(bytes_of(bignum(candidate).get()) == bytes_of(reference.next(bits).get()));
  }
}

Bytes next_hedge() {
  const auto hedge = draw_hedge(nullptr);
  return {hedge.bytes().begin(), hedge.bytes().end()};
}

TEST_CASE("No hedge is drawn twice, even across a fork") {
  std::set<Bytes> hedges;
  for (int i = 0; i < 100; ++i) hedges.insert(next_hedge());
  CHECK(hedges.size() == 100);

  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  const pid_t child = fork();
  REQUIRE(child >= 0);
  if (child == 0) _exit(write(ends[1], next_hedge().data(), hedge_bytes) < 0 ? 1 : 0);
  close(ends[1]);
  Bytes childs(hedge_bytes);
  CHECK(read(ends[0], childs.data(), childs.size()) == std::ssize(childs));
  close(ends[0]);
  waitpid(child, nullptr, 0);
  CHECK(childs != next_hedge());
}

TEST_CASE("Without a hedge, signatures are RFC 6979's", "[vectors]") {
  int compared = 0;
  for (const auto& vector : vectors::rfc6979_signatures()) {
    if (vector.hash != "SHA-256") continue;
    with_curve(vector.curve, [&]<class C>(C) {
      if constexpr (Weierstrass<C>) {
        const auto key = SecretScalar<C>::decode(vector.private_key).value();
        const auto signature = ecdsa_sign_hedged(key, vector.digest, {}).value();
        CHECK(hex_of(signature.r) + hex_of(signature.s) == hex_of(vector.r + vector.s));
        ++compared;
      }
    });
  }
  CHECK(compared == 6);
}

}  // namespace
}  // namespace sternmul::test::evp
