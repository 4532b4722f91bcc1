// What each call must give, according to OpenSSL, libsodium, libsecp256k1 and GMP.
#pragma once

#include <map>
#include <optional>

#include "support/calls/subject.hpp"

namespace sternmul::test {

/// A group in another library. It gives points in their uncompressed, canonical encoding, and
/// remembers its products. It is not for use from several threads.
class Oracle {
 public:
  explicit Oracle(const Subject& curve) : curve_(curve) {}
  virtual ~Oracle() = default;

  [[nodiscard]] virtual Bytes identity() = 0;
  [[nodiscard]] virtual Bytes generator() = 0;
  /// The point, if the bytes are an encoding that the standard allows.
  virtual std::optional<Bytes> decode(const Bytes& bytes) = 0;
  /// The same, where a pairing group's point need not be in the subgroup.
  virtual std::optional<Bytes> decode_on_curve(const Bytes& bytes) { return decode(bytes); }
  virtual Bytes add(const Bytes& p, const Bytes& q) = 0;
  virtual Bytes negate(const Bytes& p) = 0;
  virtual bool verify(const Item& claim, Ed25519Rules rules) = 0;

  /// For any integer.
  Bytes mul(const mpz_class& k, const Bytes& p);
  Bytes mul_base(const mpz_class& k) { return mul(k, generator()); }
  [[nodiscard]] virtual Bytes compress(const Bytes& p) const;
  virtual bool is_in_subgroup(const Bytes& p) { return mul(curve_.n, p) == identity(); }

  /// The integer that ECDSA makes of a digest.
  [[nodiscard]] mpz_class digest_integer(const Bytes& digest) const;
  /// Of an uncompressed Weierstrass point; zero for the identity.
  [[nodiscard]] mpz_class x_of(const Bytes& p) const;

  /// A refused encoding has the status `not_on_curve`, whatever its cause.
  Outcomes expected(const Route& route, const Items& items);

 protected:
  /// For k from 1 to half the order of the group.
  virtual Bytes multiply(const mpz_class& k, const Bytes& p) = 0;
  /// x and y, big-endian.
  virtual Bytes coordinates(const Bytes& p);
  virtual std::optional<Bytes> from_coordinates(const Bytes& both);
  virtual Bytes derive(const Bytes& uniform);

  const Subject& curve_;

 private:
  Bytes point(const Bytes& bytes);
  Bytes expected_point(Op op, const Item& item);
  [[nodiscard]] Outcome expected_scalar(const Route& route, const Item& item) const;
  Outcome expected_signature(const Item& item);
  Outcome expected_key(const Item& item);
  bool holds_by_bip340(const Item& item);
  Outcome expected_outcome(const Route& route, const Item& item);

  std::map<std::pair<mpz_class, Bytes>, Bytes> products_;
  std::map<std::pair<Ed25519Rules, Bytes>, bool> verdicts_;
};

/// OpenSSL for a Weierstrass curve, a `PairingOracle` for a pairing group, and else libsodium.
std::unique_ptr<Oracle> usual_oracle(const Subject& curve);
/// One of those, which lasts.
Oracle& oracle_of(const Subject& curve);

std::unique_ptr<Oracle> openssl_oracle(const Subject& curve);
std::unique_ptr<Oracle> libsodium_oracle(const Subject& curve);
/// For the operations that read `Reads::key_bytes`.
Outcome libsodium_outcome(Op op, const Item& item);
std::unique_ptr<Oracle> libsecp256k1_oracle();

}  // namespace sternmul::test
