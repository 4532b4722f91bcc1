#include <stdexcept>

#include <secp256k1.h>

#include "support/oracles/oracle.hpp"

namespace sternmul::test {
namespace {

void require_libsecp256k1(int status) {
  if (status != 1) throw std::runtime_error("a call of libsecp256k1 failed");
}

/// libsecp256k1 has no identity, so that one is handled here.
class Secp256k1Oracle final : public Oracle {
 public:
  Secp256k1Oracle() : Oracle(subject_named("secp256k1")) {
    secp256k1_pubkey g;
    require_libsecp256k1(secp256k1_ec_pubkey_create(context_.get(), &g, to_bytes(1, 32).data()));
    generator_ = encode(g);
  }

  Bytes identity() override { return {0}; }
  Bytes generator() override { return generator_; }

  std::optional<Bytes> decode(const Bytes& bytes) override {
    if (bytes == identity()) return bytes;
    if (bytes.empty() || bytes[0] > 4) return std::nullopt;
    const std::optional<secp256k1_pubkey> p = parse(bytes);
    return p ? std::optional{encode(*p)} : std::nullopt;
  }

  Bytes add(const Bytes& p, const Bytes& q) override {
    if (p == identity() || q == identity()) return p == identity() ? q : p;
    const std::array terms{parse(p).value(), parse(q).value()};
    const std::array addresses{terms.data(), terms.data() + 1};
    secp256k1_pubkey sum;
    const int finite = secp256k1_ec_pubkey_combine(context_.get(), &sum, addresses.data(), 2);
    return finite == 1 ? encode(sum) : identity();
  }

  Bytes negate(const Bytes& p) override {
    if (p == identity()) return p;
    secp256k1_pubkey negated = parse(p).value();
    require_libsecp256k1(secp256k1_ec_pubkey_negate(context_.get(), &negated));
    return encode(negated);
  }

  bool verify(const Item& claim, Ed25519Rules /*rules*/) override {
    const std::optional<secp256k1_pubkey> key = parse(claim.p);
    secp256k1_ecdsa_signature signature;
    if (!key || secp256k1_ecdsa_signature_parse_compact(context_.get(), &signature,
                                                        claim.signature.data()) != 1) {
      return false;
    }
    secp256k1_ecdsa_signature_normalize(context_.get(), &signature, &signature);
    if (claim.digest.empty()) return false;
    const Bytes digest = to_bytes(digest_integer(claim.digest), 32);
    return secp256k1_ecdsa_verify(context_.get(), &signature, digest.data(), &*key) == 1;
  }

 private:
  Bytes multiply(const mpz_class& k, const Bytes& p) override {
    secp256k1_pubkey product = parse(p).value();
    require_libsecp256k1(
        secp256k1_ec_pubkey_tweak_mul(context_.get(), &product, to_bytes(k, 32).data()));
    return encode(product);
  }

  std::optional<secp256k1_pubkey> parse(const Bytes& bytes) {
    secp256k1_pubkey p;
    if (secp256k1_ec_pubkey_parse(context_.get(), &p, bytes.data(), bytes.size()) != 1) return {};
    return p;
  }

  Bytes encode(const secp256k1_pubkey& p) {
    Bytes bytes(65);
    std::size_t size = bytes.size();
    secp256k1_ec_pubkey_serialize(context_.get(), bytes.data(), &size, &p,
                                  SECP256K1_EC_UNCOMPRESSED);
    return bytes;
  }

  std::unique_ptr<secp256k1_context, void (*)(secp256k1_context*)> context_{
      secp256k1_context_create(SECP256K1_CONTEXT_NONE), secp256k1_context_destroy};
  Bytes generator_;
};

}  // namespace

std::unique_ptr<Oracle> libsecp256k1_oracle() { return std::make_unique<Secp256k1Oracle>(); }

}  // namespace sternmul::test
