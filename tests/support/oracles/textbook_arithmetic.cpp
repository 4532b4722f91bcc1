#include <map>
#include <vector>

#include "support/oracles/pairing_curves.hpp"

namespace sternmul::test {
namespace {

class TextbookArithmetic final : public CurveArithmetic {
 public:
  explicit TextbookArithmetic(const PairingCurve& curve) : curve_(curve) {}

  std::optional<CurvePoint> lift(const ComplexInteger& x) override {
    const std::optional<ComplexInteger> y = curve_.field.root(curve_.y_squared(x));
    return y ? std::optional{CurvePoint{x, *y}} : std::nullopt;
  }

  CurvePoint sum(const CurvePoint& p, const CurvePoint& q) override {
    if (p == infinity_ || q == infinity_) return p == infinity_ ? q : p;
    const bool is_tangent = p.x == q.x;
    if (is_tangent && p == curve_.negated(q)) return infinity_;
    const ComplexField& field = curve_.field;
    const ComplexInteger slope =
        field.reduced(is_tangent ? ComplexInteger{3} * p.x * p.x * field.inverse(p.y + p.y)
                                 : (q.y - p.y) * field.inverse(q.x - p.x));
    const ComplexInteger x = field.reduced(slope * slope - p.x - q.x);
    return {x, field.reduced(slope * (p.x - x) - p.y)};
  }

  /// k is half of 3 k - k, bit by bit. Tests multiply few points, so their doubles are remembered.
  CurvePoint product(const mpz_class& k, const CurvePoint& p) override {
    std::vector<CurvePoint>& doubles = doubles_[{p.x.real, p.x.imaginary, p.y.real, p.y.imaginary}];
    const mpz_class triple = 3 * k;
    CurvePoint total;
    for (std::size_t bit = 1; bit < mpz_sizeinbase(triple.get_mpz_t(), 2); ++bit) {
      if (doubles.size() < bit)
        doubles.push_back(bit == 1 ? p : sum(doubles.back(), doubles.back()));
      const int digit = mpz_tstbit(triple.get_mpz_t(), bit) - mpz_tstbit(k.get_mpz_t(), bit);
      if (digit != 0)
        total = sum(total, digit > 0 ? doubles[bit - 1] : curve_.negated(doubles[bit - 1]));
    }
    return total;
  }

 private:
  const PairingCurve& curve_;
  const CurvePoint infinity_;
  std::map<std::vector<mpz_class>, std::vector<CurvePoint>> doubles_;
};

}  // namespace

std::unique_ptr<CurveArithmetic> textbook_arithmetic(const PairingCurve& curve) {
  return std::make_unique<TextbookArithmetic>(curve);
}

}  // namespace sternmul::test
