// Our Weierstrass curves behind one run-time interface, so that the adapters compile once.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string_view>

#include <openssl/types.h>

#include <sternmul/ecmul/bytes.hpp>
#include <sternmul/ecmul/status.hpp>
#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail::ossl {

/// The size of the largest coordinate or scalar: OpenSSL has no field past 661 bits.
inline constexpr std::size_t max_limbs = 11;
inline constexpr std::size_t max_bytes = max_limbs * sizeof(Limb);

/// A valid point, which only its curve can read. The default is the point at infinity.
struct AnyPoint {
  std::array<Limb, 2 * max_limbs> limbs{};

  friend bool operator==(const AnyPoint&, const AnyPoint&) = default;
};

/// Big-endian, in the first `order_bytes` bytes.
using AnyPrivateKey = SecretBytes<max_bytes>;

/// Big-endian, in the first `order_bytes` bytes of each.
struct AnySignature {
  std::array<std::uint8_t, max_bytes> r;
  std::array<std::uint8_t, max_bytes> s;
};

struct AnyClaim {
  AnyPoint key;
  ByteSpan digest;
  AnySignature signature;
};

struct AnyTerm {
  const BIGNUM* scalar;
  AnyPoint point;
};

/// Room for an uncompressed SEC 1 point.
using PointBuffer = std::array<std::uint8_t, 1 + 2 * max_bytes>;

/// A public key with a table of its multiples.
class PreparedKey {
 public:
  virtual ~PreparedKey() = default;
  [[nodiscard]] virtual Verdict verify_vartime(ByteSpan digest,
                                               const AnySignature& signature) const = 0;
};

enum class Multiplicand { generator, any_point };

struct CurveFacts {
  const char* name;       ///< OpenSSL's
  const char* nist_name;  ///< or null
  std::size_t field_bytes;
  std::size_t order_bytes;
  std::size_t order_bits;
  std::span<const Limb> p, a, b, n;
  AnyPoint generator;
};

class NamedCurve : public CurveFacts {
 public:
  /// Those that OpenSSL knows by name. An ASYNC job finds none, and code that keeps a curve from
  /// an earlier call must ask `in_async_job` before it computes.
  static std::span<const NamedCurve* const> all();
  /// Null unless `name` is the `name` or `nist_name` of one.
  static const NamedCurve* find(std::string_view name);

  /// Whether OpenSSL's own code for this curve is faster than the back end in use. Its assembly for
  /// P-256 beats our portable code, and on the generator our ADX code too.
  [[nodiscard]] virtual bool trails_openssl(Multiplicand multiplicand) const = 0;

  /// Reads SEC 1 bytes, compressed or not.
  [[nodiscard]] virtual std::optional<AnyPoint> decode(ByteSpan bytes) const = 0;
  /// Writes uncompressed SEC 1 bytes, and returns them.
  virtual ByteSpan encode(const AnyPoint& point, PointBuffer& buffer) const = 0;

  /// `base_scalar` times the generator, unless it is null, plus the terms.
  virtual AnyPoint sum(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const = 0;
  virtual AnyPoint sum_vartime(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const = 0;

  /// Whether the key is in [1, n), as the three functions that follow require.
  [[nodiscard]] virtual bool in_range(const AnyPrivateKey& key) const = 0;
  [[nodiscard]] virtual AnyPoint public_key(const AnyPrivateKey& key) const = 0;
  /// Writes the first `secret.size()` bytes, at most `field_bytes`. `peer` must be finite.
  virtual void ecdh(const AnyPrivateKey& key, const AnyPoint& peer,
                    std::span<std::uint8_t> secret) const = 0;
  [[nodiscard]] virtual AnySignature sign(const AnyPrivateKey& key, ByteSpan digest,
                                          ByteSpan hedge) const = 0;

  [[nodiscard]] virtual Verdict verify_vartime(const AnyClaim& claim) const = 0;
  virtual void verify_batch_vartime(std::span<const AnyClaim> claims,
                                    std::span<Verdict> verdicts) const = 0;
  [[nodiscard]] virtual std::unique_ptr<PreparedKey> prepare(const AnyPoint& key) const = 0;
  [[nodiscard]] virtual std::size_t prepared_bytes() const = 0;

 protected:
  explicit NamedCurve(const CurveFacts& facts) : CurveFacts(facts) {}
  // Trivial, so that the curves still work while the process exits.
  ~NamedCurve() = default;
};

}  // namespace sternmul::detail::ossl
