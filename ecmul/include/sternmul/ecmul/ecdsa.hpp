// ECDSA on digests (FIPS 186-5). The caller hashes, and supplies the nonce.
// A digest of any length is cut to the bits of the order, as the standard says.
#pragma once

#include <sternmul/ecmul/mul.hpp>

namespace sternmul {

/// Two big-endian integers. Verification checks their range, and accepts both s and n - s.
template <Curve C>
struct EcdsaSignature {
  std::array<std::uint8_t, order_bytes<C>> r{};
  std::array<std::uint8_t, order_bytes<C>> s{};

  friend bool operator==(const EcdsaSignature&, const EcdsaSignature&) = default;
};

/// That `signature` signs `digest` under `key`. It refers to the digest and does not copy it.
template <Curve C>
struct EcdsaClaim {
  Point<C> key;
  ByteSpan digest;
  EcdsaSignature<C> signature;
};

/// The nonce must be uniform or from RFC 6979, and never sign two digests: either fault gives the
/// key away. Fails with `Status::scalar_out_of_range` for a zero key, and with
/// `Status::unusable_nonce` if r or s would be zero.
template <Weierstrass C>
Result<EcdsaSignature<C>> ecdsa_sign(const SecretScalar<C>& key, ByteSpan digest,
                                     const SecretScalar<C>& nonce) {
  const auto wiper = detail::single_item_wiper<C>();
  EcdsaSignature<C> signature;
  const Status status = detail::kernels<C>().ecdsa_sign(key, digest, nonce, signature);
  return {signature, status};
}

/// No signature is valid under the identity.
template <Weierstrass C>
[[nodiscard]] Verdict ecdsa_verify_vartime(const Point<C>& key, ByteSpan digest,
                                           const EcdsaSignature<C>& signature) {
  const EcdsaClaim<C> claim{key, digest, signature};
  Verdict verdict{};
  detail::kernels<C>().ecdsa_vartime(detail::one(claim), detail::one(verdict));
  return verdict;
}

template <Weierstrass C>
[[nodiscard]] Verdict ecdsa_verify_vartime(const PreparedPoint<C>& key, ByteSpan digest,
                                           const EcdsaSignature<C>& signature) {
  return detail::kernels<C>().ecdsa_comb_vartime({key.point(), digest, signature},
                                                 detail::Access::comb(key));
}

}  // namespace sternmul
