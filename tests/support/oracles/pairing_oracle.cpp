#include "support/oracles/pairing_oracle.hpp"

#include <stdexcept>

namespace sternmul::test {

PairingOracle::PairingOracle(const Subject& subject)
    : Oracle(subject),
      curve(pairing_curve(subject.name)),
      arithmetic(curve.degree == 1 ? openssl_arithmetic(curve) : textbook_arithmetic(curve)) {
  if (curve.field.p != subject.p || curve.n != subject.n) {
    throw std::logic_error("other parameters were published for " + subject.name);
  }
}

Bytes PairingOracle::bytes_of(const ComplexInteger& coordinate) const {
  const Bytes real = to_bytes(coordinate.real, curve_.field_bytes);
  return curve.degree == 1 ? real : to_bytes(coordinate.imaginary, curve_.field_bytes) + real;
}

ComplexInteger PairingOracle::coordinate_in(ByteSpan bytes, std::size_t index) const {
  const ByteSpan own = bytes.subspan(index * curve_.coordinate_bytes, curve_.coordinate_bytes);
  return {to_integer(own.last(curve_.field_bytes)),
          to_integer(own.first(own.size() - curve_.field_bytes))};
}

Bytes PairingOracle::encode(const CurvePoint& p) const {
  Bytes bytes = bytes_of(p.x) + bytes_of(p.y);
  if (curve.is_bls12 && p == CurvePoint{}) bytes[0] = 0x40;
  return bytes;
}

CurvePoint PairingOracle::point_of(const Bytes& p) const {
  if (curve.is_bls12 && p[0] == 0x40) return {};
  return {coordinate_in(p, 0), coordinate_in(p, 1)};
}

bool PairingOracle::is_larger(const ComplexInteger& y) const {
  return 2 * (y.imaginary != 0 ? y.imaginary : y.real) > curve.field.p;
}

Bytes PairingOracle::compress(const Bytes& p) const {
  if (!curve.is_bls12) return p;
  Bytes bytes = p;
  bytes.resize(curve_.coordinate_bytes);
  bytes[0] |= 0x80;
  if (is_larger(point_of(p).y)) bytes[0] |= 0x20;
  return bytes;
}

std::optional<Bytes> PairingOracle::finite_point(const Bytes& bytes, bool has_larger_y) {
  const auto is_reduced = [&](const ComplexInteger& a) { return a == curve.field.reduced(a); };
  const ComplexInteger x = coordinate_in(bytes, 0);
  if (!is_reduced(x)) return std::nullopt;
  if (bytes.size() == curve_.coordinate_bytes) {
    const std::optional<CurvePoint> p = arithmetic->lift(x);
    if (!p) return std::nullopt;
    return encode(is_larger(p->y) == has_larger_y ? *p : curve.negated(*p));
  }
  const ComplexInteger y = coordinate_in(bytes, 1);
  if (!is_reduced(y) || curve.field.reduced(y * y) != curve.y_squared(x)) return std::nullopt;
  return bytes;
}

std::optional<Bytes> PairingOracle::decode_on_curve(const Bytes& bytes) {
  if (bytes == identity() || bytes == compress(identity())) return identity();
  if (bytes.size() == 2 * curve_.coordinate_bytes) return finite_point(bytes, false);  // No flags.
  if (!curve.is_bls12 || bytes.size() != curve_.coordinate_bytes || bytes[0] >> 6 != 2) {
    return std::nullopt;
  }
  Bytes x = bytes;
  x[0] &= 0x1f;
  return finite_point(x, (bytes[0] & 0x20) != 0);
}

std::optional<Bytes> PairingOracle::decode(const Bytes& bytes) {
  const std::optional<Bytes> p = decode_on_curve(bytes);
  return p && is_in_subgroup(*p) ? p : std::nullopt;
}

bool PairingOracle::is_in_subgroup(const Bytes& p) {
  const auto [known, is_new] = members_.try_emplace(p);
  if (is_new) known->second = arithmetic->product(curve.n, point_of(p)) == CurvePoint{};
  return known->second;
}

Bytes PairingOracle::add(const Bytes& p, const Bytes& q) {
  return encode(arithmetic->sum(point_of(p), point_of(q)));
}

Bytes PairingOracle::multiply(const mpz_class& k, const Bytes& p) {
  return encode(arithmetic->product(k, point_of(p)));
}

bool PairingOracle::verify(const Item& /*claim*/, Ed25519Rules /*rules*/) {
  throw std::logic_error(curve_.name + " has no signatures");
}

Bytes PairingOracle::coordinates(const Bytes& p) { return p == identity() ? Bytes(p.size()) : p; }

std::optional<Bytes> PairingOracle::from_coordinates(const Bytes& both) {
  if (both == coordinates(identity())) return identity();
  const bool is_finite = both.size() == 2 * curve_.coordinate_bytes && both != identity();
  return is_finite ? decode(both) : std::nullopt;
}

PairingOracle& pairing_oracle_of(const Subject& group) {
  return dynamic_cast<PairingOracle&>(oracle_of(group));
}

}  // namespace sternmul::test
