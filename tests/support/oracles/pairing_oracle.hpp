// The oracle of a pairing group: its family's encoding, over the arithmetic of the whole curve.
#pragma once

#include "support/oracles/oracle.hpp"
#include "support/oracles/pairing_curves.hpp"

namespace sternmul::test {

/// Only `mul` and `decode` need a point of the subgroup.
class PairingOracle final : public Oracle {
 public:
  explicit PairingOracle(const Subject& subject);

  Bytes identity() override { return encode({}); }
  Bytes generator() override { return encode(curve.generator); }
  std::optional<Bytes> decode(const Bytes& bytes) override;
  std::optional<Bytes> decode_on_curve(const Bytes& bytes) override;
  Bytes add(const Bytes& p, const Bytes& q) override;
  Bytes negate(const Bytes& p) override { return encode(curve.negated(point_of(p))); }
  bool verify(const Item& claim, Ed25519Rules rules) override;
  [[nodiscard]] Bytes compress(const Bytes& p) const override;
  bool is_in_subgroup(const Bytes& p) override;

  /// Uncompressed. The coordinates need only fit their bytes.
  [[nodiscard]] Bytes encode(const CurvePoint& p) const;
  /// The inverse of that, for a valid point.
  [[nodiscard]] CurvePoint point_of(const Bytes& p) const;
  [[nodiscard]] Bytes bytes_of(const ComplexInteger& coordinate) const;

  const PairingCurve& curve;
  const std::unique_ptr<CurveArithmetic> arithmetic;

 private:
  Bytes multiply(const mpz_class& k, const Bytes& p) override;
  Bytes coordinates(const Bytes& p) override;
  std::optional<Bytes> from_coordinates(const Bytes& both) override;

  /// Coordinate `index` of the bytes, unreduced.
  [[nodiscard]] ComplexInteger coordinate_in(ByteSpan bytes, std::size_t index) const;
  [[nodiscard]] bool is_larger(const ComplexInteger& y) const;
  /// A finite point from x and y, or from x and a sign.
  std::optional<Bytes> finite_point(const Bytes& bytes, bool has_larger_y);

  std::map<Bytes, bool> members_;
};

/// `oracle_of`, for a pairing group.
PairingOracle& pairing_oracle_of(const Subject& group);

}  // namespace sternmul::test
