// The verification equation of Schnorr signatures on secp256k1 (BIP-340). The caller hashes.
#pragma once

#include <sternmul/ecmul/curves/secp256k1.hpp>
#include <sternmul/ecmul/detail/run_batch.hpp>

namespace sternmul {

/// The big-endian x of a point whose y is even. Verification checks that there is one.
using Bip340Key = std::array<std::uint8_t, 32>;
/// r, then s. Verification checks their range.
using Bip340Signature = std::array<std::uint8_t, 64>;
/// The hash with the tag "BIP0340/challenge" of r, the key and the message. A key does not convert
/// to one.
struct Bip340Digest : std::array<std::uint8_t, 32> {};

/// Do not leave the digest out: for one of zeros, anyone can write a valid signature.
struct Bip340Claim {
  Bip340Key key;
  Bip340Digest digest;
  Bip340Signature signature;
};

namespace detail {

struct Bip340Kernels {
  using Curve = Secp256k1;

  void (*verify_vartime)(In<Bip340Claim>, Out<Verdict>);
};

}  // namespace detail

[[nodiscard]] inline Verdict bip340_verify_vartime(const Bip340Key& key, const Bip340Digest& digest,
                                                   const Bip340Signature& signature) {
  const Bip340Claim claim{key, digest, signature};
  Verdict verdict{};
  detail::table<detail::Bip340Kernels>().verify_vartime(detail::one(claim), detail::one(verdict));
  return verdict;
}

/// Each claim is verified on its own: no random linear combination stands in for that.
inline void batch_bip340_verify_vartime(std::span<const Bip340Claim> claims,
                                        std::span<Verdict> verdicts, Threads threads = {}) {
  detail::run_batch(threads, detail::table<detail::Bip340Kernels>().verify_vartime, claims,
                    verdicts);
}

}  // namespace sternmul
