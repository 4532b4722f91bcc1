// ECDSA on digests (FIPS 186-5). The caller hashes, and supplies the nonce.
// A digest of any length is cut to the bits of the order, as the standard says. An empty one is
// refused: it would count as 0, which anyone can sign.
#pragma once

#include <sternmul/ecmul/detail/run_batch.hpp>
#include <sternmul/ecmul/mul.hpp>

namespace sternmul {

/// Two big-endian integers. Verification checks their range, and accepts both s and n - s.
template <Curve C>
struct EcdsaSignature {
  std::array<std::uint8_t, order_bytes<C>> r{};
  std::array<std::uint8_t, order_bytes<C>> s{};

  /// r followed by s, as JWS and IEEE P1363 write them. Fails only for a wrong length.
  static Result<EcdsaSignature> decode(ByteSpan bytes) {
    if (bytes.size() != 2 * order_bytes<C>) return {{}, Status::bad_length};
    EcdsaSignature signature;
    std::ranges::copy(bytes.first(order_bytes<C>), signature.r.begin());
    std::ranges::copy(bytes.last(order_bytes<C>), signature.s.begin());
    return {signature, Status::ok};
  }

  [[nodiscard]] std::array<std::uint8_t, 2 * order_bytes<C>> encode() const {
    std::array<std::uint8_t, 2 * order_bytes<C>> bytes;
    std::ranges::copy(s, std::ranges::copy(r, bytes.begin()).out);
    return bytes;
  }

  friend bool operator==(const EcdsaSignature&, const EcdsaSignature&) = default;
};

/// That `signature` signs `digest` under `key`. It refers to the digest and does not copy it.
template <Curve C>
struct EcdsaClaim {
  Point<C> key;
  ByteSpan digest;
  EcdsaSignature<C> signature;
};

/// Which point the signer's nonce gave, of the up to four whose x is r modulo n. The values 0 to 3
/// are libsecp256k1's `recid`.
enum class RecoveryId : unsigned { even_y, odd_y, even_y_past_order, odd_y_past_order };

/// What determines a key. It refers to the digest and does not copy it.
template <Curve C>
struct EcdsaRecovery {
  ByteSpan digest;
  EcdsaSignature<C> signature;
  RecoveryId id{};
};

namespace detail {

template <class C>
struct EcdsaKernels {
  using Curve = C;

  Status (*sign)(const SecretScalar<C>& key, ByteSpan digest, const SecretScalar<C>& nonce,
                 EcdsaSignature<C>&);
  void (*sign_batch)(In<SecretScalar<C>> keys, In<ByteSpan> digests, In<SecretScalar<C>> nonces,
                     Out<EcdsaSignature<C>>, Out<Status>);
  void (*verify_vartime)(In<EcdsaClaim<C>>, Out<Verdict>);
  /// The tables are the key's.
  Verdict (*verify_prepared_vartime)(const EcdsaClaim<C>&, WindowTables);
  void (*recover_vartime)(In<EcdsaRecovery<C>>, Out<Point<C>>, Out<Status>);
};

template <class C>
const EcdsaKernels<C>& ecdsa_kernels() {
  return table<EcdsaKernels<C>>();
}

}  // namespace detail

/// The nonce must be uniform or from RFC 6979, and never sign two digests: either fault gives the
/// key away. Fails with `Status::bad_length` for an empty digest, `Status::scalar_out_of_range` for
/// a zero key, and `Status::unusable_nonce` if r or s would be zero.
/// Prefer `ecdsa_sign_hedged` in <sternmul/openssl/ecdsa.hpp>, which makes its own nonce.
template <Weierstrass C>
Result<EcdsaSignature<C>> ecdsa_sign(const SecretScalar<C>& key, ByteSpan digest,
                                     const SecretScalar<C>& nonce) {
  const auto wiper = detail::single_item_wiper<C>();
  EcdsaSignature<C> signature;
  const Status status = detail::ecdsa_kernels<C>().sign(key, digest, nonce, signature);
  return {signature, status};
}

/// No signature is valid under the identity, or for an empty digest.
template <Weierstrass C>
[[nodiscard]] Verdict ecdsa_verify_vartime(const Point<C>& key, ByteSpan digest,
                                           const EcdsaSignature<C>& signature) {
  const EcdsaClaim<C> claim{key, digest, signature};
  Verdict verdict{};
  detail::ecdsa_kernels<C>().verify_vartime(detail::one(claim), detail::one(verdict));
  return verdict;
}

template <Weierstrass C>
[[nodiscard]] Verdict ecdsa_verify_vartime(const PreparedPoint<C>& key, ByteSpan digest,
                                           const EcdsaSignature<C>& signature) {
  return detail::ecdsa_kernels<C>().verify_prepared_vartime({key.point(), digest, signature},
                                                            detail::Access::windows(key));
}

/// The key under which the signature is valid (SEC 1, section 4.1.6). Almost any digest has one, so
/// the caller must compare it with a key that it trusts. Fails with
/// - `Status::bad_length` if the digest is empty,
/// - `Status::scalar_out_of_range` unless r and s are in [1, n),
/// - `Status::coordinate_out_of_range` if the id is above 3, or asks for an x of p or more,
/// - `Status::not_on_curve` if no point has that x, and
/// - `Status::identity_result` if the key would be the identity.
template <Weierstrass C>
Result<Point<C>> ecdsa_recover_vartime(ByteSpan digest, const EcdsaSignature<C>& signature,
                                       RecoveryId id) {
  const EcdsaRecovery<C> recovery{digest, signature, id};
  Point<C> key;
  Status status{};
  detail::ecdsa_kernels<C>().recover_vartime(detail::one(recovery), detail::one(key),
                                             detail::one(status));
  return {key, status};
}

/// `ecdsa_sign` for each item. One that fails gives its cause, and a signature of zeros.
template <Weierstrass C>
void batch_ecdsa_sign(std::span<const SecretScalar<C>> keys, std::span<const ByteSpan> digests,
                      std::span<const SecretScalar<C>> nonces,
                      std::span<EcdsaSignature<C>> signatures, std::span<Status> statuses,
                      Threads threads = {}) {
  const auto job = [](auto own_keys, auto own_digests, auto own_nonces, auto out, auto outcomes) {
    const auto& kernels = detail::ecdsa_kernels<C>();
    if (out.size() != 1)
      return kernels.sign_batch(own_keys, own_digests, own_nonces, out, outcomes);
    outcomes[0] = kernels.sign(own_keys[0], own_digests[0], own_nonces[0], out[0]);
  };
  detail::run_secret_batch<C>(threads, job, keys, digests, nonces, signatures, statuses);
}

/// Each claim is verified on its own: no random linear combination stands in for that.
template <Weierstrass C>
void batch_ecdsa_verify_vartime(std::span<const EcdsaClaim<C>> claims, std::span<Verdict> verdicts,
                                Threads threads = {}) {
  detail::run_batch(threads, detail::ecdsa_kernels<C>().verify_vartime, claims, verdicts);
}

/// `ecdsa_recover_vartime` for each item. One that fails gives its cause, and the identity.
template <Weierstrass C>
void batch_ecdsa_recover_vartime(std::span<const EcdsaRecovery<C>> recoveries,
                                 std::span<Point<C>> keys, std::span<Status> statuses,
                                 Threads threads = {}) {
  detail::run_batch(threads, detail::ecdsa_kernels<C>().recover_vartime, recoveries, keys,
                    statuses);
}

}  // namespace sternmul
