#include <stdexcept>

#include <sodium.h>

#include "support/oracles/oracle.hpp"

namespace sternmul::test {
namespace {

using SodiumCall = int (*)(unsigned char*, const unsigned char*, const unsigned char*);

std::optional<Bytes> try_sodium(SodiumCall call, const Bytes& first, const Bytes& second) {
  Bytes result(32);
  if (first.size() != 32 || call(result.data(), first.data(), second.data()) != 0) return {};
  return result;
}

Bytes sodium_scalar(const mpz_class& k) { return to_bytes(k, 32, ByteOrder::little_endian); }

class SodiumOracle : public Oracle {
 public:
  SodiumOracle(const Subject& curve, SodiumCall add, SodiumCall subtract,
               int (*mul_base)(unsigned char*, const unsigned char*))
      : Oracle(curve), add_(add), subtract_(subtract), generator_(32) {
    if (sodium_init() < 0 || mul_base(generator_.data(), sodium_scalar(1).data()) != 0) {
      throw std::runtime_error("libsodium does not start");
    }
    identity_ = try_sodium(subtract_, generator_, generator_).value();
  }

  Bytes identity() override { return identity_; }
  Bytes generator() override { return generator_; }

  /// libsodium's addition reads some other encodings too, but writes only the canonical one.
  std::optional<Bytes> decode(const Bytes& bytes) override {
    const std::optional<Bytes> p = try_sodium(add_, bytes, identity_);
    return p == bytes ? p : std::nullopt;
  }

  Bytes add(const Bytes& p, const Bytes& q) override { return try_sodium(add_, p, q).value(); }
  Bytes negate(const Bytes& p) override { return try_sodium(subtract_, identity_, p).value(); }

 private:
  SodiumCall add_;
  SodiumCall subtract_;
  Bytes generator_;
  Bytes identity_;
};

class RistrettoOracle final : public SodiumOracle {
 public:
  explicit RistrettoOracle(const Subject& curve)
      : SodiumOracle(curve, crypto_core_ristretto255_add, crypto_core_ristretto255_sub,
                     crypto_scalarmult_ristretto255_base) {}

  bool verify(const Item& /*claim*/, Ed25519Rules /*rules*/) override {
    throw std::logic_error("ristretto255 has no signatures");
  }

 private:
  Bytes multiply(const mpz_class& k, const Bytes& p) override {
    return try_sodium(crypto_scalarmult_ristretto255, sodium_scalar(k), p).value();
  }

  Bytes derive(const Bytes& uniform) override {
    Bytes element(crypto_core_ristretto255_BYTES);
    crypto_core_ristretto255_from_hash(element.data(), uniform.data());
    return element;
  }
};

class EdwardsOracle final : public SodiumOracle {
 public:
  explicit EdwardsOracle(const Subject& curve)
      : SodiumOracle(curve, crypto_core_ed25519_add, crypto_core_ed25519_sub,
                     crypto_scalarmult_ed25519_base_noclamp) {}

  /// The equation itself, so that a test can choose the digest.
  bool verify(const Item& claim, Ed25519Rules rules) override {
    const Bytes r(claim.signature.begin(), claim.signature.begin() + 32);
    const mpz_class s = to_integer(std::span{claim.signature}.last(32), ByteOrder::little_endian);
    const mpz_class h = to_integer(claim.digest, ByteOrder::little_endian) % curve_.n;
    const std::optional<Bytes> key = rules == Ed25519Rules::openssl
                                         ? try_sodium(crypto_core_ed25519_add, claim.p, identity())
                                         : decode(claim.p);
    if (!key || s >= curve_.n || add(mul_base(s), mul(-h, *key)) != r) return false;
    return rules != Ed25519Rules::libsodium ||
           (times_eight(*key) != identity() && times_eight(r) != identity());
  }

 private:
  Bytes times_eight(Bytes p) {
    for (int doubling = 0; doubling < 3; ++doubling) p = add(p, p);
    return p;
  }

  /// libsodium multiplies only points of prime order, so k P = (k / 8) (8 P) + (k % 8) P.
  Bytes multiply(const mpz_class& k, const Bytes& p) override {
    const Bytes cleared = times_eight(p);
    Bytes sum = identity();
    if (k >= 8 && cleared != identity()) {
      sum = try_sodium(crypto_scalarmult_ed25519_noclamp, sodium_scalar(k / 8), cleared).value();
    }
    for (mpz_class rest = k % 8; rest > 0; --rest) sum = add(sum, p);
    return sum;
  }

  /// By RFC 8032, section 5.1.3.
  Bytes coordinates(const Bytes& point) override {
    const mpz_class& p = curve_.p;
    const auto power = [&](mpz_class base, const mpz_class& exponent) {
      mpz_powm(base.get_mpz_t(), base.get_mpz_t(), exponent.get_mpz_t(), p.get_mpz_t());
      return base;
    };
    const mpz_class y = to_integer(point, ByteOrder::little_endian) % two_to(255);
    const mpz_class d = -121665 * inverse_of(121666, p);
    const mpz_class square = residue((y * y - 1) * inverse_of(d * y * y + 1, p), p);
    mpz_class x = power(square, (p + 3) / 8);
    if (x * x % p != square) x = x * power(2, (p - 1) / 4) % p;
    if (x % 2 != point[31] / 128) x = p - x;
    return to_bytes(x, 32) + to_bytes(y, 32);
  }
};

}  // namespace

Outcome libsodium_outcome(Op op, const Item& item) {
  const Bytes key = private_key_of(item);
  Bytes result(32);
  if (op == Op::x25519) {
    const Bytes peer = item.p.empty() ? Bytes(32) : item.p;
    const bool is_zero = crypto_scalarmult(result.data(), key.data(), peer.data()) != 0;
    return {result, is_zero ? Status::identity_result : Status::ok};
  }
  if (op == Op::x25519_public_key) {
    crypto_scalarmult_base(result.data(), key.data());
    return {result};
  }
  Bytes secret_key(crypto_sign_SECRETKEYBYTES);
  Bytes signature(crypto_sign_BYTES);
  crypto_sign_seed_keypair(result.data(), secret_key.data(), key.data());
  crypto_sign_detached(signature.data(), nullptr, item.digest.data(), item.digest.size(),
                       secret_key.data());
  return {result + signature};
}

std::unique_ptr<Oracle> libsodium_oracle(const Subject& curve) {
  if (curve.form == CurveForm::ristretto) return std::make_unique<RistrettoOracle>(curve);
  return std::make_unique<EdwardsOracle>(curve);
}

}  // namespace sternmul::test
