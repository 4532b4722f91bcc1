// The calls on Jacobian coordinates are deprecated, but the affine ones invert Z even when it is 1,
// and check the curve's equation again. So are those that tell which code a group runs on.
#include "known_group.hpp"

#include <algorithm>

#include <openssl/obj_mac.h>

#include <sternmul/ecmul/detail/serialise.hpp>

#include "internal/errors.hpp"

namespace sternmul::detail::ossl {
namespace {

/// Three integers on loan from a BN_CTX.
class Scratch {
 public:
  explicit Scratch(BN_CTX* context) : context_(context) {
    BN_CTX_start(context);
    for (BIGNUM*& integer : integers_) integer = BN_CTX_get(context);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { BN_CTX_end(context_); }

  [[nodiscard]] std::array<BIGNUM*, 3> get() const {
    checked(integers_.back());
    return integers_;
  }

 private:
  BN_CTX* context_;
  std::array<BIGNUM*, 3> integers_;
};

bool equals(const BIGNUM* integer, std::span<const Limb> limbs) {
  std::array<std::uint8_t, max_bytes> theirs;
  std::array<std::uint8_t, max_bytes> ours;
  const std::size_t size = limbs.size_bytes();
  if (BN_bn2lebinpad(integer, theirs.data(), static_cast<int>(size)) < 0) return false;
  store_limbs(limbs, ByteOrder::little_endian, {ours.data(), size});
  return std::equal(ours.data(), ours.data() + size, theirs.data());
}

}  // namespace

std::optional<KnownGroup> KnownGroup::recognise(const EC_GROUP* group, BN_CTX* context) {
  if (EC_GROUP_get_field_type(group) != NID_X9_62_prime_field) return std::nullopt;
  const auto order_bits = static_cast<std::size_t>(EC_GROUP_order_bits(group));
  for (const NamedCurve* curve : NamedCurve::all()) {
    if (curve->order_bits != order_bits || !equals(EC_GROUP_get0_order(group), curve->n)) continue;
    const Scratch scratch(context);
    const auto [p, a, b] = scratch.get();
    checked(EC_GROUP_get_curve(group, p, a, b, context));
    if (equals(p, curve->p) && equals(a, curve->a) && equals(b, curve->b)) {
      return KnownGroup(curve, group, context);
    }
  }
  return std::nullopt;
}

bool KnownGroup::trails_openssl(Multiplicand multiplicand) const {
  if (!curve_->trails_openssl(multiplicand)) return false;
  const EC_METHOD* code = EC_GROUP_method_of(group_);
  return code != EC_GFp_mont_method() && code != EC_GFp_nist_method() &&
         code != EC_GFp_simple_method();
}

AnyPoint KnownGroup::read(const EC_POINT* point) const {
  if (EC_POINT_is_at_infinity(group_, point) != 0) return {};
  const Scratch scratch(context_);
  const auto [x, y, z] = scratch.get();
  checked(EC_POINT_get_Jprojective_coordinates_GFp(group_, point, x, y, z, context_));
  if (BN_is_one(z) == 0) checked(EC_POINT_get_affine_coordinates(group_, point, x, y, context_));

  const std::size_t size = curve_->field_bytes;
  PointBuffer bytes{POINT_CONVERSION_UNCOMPRESSED};
  std::optional<AnyPoint> value;
  if (BN_bn2binpad(x, &bytes[1], static_cast<int>(size)) >= 0 &&
      BN_bn2binpad(y, &bytes[1 + size], static_cast<int>(size)) >= 0) {
    value = curve_->decode({bytes.data(), 1 + 2 * size});
  }
  if (!value) fail(ERR_LIB_EC, EC_R_POINT_IS_NOT_ON_CURVE);
  return *value;
}

void KnownGroup::write(const AnyPoint& value, EC_POINT* point) const {
  PointBuffer bytes;
  if (curve_->encode(value, bytes).size() == 1) {
    checked(EC_POINT_set_to_infinity(group_, point));
    return;
  }
  const Scratch scratch(context_);
  const auto [x, y, unused] = scratch.get();
  const std::size_t size = curve_->field_bytes;
  checked(BN_bin2bn(&bytes[1], static_cast<int>(size), x));
  checked(BN_bin2bn(&bytes[1 + size], static_cast<int>(size), y));
  checked(EC_POINT_set_Jprojective_coordinates_GFp(group_, point, x, y, BN_value_one(), context_));
  BN_clear(x);
  BN_clear(y);
}

}  // namespace sternmul::detail::ossl
