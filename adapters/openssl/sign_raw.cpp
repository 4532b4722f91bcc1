// Signing with keys that the caller holds as bytes.
#include <sternmul/openssl.h>

#include <string>

#include "internal/async_job.hpp"
#include "internal/errors.hpp"
#include "signing_queue.hpp"

namespace sternmul::detail::ossl {
namespace {

const AnyCurve& signing_curve(const char* name, std::size_t key_size) {
  const AnyCurve* curve = AnyCurve::find(name);
  if (curve == nullptr || curve->protocol<AnyEcdsa>() == nullptr)
    fail(ERR_LIB_EC, EC_R_UNKNOWN_GROUP);
  if (key_size != curve->order_bytes) {
    refuse("a key on " + std::string(curve->name()) + " has " + std::to_string(curve->order_bytes) +
           " bytes, not " + std::to_string(key_size));
  }
  return *curve;
}

bool is_complete(const sternmul_ECDSA_raw_request& request) {
  return request.key != nullptr && request.signature != nullptr &&
         (request.digest != nullptr || request.digest_len == 0);
}

/// Returns whether every key was in range.
bool sign_raw_round(const AnyCurve& curve, std::span<const sternmul_ECDSA_raw_request> requests,
                    int* results, OSSL_LIB_CTX* library) {
  SigningQueue queue(curve, requests.size());
  bool all_in_range = true;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const ByteSpan key(requests[i].key, curve.order_bytes);
    const bool in_range = curve.protocol<AnyEcdsa>()->is_private_key(key);
    if (in_range) queue.add(i, key, {requests[i].digest, requests[i].digest_len});
    if (results != nullptr) results[i] = in_range ? 1 : 0;
    all_in_range = all_in_range && in_range;
  }
  queue.sign(library, [&](std::size_t i, const AnySignature& signature) {
    write_r_and_s(curve, signature, requests[i].signature);
  });
  return all_in_range;
}

}  // namespace
}  // namespace sternmul::detail::ossl

int sternmul_ECDSA_sign_raw_batch(const char* curve, size_t key_len,
                                  const sternmul_ECDSA_raw_request requests[], size_t count,
                                  int results[], OSSL_LIB_CTX* libctx) {
  using namespace sternmul::detail;
  using namespace sternmul::detail::ossl;
  const int outcome = guarded(ERR_LIB_EC, -1, [&] {
    if (curve == nullptr || (requests == nullptr && count != 0) ||
        !std::all_of(requests, requests + count, is_complete)) {
      fail(ERR_LIB_EC, ERR_R_PASSED_NULL_PARAMETER);
    }
    if (in_async_job()) refuse("an ASYNC job has too little stack to sign with a raw key");
    const AnyCurve& own = signing_curve(curve, key_len);
    bool all_signed = true;
    for (std::size_t first = 0; first < count; first += signatures_per_round) {
      const std::span round(requests + first, std::min(signatures_per_round, count - first));
      int* const own_results = results != nullptr ? results + first : nullptr;
      all_signed = sign_raw_round(own, round, own_results, libctx) && all_signed;
    }
    if (!all_signed && results == nullptr) ERR_raise(ERR_LIB_EC, EC_R_INVALID_PRIVATE_KEY);
    return all_signed ? 1 : 0;
  });
  if (outcome < 0 && results != nullptr) std::fill_n(results, count, -1);
  return outcome == 1 ? 1 : 0;
}
