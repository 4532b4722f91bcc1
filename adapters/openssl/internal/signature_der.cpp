#include "internal/signature_der.hpp"

#include <algorithm>

#include <openssl/asn1.h>
#include <openssl/err.h>

#include <sternmul/ecmul/detail/serialise.hpp>

#include "internal/handles.hpp"

namespace sternmul::detail::ossl {
namespace {

/// Whether the integer is in [1, n), in which case `bytes` receives it.
bool read_half(const NamedCurve& curve, const BIGNUM* integer, std::uint8_t* bytes) {
  if (BN_is_zero(integer) != 0 || BN_is_negative(integer) != 0) return false;
  if (BN_bn2binpad(integer, bytes, static_cast<int>(curve.order_bytes)) < 0) return false;
  std::array<std::uint8_t, max_bytes> buffer;
  const auto order = std::span(buffer).first(curve.order_bytes);
  store_limbs(curve.n, ByteOrder::big_endian, order);
  return std::lexicographical_compare(bytes, bytes + order.size(), order.begin(), order.end());
}

/// A positive INTEGER. Writing one through a BIGNUM would cost three allocations.
class DerInteger {
 public:
  explicit DerInteger(ByteSpan big_endian) : digits_(big_endian) {
    while (digits_.size() > 1 && digits_[0] == 0) digits_ = digits_.subspan(1);
  }

  [[nodiscard]] int size() const { return ASN1_object_size(0, content_size(), V_ASN1_INTEGER); }

  void write(std::uint8_t*& out) const {
    ASN1_put_object(&out, 0, content_size(), V_ASN1_INTEGER, V_ASN1_UNIVERSAL);
    out = std::fill_n(out, sign_bytes(), 0);
    out = std::copy(digits_.begin(), digits_.end(), out);
  }

 private:
  [[nodiscard]] int sign_bytes() const { return digits_[0] >> 7; }
  [[nodiscard]] int content_size() const { return sign_bytes() + static_cast<int>(digits_.size()); }

  ByteSpan digits_;
};

}  // namespace

Reading read_signature(const NamedCurve& curve, ByteSpan der, AnySignature& signature) {
  const std::uint8_t* cursor = der.data();
  const EcdsaSig parsed(d2i_ECDSA_SIG(nullptr, &cursor, static_cast<long>(der.size())));
  if (!parsed) return Reading::malformed;

  // DER has one encoding for each value.
  std::uint8_t* again = nullptr;
  const int size = i2d_ECDSA_SIG(parsed.get(), &again);
  const bool canonical = size > 0 && std::equal(der.begin(), der.end(), again, again + size);
  OPENSSL_free(again);
  if (!canonical) return Reading::malformed;

  if (read_half(curve, ECDSA_SIG_get0_r(parsed.get()), signature.r.data()) &&
      read_half(curve, ECDSA_SIG_get0_s(parsed.get()), signature.s.data())) {
    return Reading::usable;
  }
  ERR_raise(ERR_LIB_EC, EC_R_BAD_SIGNATURE);
  return Reading::out_of_range;
}

std::size_t max_signature_size(const NamedCurve& curve) {
  const int half = ASN1_object_size(0, static_cast<int>(curve.order_bits / 8 + 1), V_ASN1_INTEGER);
  return static_cast<std::size_t>(ASN1_object_size(1, 2 * half, V_ASN1_SEQUENCE));
}

std::size_t write_signature(const NamedCurve& curve, const AnySignature& signature,
                            std::span<std::uint8_t> der) {
  const DerInteger r({signature.r.data(), curve.order_bytes});
  const DerInteger s({signature.s.data(), curve.order_bytes});
  std::uint8_t* out = der.data();
  ASN1_put_object(&out, 1, r.size() + s.size(), V_ASN1_SEQUENCE, V_ASN1_UNIVERSAL);
  r.write(out);
  s.write(out);
  return static_cast<std::size_t>(out - der.data());
}

}  // namespace sternmul::detail::ossl
