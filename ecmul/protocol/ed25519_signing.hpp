// Ed25519's key generation and signing equation: RFC 8032, sections 5.1.5 and 5.1.6.
#pragma once

#include <sternmul/ecmul/ed25519.hpp>

#include "protocol/x25519.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Traits>
class Ed25519Signing {
  using C = typename Traits::Curve;
  using S = typename Traits::OrderField;
  using G = typename Traits::FixedBaseGroup;

  /// The encoding of k G, which is a public key or a commitment.
  static void publish_multiple(const Limbs<C>& k, Out<std::uint8_t> encoding) {
    const FixedWindow<G> windows(FixedWindow<G>::of_generator());
    const Point<C> point =
        to_point<G>(windows.multiply(one(k), Timing::constant), Timing::constant);
    Limbs<C> packed = Access::y(point);
    packed.back() |= Access::x(point)[0] << (limb_bits - 1);
    store_limbs(made_public(packed), ByteOrder::little_endian, encoding);
  }

  static Limbs<C> secret_scalar(const Ed25519Expansion& key) {
    return clamped(key.bytes().first<32>());
  }

  static void public_key(const Ed25519Expansion& key, Ed25519Key& encoding) {
    publish_multiple(secret_scalar(key), encoding);
  }

  static void commit(ByteSpan nonce_digest, Limbs<C>& nonce, Ed25519Signature& signature) {
    nonce = reduce_by_order<C, S>(nonce_digest, ByteOrder::little_endian);
    publish_multiple(nonce, std::span(signature).first(32));
  }

  static void respond(const Ed25519Expansion& key, const Limbs<C>& nonce, ByteSpan digest,
                      Ed25519Signature& signature) {
    const S challenge = S::from_natural(reduce_by_order<C, S>(digest, ByteOrder::little_endian));
    const S s = S::from_natural(nonce) + product(challenge, S::from_natural(secret_scalar(key)));
    store_limbs(made_public(s.to_natural()), ByteOrder::little_endian,
                std::span(signature).last(32));
  }

 public:
  static constexpr Ed25519SigningKernels kernels{
      .public_key = public_key, .commit = commit, .respond = respond};
};

}  // namespace sternmul::detail::STERNMUL_ISA
