// The run-time curves that OpenSSL knows by name, with its integers and its keys.
#pragma once

#include <openssl/types.h>

#include <sternmul/ecmul/detail/any_ecdsa.hpp>

namespace sternmul::detail::ossl {

/// The size of the largest coordinate or scalar: OpenSSL has no field past 661 bits.
inline constexpr std::size_t max_bytes = 88;

/// Big-endian, in the first `order_bytes` bytes.
using AnyPrivateKey = SecretBytes<max_bytes>;

struct AnyTerm {
  const BIGNUM* scalar;
  AnyPoint point;
};

/// Room for an uncompressed SEC 1 point.
using PointBuffer = std::array<std::uint8_t, 1 + 2 * max_bytes>;

using PreparedKey = AnyPreparedPoint;

enum class Multiplicand { generator, any_point };

class NamedCurve : public CurveFacts {
 public:
  /// An ASYNC job finds none, and code that keeps a curve from an earlier call must ask
  /// `in_async_job` before it computes.
  static std::span<const NamedCurve* const> all();
  /// Null unless `name` is the `name` or `nist_name` of one.
  static const NamedCurve* find(std::string_view name);

  NamedCurve(const AnyCurve& curve, int nid);

  const char* name;       ///< OpenSSL's
  const char* nist_name;  ///< or null

  /// Whether OpenSSL's own code for this curve is faster than the back end in use. Its assembly for
  /// P-256 beats our portable code, and on the generator our ADX code too.
  [[nodiscard]] bool trails_openssl(Multiplicand multiplicand) const;

  /// Reads SEC 1 bytes, compressed or not.
  [[nodiscard]] std::optional<AnyPoint> decode(ByteSpan bytes) const;
  /// Writes uncompressed SEC 1 bytes, and returns them.
  ByteSpan encode(const AnyPoint& point, PointBuffer& buffer) const;

  /// `base_scalar` times the generator, unless it is null, plus the terms.
  AnyPoint sum(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const;
  AnyPoint sum_vartime(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const;

  /// Whether the key is in [1, n), as the three functions that follow require.
  [[nodiscard]] bool in_range(const AnyPrivateKey& key) const;
  [[nodiscard]] AnyPoint public_key(const AnyPrivateKey& key) const;
  /// Writes the first `secret.size()` bytes, at most `field_bytes`. `peer` must be finite.
  void ecdh(const AnyPrivateKey& key, const AnyPoint& peer, std::span<std::uint8_t> secret) const;
  [[nodiscard]] AnySignature sign(const AnyPrivateKey& key, ByteSpan digest, ByteSpan hedge) const;

  [[nodiscard]] Verdict verify_vartime(const AnyClaim& claim) const;
  void verify_batch_vartime(std::span<const AnyClaim> claims, std::span<Verdict> verdicts) const;
  [[nodiscard]] std::unique_ptr<PreparedKey> prepare(const AnyPoint& key) const;
  [[nodiscard]] std::size_t prepared_bytes() const;

 private:
  [[nodiscard]] AnySecretScalar scalar_of(const AnyPrivateKey& key) const {
    return {key.bytes().first(order_bytes)};
  }

  const AnyCurve& curve_;
  bool is_p256_;
};

}  // namespace sternmul::detail::ossl
