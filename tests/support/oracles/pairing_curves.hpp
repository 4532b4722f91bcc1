// The curves that hold the pairing groups, as they were published, and arithmetic on all of their
// points. Nothing here comes from ecmul.
#pragma once

#include <memory>
#include <string_view>

#include "support/oracles/complex_field.hpp"

namespace sternmul::test {

/// (0, 0) is the point at infinity. On G1's curve the coordinates are real.
struct CurvePoint {
  ComplexInteger x{};
  ComplexInteger y{};

  friend bool operator==(const CurvePoint&, const CurvePoint&) = default;
};

/// y^2 = x^3 + b, with `cofactor` times n points.
struct PairingCurve {
  std::string_view name;
  bool is_bls12;
  mpz_class seed;
  ComplexField field;
  std::size_t degree;
  ComplexInteger b;
  CurvePoint generator;
  mpz_class n;
  mpz_class cofactor;

  [[nodiscard]] ComplexInteger y_squared(const ComplexInteger& x) const {
    return field.reduced(x * x * x + b);
  }
  [[nodiscard]] CurvePoint negated(const CurvePoint& p) const {
    return {p.x, field.reduced(ComplexInteger{} - p.y)};
  }
};

/// The four groups of ecmul, and BLS12-377-G1.
const PairingCurve& pairing_curve(std::string_view name);

class CurveArithmetic {
 public:
  virtual ~CurveArithmetic() = default;

  /// One of the points with this x, whose parts are below p.
  virtual std::optional<CurvePoint> lift(const ComplexInteger& x) = 0;
  virtual CurvePoint sum(const CurvePoint& p, const CurvePoint& q) = 0;
  /// For k from zero to the number of points.
  virtual CurvePoint product(const mpz_class& k, const CurvePoint& p) = 0;
};

/// For G1's curve, by a generic EC_GROUP.
std::unique_ptr<CurveArithmetic> openssl_arithmetic(const PairingCurve& curve);

/// For G2's curve, by chords and tangents. tests/ecmul/pari checks it.
std::unique_ptr<CurveArithmetic> textbook_arithmetic(const PairingCurve& curve);

}  // namespace sternmul::test
