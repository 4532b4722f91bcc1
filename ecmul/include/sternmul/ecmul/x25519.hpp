// X25519 (RFC 7748): key generation and exchange, in constant time.
#pragma once

#include <sternmul/ecmul/curves/edwards25519.hpp>
#include <sternmul/ecmul/detail/run_batch.hpp>

namespace sternmul {

/// Any 32 bytes, which should be uniformly random. They are kept as given, and clamped when used.
struct X25519PrivateKey : SecretBytes<32> {
  /// Zeros. Fill `bytes()` from a random source.
  X25519PrivateKey() = default;
  explicit X25519PrivateKey(std::span<const std::uint8_t, 32> source) {
    detail::copy_secret(bytes().data(), source.data(), source.size());
  }
};

/// Any 32 bytes: a little-endian u coordinate, on the curve or its twist. The top bit is ignored,
/// and the rest is taken modulo p.
struct X25519PublicKey : std::array<std::uint8_t, 32> {};

/// It is not uniform: hash it before using it as a key.
struct X25519SharedSecret : SecretBytes<32> {};

namespace detail {

struct X25519Kernels {
  using Curve = Edwards25519;

  void (*public_keys)(In<X25519PrivateKey>, Out<X25519PublicKey>);
  void (*exchange)(In<X25519PrivateKey>, In<X25519PublicKey>, Out<X25519SharedSecret>, Out<Status>);
};

}  // namespace detail

[[nodiscard]] inline X25519PublicKey x25519_public_key(const X25519PrivateKey& key) {
  const auto wiper = detail::single_item_wiper<Edwards25519>();
  X25519PublicKey public_key;
  detail::table<detail::X25519Kernels>().public_keys(detail::one(key), detail::one(public_key));
  return public_key;
}

/// Fails with `Status::identity_result` if the secret is all zeros, as it is for a peer of small
/// order. Whether it fails is public.
inline Result<X25519SharedSecret> x25519(const X25519PrivateKey& key, const X25519PublicKey& peer) {
  const auto wiper = detail::single_item_wiper<Edwards25519>();
  X25519SharedSecret secret;
  Status status{};
  detail::table<detail::X25519Kernels>().exchange(detail::one(key), detail::one(peer),
                                                  detail::one(secret), detail::one(status));
  return {secret, status};
}

inline void batch_x25519_public_key(std::span<const X25519PrivateKey> keys,
                                    std::span<X25519PublicKey> public_keys, Threads threads = {}) {
  detail::run_secret_batch<Edwards25519>(
      threads, detail::table<detail::X25519Kernels>().public_keys, keys, public_keys);
}

/// An item that fails gives its cause, and a secret of zeros.
inline void batch_x25519(std::span<const X25519PrivateKey> keys,
                         std::span<const X25519PublicKey> peers,
                         std::span<X25519SharedSecret> secrets, std::span<Status> statuses,
                         Threads threads = {}) {
  detail::run_secret_batch<Edwards25519>(threads, detail::table<detail::X25519Kernels>().exchange,
                                         keys, peers, secrets, statuses);
}

}  // namespace sternmul
