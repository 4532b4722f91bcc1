// ECDSA signatures on the nonces of nonce.hpp. The library and the provider all sign here.
#pragma once

#include <sternmul/ecmul/detail/any_ecdsa.hpp>

namespace sternmul::detail::ossl {

struct SigningTask {
  /// Big-endian, in the curve's `order_bytes` bytes, and in [1, n).
  ByteSpan key;
  ByteSpan digest;
  /// It should be `hedge_bytes` random bytes. If they repeat or are known, the signature is still
  /// as safe as a deterministic one.
  ByteSpan hedge;
};

/// Signs each task with its first usable nonce. The tasks share their inversions, and one alone
/// takes no allocation.
void sign_hedged(const CurveFacts& curve, In<SigningTask> tasks, Out<AnySignature> signatures);

}  // namespace sternmul::detail::ossl
