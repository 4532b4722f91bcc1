// Ed25519 (RFC 8032): keys, signing and verification. The caller hashes.
#pragma once

#include <sternmul/ecmul/curves/edwards25519.hpp>
#include <sternmul/ecmul/detail/run_batch.hpp>
#include <sternmul/ecmul/mul.hpp>

namespace sternmul {

/// Libraries differ in the keys and commitments that they accept. Under each set of rules S must
/// be below n, and the bytes of R must be the encoding of S G - h A, with no cofactor.
enum class Ed25519Rules {
  rfc8032,    ///< A must be canonically encoded
  openssl,    ///< A may have y >= p, or the sign bit set with x = 0
  libsodium,  ///< as `rfc8032`, and neither A nor R may have small order (libsodium 1.0.18)
};

using Ed25519Key = std::array<std::uint8_t, 32>;
/// R, then S.
using Ed25519Signature = std::array<std::uint8_t, 64>;
/// SHA-512 of R, the key's bytes and the message. A signature does not convert to one.
struct Ed25519Digest : std::array<std::uint8_t, 64> {};

/// Do not leave the digest out: for one of zeros, anyone can write a valid signature.
struct Ed25519Claim {
  Ed25519Key key;
  Ed25519Digest digest;
  Ed25519Signature signature;
};

/// `sha512(parts, digest)` writes the SHA-512 of the parts, end to end, or throws. Parts and digest
/// may be secret. A part may be empty, with a null pointer.
template <class Hash>
concept Sha512Function = std::is_void_v<
    std::invoke_result_t<Hash&, std::span<const ByteSpan>, std::span<std::uint8_t, 64>>>;

namespace detail {

/// SHA-512 of a private key: the scalar before clamping, then the prefix that derives nonces.
struct Ed25519Expansion : SecretBytes<64> {};

struct Ed25519SigningKernels {
  using Curve = Edwards25519;

  void (*public_key)(const Ed25519Expansion&, Ed25519Key&);
  /// These write R and S.
  void (*commit)(ByteSpan nonce_digest, Limbs<Curve>& nonce, Ed25519Signature&);
  void (*respond)(const Ed25519Expansion&, const Limbs<Curve>& nonce, ByteSpan digest,
                  Ed25519Signature&);
};

// The callers of these two wipe the stack.

template <class Hash>
[[gnu::noinline]] void ed25519_expand(ByteSpan private_key, Hash& sha512, Ed25519Expansion& key) {
  sha512(std::span<const ByteSpan>(&private_key, 1), key.bytes());
}

/// Signatures of one message under two different `public_key`s give the private key away.
template <class Hash>
[[gnu::noinline]] Ed25519Signature ed25519_sign_as(const Ed25519Expansion& key,
                                                   const Ed25519Key& public_key, ByteSpan message,
                                                   Hash& sha512) {
  const auto& kernels = table<Ed25519SigningKernels>();
  std::array<std::uint8_t, 64> digest{};
  const auto hash = [&](std::initializer_list<ByteSpan> parts) {
    sha512(std::span<const ByteSpan>(parts), std::span(digest));
  };
  Limbs<Edwards25519> nonce;
  Ed25519Signature signature;
  hash({key.bytes().last<32>(), message});
  kernels.commit(digest, nonce, signature);
  hash({ByteSpan(signature).first(32), public_key, message});
  kernels.respond(key, nonce, digest, signature);
  return signature;
}

struct Ed25519Kernels {
  using Curve = Edwards25519;

  void (*verify_vartime)(In<Ed25519Claim>, Ed25519Rules, Out<Verdict>);
  /// The tables are the key's.
  Verdict (*verify_prepared_vartime)(const Ed25519Claim&, Ed25519Rules, WindowTables);
};

}  // namespace detail

/// A private key, ready to sign in constant time. It computes its own public key and nonces, since
/// a wrong one of either would give it away. It wipes itself.
class Ed25519SigningKey {
 public:
  /// The private key of RFC 8032, which libsodium calls a seed, is 32 uniformly random bytes.
  template <Sha512Function Hash>
  Ed25519SigningKey(std::span<const std::uint8_t, 32> private_key, Hash&& sha512) {
    const auto wiper = detail::single_item_wiper<Edwards25519>();
    detail::ed25519_expand(private_key, sha512, expansion_);
    detail::table<detail::Ed25519SigningKernels>().public_key(expansion_, public_key_);
  }

  [[nodiscard]] Ed25519Key public_key() const { return public_key_; }

  /// The message is hashed twice, and must not change meanwhile. For Ed25519ctx and Ed25519ph, give
  /// a function that hashes their prefix, dom2, before the parts.
  template <Sha512Function Hash>
  [[nodiscard]] Ed25519Signature sign(ByteSpan message, Hash&& sha512) const {
    const auto wiper = detail::single_item_wiper<Edwards25519>();
    return detail::ed25519_sign_as(expansion_, public_key_, message, sha512);
  }

 private:
  detail::Ed25519Expansion expansion_;
  Ed25519Key public_key_{};
};

[[nodiscard]] inline Verdict ed25519_verify_vartime(const Ed25519Key& key,
                                                    const Ed25519Digest& digest,
                                                    const Ed25519Signature& signature,
                                                    Ed25519Rules rules) {
  const Ed25519Claim claim{key, digest, signature};
  Verdict verdict{};
  detail::table<detail::Ed25519Kernels>().verify_vartime(detail::one(claim), rules,
                                                         detail::one(verdict));
  return verdict;
}

[[nodiscard]] inline Verdict ed25519_verify_vartime(const PreparedPoint<Edwards25519>& key,
                                                    const Ed25519Digest& digest,
                                                    const Ed25519Signature& signature,
                                                    Ed25519Rules rules) {
  Ed25519Claim claim{{}, digest, signature};
  const EncodedPoint<Edwards25519> encoded = key.point().encode();
  std::copy_n(encoded.bytes().begin(), claim.key.size(), claim.key.begin());
  return detail::table<detail::Ed25519Kernels>().verify_prepared_vartime(
      claim, rules, detail::Access::windows(key));
}

inline void batch_ed25519_verify_vartime(std::span<const Ed25519Claim> claims,
                                         std::span<Verdict> verdicts, Ed25519Rules rules,
                                         Threads threads = {}) {
  const auto job = [&](auto in, auto out) {
    detail::table<detail::Ed25519Kernels>().verify_vartime(in, rules, out);
  };
  detail::run_batch(threads, job, claims, verdicts);
}

}  // namespace sternmul
