// The inputs of the rows on a Weierstrass curve, in our types and in the peer's.
#pragma once

#include <algorithm>

#include <sternmul/ecmul/ecmul.hpp>

#include "curves/peers.hpp"
#include "curves/workload.hpp"

namespace sternmul::bench {

inline Bytes copy_of(ByteSpan bytes) { return {bytes.begin(), bytes.end()}; }

inline Bytes joined(ByteSpan first, ByteSpan second) {
  Bytes bytes(first.size() + second.size());
  std::copy(second.begin(), second.end(), std::copy(first.begin(), first.end(), bytes.begin()));
  return bytes;
}

template <Weierstrass C>
inline constexpr bool has_libsecp256k1 = std::same_as<C, Secp256k1>;

enum class Keys { all_different, one };

/// Our code makes them, and each row has the peer confirm what it uses.
template <Weierstrass C>
struct Inputs {
  explicit Inputs(std::size_t items, Keys choice = Keys::all_different)
      : samples(items), keys(items), scalars(items), points(items), claims(items) {
    for (std::size_t i = 0; i < items; ++i) {
      keys[i] = choice == Keys::one && i > 0 ? keys[0] : draw();
      scalars[i] = declassify(keys[i]);
      points[i] = mul_base(draw());
      Sample& sample = samples[i];
      sample.digest = seeded_bytes(std::min<std::size_t>(order_bytes<C>, 64));
      claims[i] = {mul_base(keys[i]), sample.digest,
                   with_low_s(ecdsa_sign(keys[i], sample.digest, draw()).value())};
      const auto key_bytes = keys[i].encode();
      sample.key = copy_of(key_bytes.bytes());
      sample.public_key = copy_of(claims[i].key.encode().bytes());
      sample.point = copy_of(points[i].encode().bytes());
      sample.signature = joined(claims[i].signature.r, claims[i].signature.s);
    }
    const auto pool = std::span<const Sample>{samples}.first(pool_size);
    peer = has_libsecp256k1<C> ? libsecp256k1_peer(pool)
                               : openssl_peer(std::string(curve_name<C>), pool);
  }

  std::vector<Sample> samples;
  std::vector<SecretScalar<C>> keys;
  std::vector<PublicScalar<C>> scalars;  ///< the keys again
  std::vector<Point<C>> points;
  std::vector<EcdsaClaim<C>> claims;
  std::unique_ptr<Peer> peer;

 private:
  static SecretScalar<C> draw() {
    return SecretScalar<C>::from_bytes(seeded_bytes(order_bytes<C> + 8));
  }

  /// libsecp256k1 accepts no other.
  static EcdsaSignature<C> with_low_s(EcdsaSignature<C> signature) {
    auto negated = signature.s;
    const auto encoded = (-SecretScalar<C>::from_bytes(signature.s)).encode();
    std::copy_n(encoded.bytes().begin(), negated.size(), negated.begin());
    signature.s = std::min(signature.s, negated);
    return signature;
  }
};

}  // namespace sternmul::bench
