// ECDSA of curve C behind the run-time interface.
#pragma once

#include <sternmul/ecmul/detail/any_ecdsa.hpp>
#include <sternmul/ecmul/ecdsa.hpp>

#include "any_curve/conversions.hpp"
#include "any_curve/prepared_point_of.hpp"

namespace sternmul::detail {

template <class C>
EcdsaSignature<C> typed(const AnySignature& any) {
  EcdsaSignature<C> signature;
  std::copy_n(any.r.begin(), order_bytes<C>, signature.r.begin());
  std::copy_n(any.s.begin(), order_bytes<C>, signature.s.begin());
  return signature;
}

template <class C>
AnySignature erased(const EcdsaSignature<C>& signature) {
  AnySignature any{};
  std::copy(signature.r.begin(), signature.r.end(), any.r.begin());
  std::copy(signature.s.begin(), signature.s.end(), any.s.begin());
  return any;
}

template <class C>
EcdsaClaim<C> typed(const AnyClaim& any) {
  return {typed<C>(any.key), any.digest, typed<C>(any.signature)};
}

template <Weierstrass C>
class EcdsaOf final : public AnyEcdsa {
 public:
  [[nodiscard]] bool is_private_key(ByteSpan key) const override {
    // `decode` would wipe far more stack than this uses, and a signature asks twice.
    if (key.size() != order_bytes<C>) return false;
    const StackWiper wiper(512);
    SecretScalar<C> scalar;
    load_limbs(key, ByteOrder::big_endian, Access::limbs(scalar));
    return basics<C>().is_private_key(Access::limbs(scalar));
  }

  void sign(In<AnySecretScalar> keys, In<ByteSpan> digests, In<AnySecretScalar> nonces,
            Out<AnySignature> signatures, Out<Status> statuses, Threads threads) const override {
    const std::size_t count = signatures.size();
    if (nonces.size() != count) refuse("each signature needs its own nonce");
    wiping_copies([&] {
      const WipedArray<EcdsaSignature<C>> own(count);
      batch_ecdsa_sign<C>(typed_array<C>(keys, count).items(), digests,
                          typed_array<C>(nonces, count).items(), own.items(), statuses, threads);
      for (std::size_t i = 0; i < count; ++i) signatures[i] = erased(own[i]);
    });
  }

  void verify_vartime(In<AnyClaim> claims, Out<Verdict> verdicts, Threads threads) const override {
    batch_ecdsa_verify_vartime<C>(typed_array<C>(claims, claims.size()).items(), verdicts, threads);
  }

  [[nodiscard]] Verdict verify_prepared_vartime(const AnyPreparedPoint& key, ByteSpan digest,
                                                const AnySignature& signature) const override {
    return sternmul::ecdsa_verify_vartime(typed<C>(key), digest, typed<C>(signature));
  }
};

}  // namespace sternmul::detail
