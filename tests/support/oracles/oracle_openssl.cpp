#define OPENSSL_SUPPRESS_DEPRECATED  // ECDSA_do_verify takes r and s of any size, without DER.

#include <stdexcept>

#include <openssl/ec.h>
#include <openssl/err.h>
#include <openssl/objects.h>

#include "support/oracles/openssl_handles.hpp"
#include "support/oracles/oracle.hpp"

namespace sternmul::test {
namespace {

class OpenSslOracle final : public Oracle {
 public:
  explicit OpenSslOracle(const Subject& curve) : Oracle(curve) {
    const int nist = EC_curve_nist2nid(curve.name.c_str());
    group_.reset(
        EC_GROUP_new_by_curve_name(nist != NID_undef ? nist : OBJ_sn2nid(curve.name.c_str())));
    require_openssl(group_ != nullptr);
    const auto equals = [&](const BIGNUM* theirs, const mpz_class& ours) {
      return BN_cmp(theirs, to_bignum(to_bytes(ours, curve.field_bytes + 1)).get()) == 0;
    };
    if (!equals(EC_GROUP_get0_order(group_.get()), curve.n) ||
        !equals(EC_GROUP_get0_field(group_.get()), curve.p)) {
      throw std::logic_error("OpenSSL has other parameters for " + curve.name);
    }
    generator_ = encode(EC_GROUP_get0_generator(group_.get()));
  }

  Bytes identity() override { return {0}; }
  Bytes generator() override { return generator_; }

  std::optional<Bytes> decode(const Bytes& bytes) override {
    const bool is_hybrid = !bytes.empty() && bytes[0] > 4;  // X9.62 has these, and SEC 1 has not.
    const Owner<EC_POINT> p = parse(bytes);
    return p && !is_hybrid ? std::optional{encode(p.get())} : std::nullopt;
  }

  Bytes add(const Bytes& p, const Bytes& q) override {
    const Owner<EC_POINT> sum = parse(p);
    require_openssl(
        EC_POINT_add(group_.get(), sum.get(), sum.get(), parse(q).get(), context_.get()) == 1);
    return encode(sum.get());
  }

  Bytes negate(const Bytes& p) override {
    if (p == identity()) return p;
    const mpz_class y = to_integer(std::span{p}.last(curve_.field_bytes));
    return Bytes{4} + to_bytes(x_of(p), curve_.field_bytes) +
           to_bytes(curve_.p - y, curve_.field_bytes);
  }

  bool verify(const Item& claim, Ed25519Rules /*rules*/) override {
    if (claim.p == identity()) return false;  // OpenSSL refuses this key where it imports keys.
    if (claim.digest.empty()) return false;   // It takes this for 0. We promise a refusal.
    const Owner<EC_KEY> key(EC_KEY_new(), EC_KEY_free);
    const Owner<ECDSA_SIG> signature(ECDSA_SIG_new(), ECDSA_SIG_free);
    const ByteSpan halves = claim.signature;
    require_openssl(EC_KEY_set_group(key.get(), group_.get()) == 1 &&
                    EC_KEY_set_public_key(key.get(), parse(claim.p).get()) == 1);
    ECDSA_SIG_set0(signature.get(), to_bignum(halves.first(curve_.order_bytes)).release(),
                   to_bignum(halves.last(curve_.order_bytes)).release());
    const int verdict = ECDSA_do_verify(claim.digest.data(), static_cast<int>(claim.digest.size()),
                                        signature.get(), key.get());
    ERR_clear_error();
    return verdict == 1;
  }

 private:
  Bytes multiply(const mpz_class& k, const Bytes& p) override {
    // Adding 0 G selects wNAF, which is quick on short scalars, in place of the ladder.
    const Owner<EC_POINT> product(EC_POINT_new(group_.get()), EC_POINT_free);
    require_openssl(EC_POINT_mul(group_.get(), product.get(), to_bignum(Bytes{0}).get(),
                                 parse(p).get(), to_bignum(to_bytes(k, curve_.order_bytes)).get(),
                                 context_.get()) == 1);
    return encode(product.get());
  }

  Owner<EC_POINT> parse(const Bytes& bytes) {
    Owner<EC_POINT> p(EC_POINT_new(group_.get()), EC_POINT_free);
    if (EC_POINT_oct2point(group_.get(), p.get(), bytes.data(), bytes.size(), context_.get()) !=
        1) {
      ERR_clear_error();
      p.reset();
    }
    return p;
  }

  Bytes encode(const EC_POINT* p) {
    Bytes bytes(1 + 2 * curve_.field_bytes);
    bytes.resize(EC_POINT_point2oct(group_.get(), p, POINT_CONVERSION_UNCOMPRESSED, bytes.data(),
                                    bytes.size(), context_.get()));
    require_openssl(!bytes.empty());
    return bytes;
  }

  Owner<EC_GROUP> group_{nullptr, EC_GROUP_free};
  Owner<BN_CTX> context_{BN_CTX_new(), BN_CTX_free};
  Bytes generator_;
};

}  // namespace

std::unique_ptr<Oracle> openssl_oracle(const Subject& curve) {
  return std::make_unique<OpenSslOracle>(curve);
}

}  // namespace sternmul::test
