// ECDSA on ecmul's types, with the nonces of <sternmul/openssl.h>: RFC 6979's, hedged with bytes
// from OpenSSL's default context. Link both sternmul::ecmul and sternmul::openssl.
//
// Both calls throw std::runtime_error if the random source fails, and inside an ASYNC job.
#pragma once

#include <sternmul/openssl.h>

#include <stdexcept>
#include <string>

#include <openssl/err.h>

#include <sternmul/ecmul/detail/wiped_array.hpp>
#include <sternmul/ecmul/ecdsa.hpp>

namespace sternmul {
namespace detail {

/// Throws the newest error of OpenSSL's queue, which it leaves there.
[[noreturn]] inline void throw_signing_error() {
  const char* details = "";
  const char* reason = ERR_reason_error_string(ERR_peek_last_error_data(&details, nullptr));
  const std::string cause = *details != '\0'    ? details
                            : reason != nullptr ? reason
                                                : "unknown cause";
  throw std::runtime_error("signing failed: " + cause);
}

template <class C>
void sign_share_hedged(In<SecretScalar<C>> keys, In<ByteSpan> digests,
                       Out<EcdsaSignature<C>> signatures, Out<Status> statuses) {
  const std::size_t count = keys.size();
  const WipedArray<SecretBytes<order_bytes<C>>> encoded(
      count, [&](std::size_t i) { return keys[i].encode(); });
  const WipedArray<std::array<std::uint8_t, 2 * order_bytes<C>>> written(count);
  const WipedArray<sternmul_ECDSA_raw_request> requests(count, [&](std::size_t i) {
    return sternmul_ECDSA_raw_request{encoded[i].bytes().data(), digests[i].data(),
                                      digests[i].size(), written[i].data()};
  });
  const WipedArray<int> results(count);
  sternmul_ECDSA_sign_raw_batch(curve_name<C>.data(), order_bytes<C>, requests.items().data(),
                                count, results.items().data(), nullptr);
  if (count != 0 && results[0] < 0) throw_signing_error();
  for (std::size_t i = 0; i < count; ++i) {
    // The C call follows OpenSSL, which signs an empty digest.
    statuses[i] = digests[i].empty() ? Status::bad_length
                  : results[i] == 1  ? Status::ok
                                     : Status::scalar_out_of_range;
    signatures[i] = {};
    if (statuses[i] == Status::ok) signatures[i] = EcdsaSignature<C>::decode(written[i]).value();
  }
}

}  // namespace detail

/// `ecdsa_sign_hedged` for each item, by the rules of batch.hpp. The items share their inversions.
/// One that fails gives its cause, and a signature of zeros.
template <Weierstrass C>
void batch_ecdsa_sign_hedged(std::span<const SecretScalar<C>> keys,
                             std::span<const ByteSpan> digests,
                             std::span<EcdsaSignature<C>> signatures, std::span<Status> statuses,
                             Threads threads = {}) {
  detail::run_batch(threads, detail::sign_share_hedged<C>, keys, digests, signatures, statuses);
}

/// Signs with a nonce of its own. Fails with `Status::bad_length` for an empty digest, and with
/// `Status::scalar_out_of_range` for a zero key.
template <Weierstrass C>
Result<EcdsaSignature<C>> ecdsa_sign_hedged(const SecretScalar<C>& key, ByteSpan digest) {
  EcdsaSignature<C> signature;
  Status status{};
  batch_ecdsa_sign_hedged<C>(detail::one(key), detail::one(digest), detail::one(signature),
                             detail::one(status));
  return {signature, status};
}

}  // namespace sternmul
