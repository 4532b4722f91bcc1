#include <openssl/ec.h>
#include <openssl/err.h>

#include "support/oracles/openssl_handles.hpp"
#include "support/oracles/pairing_curves.hpp"

namespace sternmul::test {
namespace {

class OpenSslArithmetic final : public CurveArithmetic {
 public:
  explicit OpenSslArithmetic(const PairingCurve& curve)
      : group_(EC_GROUP_new_curve_GFp(big(curve.field.p).get(), big(0).get(),
                                      big(curve.b.real).get(), nullptr),
               EC_GROUP_free) {
    require_openssl(group_ != nullptr &&
                    EC_GROUP_set_generator(group_.get(), imported(curve.generator).get(),
                                           big(curve.n).get(), big(curve.cofactor).get()) == 1);
  }

  std::optional<CurvePoint> lift(const ComplexInteger& x) override {
    const Owner<EC_POINT> p = imported({});
    const int found = EC_POINT_set_compressed_coordinates(group_.get(), p.get(), big(x.real).get(),
                                                          0, context_.get());
    ERR_clear_error();
    return found == 1 ? std::optional{exported(p.get())} : std::nullopt;
  }

  CurvePoint sum(const CurvePoint& p, const CurvePoint& q) override {
    const Owner<EC_POINT> total = imported(p);
    require_openssl(EC_POINT_add(group_.get(), total.get(), total.get(), imported(q).get(),
                                 context_.get()) == 1);
    return exported(total.get());
  }

  /// Adding 0 G selects wNAF, which does not reduce k.
  CurvePoint product(const mpz_class& k, const CurvePoint& p) override {
    const Owner<EC_POINT> result = imported({});
    require_openssl(EC_POINT_mul(group_.get(), result.get(), big(0).get(), imported(p).get(),
                                 big(k).get(), context_.get()) == 1);
    return exported(result.get());
  }

 private:
  static Owner<BIGNUM> big(const mpz_class& value) {
    return to_bignum(to_bytes(value, bit_count(value) / 8 + 1));
  }

  static mpz_class integer(const BIGNUM* value) {
    Bytes bytes(static_cast<std::size_t>(BN_num_bytes(value)));
    BN_bn2bin(value, bytes.data());
    return to_integer(bytes);
  }

  Owner<EC_POINT> imported(const CurvePoint& p) {
    Owner<EC_POINT> point(EC_POINT_new(group_.get()), EC_POINT_free);
    require_openssl(p == CurvePoint{} ||
                    EC_POINT_set_affine_coordinates(group_.get(), point.get(), big(p.x.real).get(),
                                                    big(p.y.real).get(), context_.get()) == 1);
    return point;
  }

  CurvePoint exported(const EC_POINT* point) {
    if (EC_POINT_is_at_infinity(group_.get(), point) == 1) return {};
    const Owner<BIGNUM> x = big(0);
    const Owner<BIGNUM> y = big(0);
    require_openssl(EC_POINT_get_affine_coordinates(group_.get(), point, x.get(), y.get(),
                                                    context_.get()) == 1);
    return {{integer(x.get())}, {integer(y.get())}};
  }

  Owner<BN_CTX> context_{BN_CTX_new(), BN_CTX_free};
  Owner<EC_GROUP> group_;
};

}  // namespace

std::unique_ptr<CurveArithmetic> openssl_arithmetic(const PairingCurve& curve) {
  return std::make_unique<OpenSslArithmetic>(curve);
}

}  // namespace sternmul::test
