#include "nonce/nonce.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <set>

#include "nonce/signer.hpp"
#include "support/catch.hpp"
#include "support/evp/evp.hpp"
#include "support/vectors/vectors.hpp"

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

using detail::AnyCurve;
using detail::AnySignature;
using detail::In;
using detail::Out;

Bytes r_and_s(const detail::CurveFacts& curve, const AnySignature& signature) {
  return Bytes(signature.r.data(), signature.r.data() + curve.order_bytes) +
         Bytes(signature.s.data(), signature.s.data() + curve.order_bytes);
}

TEST_CASE("Without a hedge, signatures are RFC 6979's, alone and in a batch", "[vectors]") {
  const std::size_t count = GENERATE(1U, 11U);
  int compared = 0;
  for (const auto& vector : vectors::rfc6979_signatures()) {
    if (vector.hash != "SHA-256") continue;
    const AnyCurve& curve = *AnyCurve::find(vector.curve);
    const Bytes other_digest{1};
    std::vector tasks(count, SigningTask{vector.private_key, other_digest, {}});
    tasks[count / 2].digest = vector.digest;
    std::vector<AnySignature> signatures(count);
    sign_hedged(curve, tasks, signatures);
    CHECK(hex_of(r_and_s(curve, signatures[count / 2])) == hex_of(vector.r + vector.s));
    ++compared;
  }
  CHECK(compared == 6);
}

/// A curve on which an odd nonce is unusable, and a signature's r is its nonce.
class PickyCurve final : public detail::AnyEcdsa {
 public:
  [[nodiscard]] bool is_private_key(ByteSpan key) const override { return key[0] < 0x80; }
  void sign(In<detail::AnySecretScalar>, In<ByteSpan>, In<detail::AnySecretScalar> nonces,
            Out<AnySignature> signatures, Out<Status> statuses, Threads) const override {
    for (std::size_t i = 0; i < nonces.size(); ++i) {
      std::ranges::copy(nonces[i].magnitude, signatures[i].r.begin());
      statuses[i] = nonces[i].magnitude.back() % 2 == 0 ? Status::ok : Status::unusable_nonce;
    }
  }

 private:
  void verify_vartime(In<detail::AnyClaim>, Out<Verdict>, Threads) const override {}
  [[nodiscard]] Verdict verify_prepared_vartime(const detail::AnyPreparedPoint&, ByteSpan,
                                                const AnySignature&) const override {
    return Verdict::invalid;
  }
};

TEST_CASE("Each signature of a batch gets the first candidate that is in range and usable") {
  const PickyCurve picky;
  detail::CurveFacts curve = *AnyCurve::find("P-256");
  const std::array<const detail::AnyProtocol*, 1> protocols{&picky};
  curve.protocols = protocols;
  const Bytes key(32, 1);
  const Bytes digest(32, 2);
  std::vector<Bytes> hedges;
  for (std::uint8_t i = 0; i < 20; ++i) hedges.emplace_back(hedge_bytes, i);
  std::vector<SigningTask> tasks(hedges.size());
  for (std::size_t i = 0; i < tasks.size(); ++i) tasks[i] = {key, digest, hedges[i]};
  std::vector<AnySignature> signatures(tasks.size());
  sign_hedged(curve, tasks, signatures);
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    ReferenceDrbg reference(key, digest + hedges[i]);
    Bignum nonce = reference.next(256);
    while (BN_num_bits(nonce.get()) == 256 || BN_is_odd(nonce.get()) != 0) {
      nonce = reference.next(256);
    }
    const Bignum used = bignum({signatures[i].r.data(), signatures[i].r.data() + 32});
    CHECK(BN_cmp(used.get(), nonce.get()) == 0);
  }
}

}  // namespace
}  // namespace sternmul::test::evp
