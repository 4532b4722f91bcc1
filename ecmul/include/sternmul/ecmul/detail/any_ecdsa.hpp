// ECDSA on a curve chosen at run time: `curve.protocol<AnyEcdsa>()`.
#pragma once

#include <sternmul/ecmul/detail/any_curve.hpp>

namespace sternmul::detail {

/// Big-endian, in the first `order_bytes` bytes of each.
struct AnySignature {
  std::array<std::uint8_t, any_bytes> r;
  std::array<std::uint8_t, any_bytes> s;
};

struct AnyClaim {
  AnyPoint key;
  ByteSpan digest;
  AnySignature signature;
};

class AnyEcdsa : public AnyProtocol {
 public:
  static constexpr std::string_view protocol_name = "ECDSA";

  /// Whether `SecretScalar::decode` takes these big-endian bytes.
  [[nodiscard]] virtual bool is_private_key(ByteSpan key) const = 0;

  virtual void sign(In<AnySecretScalar> keys, In<ByteSpan> digests, In<AnySecretScalar> nonces,
                    Out<AnySignature> signatures, Out<Status> statuses, Threads threads) const = 0;
  virtual void verify_vartime(In<AnyClaim> claims, Out<Verdict> verdicts,
                              Threads threads) const = 0;
  /// Throws std::invalid_argument if another curve prepared the key.
  [[nodiscard]] virtual Verdict verify_prepared_vartime(const AnyPreparedPoint& key,
                                                        ByteSpan digest,
                                                        const AnySignature& signature) const = 0;

 protected:
  constexpr AnyEcdsa() : AnyProtocol(protocol_name) {}
  ~AnyEcdsa() = default;
};

}  // namespace sternmul::detail
