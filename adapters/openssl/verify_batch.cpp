#include <sternmul/openssl.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <vector>

#include <openssl/core_names.h>

#include "evp_policy.hpp"
#include "internal/digest.hpp"
#include "internal/signature_der.hpp"

namespace sternmul::detail::ossl {
namespace {

/// Bounds the memory of a call. It is long enough that sharing more inversions would gain nothing.
constexpr std::size_t claims_per_round = 1024;

struct PublicKey {
  const NamedCurve* curve = nullptr;  ///< Null if the key is left to OpenSSL.
  AnyPoint point;
};

PublicKey read_public_key(const EVP_PKEY* key) {
  std::array<char, 64> name{};
  PointBuffer bytes;
  std::array params{
      OSSL_PARAM_construct_utf8_string(OSSL_PKEY_PARAM_GROUP_NAME, name.data(), name.size() - 1),
      OSSL_PARAM_construct_octet_string(OSSL_PKEY_PARAM_PUB_KEY, bytes.data(), bytes.size()),
      OSSL_PARAM_construct_end()};
  if (EVP_PKEY_get_params(key, params.data()) <= 0 || params[1].return_size > bytes.size()) {
    return {};
  }
  const NamedCurve* curve = NamedCurve::find(name.data());
  if (curve == nullptr) return {};
  const auto point = curve->decode({bytes.data(), params[1].return_size});
  return point && *point != AnyPoint{} ? PublicKey{curve, *point} : PublicKey{};
}

bool is_well_formed(const sternmul_ECDSA_claim& claim) {
  return claim.key != nullptr && claim.signature != nullptr &&
         (claim.digest != nullptr || claim.digest_len == 0) && is_ec_key(claim.key);
}

int verify_with_openssl(const sternmul_ECDSA_claim& claim, OSSL_LIB_CTX* library,
                        const char* properties) {
  const PkeyContext context(EVP_PKEY_CTX_new_from_pkey(library, claim.key, properties));
  if (!context || EVP_PKEY_verify_init(context.get()) <= 0) return -1;
  return std::max(-1, EVP_PKEY_verify(context.get(), claim.signature, claim.signature_len,
                                      claim.digest, claim.digest_len));
}

/// The claims on one curve, and where their results go.
struct Queue {
  std::vector<AnyClaim> claims;
  std::vector<int*> results;
};

void verify_round(std::span<const sternmul_ECDSA_claim> claims, std::span<int> results,
                  OSSL_LIB_CTX* library, const char* properties) {
  std::unordered_map<const EVP_PKEY*, PublicKey> keys(claims.size());
  std::map<const NamedCurve*, Queue> queues;
  const bool is_ours = may_replace_evp(library, properties);
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const sternmul_ECDSA_claim& claim = claims[i];
    const QuietScope quiet;
    results[i] = -1;
    if (!is_well_formed(claim)) continue;

    const auto [entry, is_new] = keys.try_emplace(claim.key);
    if (is_new && is_ours) entry->second = read_public_key(claim.key);
    const PublicKey& key = entry->second;
    if (key.curve == nullptr) {
      results[i] = verify_with_openssl(claim, library, properties);
      continue;
    }

    AnyClaim parsed{key.point, nonempty_digest({claim.digest, claim.digest_len}), {}};
    const Reading reading =
        read_signature(*key.curve, {claim.signature, claim.signature_len}, parsed.signature);
    if (reading != Reading::usable) {
      results[i] = static_cast<int>(reading);
      continue;
    }
    Queue& queue = queues[key.curve];
    queue.claims.push_back(parsed);
    queue.results.push_back(&results[i]);
  }

  for (const auto& [curve, queue] : queues) {
    std::vector<Verdict> verdicts(queue.claims.size());
    curve->verify_batch_vartime(queue.claims, verdicts);
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      *queue.results[i] = verdicts[i] == Verdict::valid ? 1 : 0;
    }
  }
}

}  // namespace
}  // namespace sternmul::detail::ossl

int sternmul_ECDSA_verify_batch_vartime(const sternmul_ECDSA_claim claims[], size_t count,
                                        int results[], OSSL_LIB_CTX* libctx, const char* propq) {
  using namespace sternmul::detail::ossl;
  const int outcome = guarded(ERR_LIB_EC, -1, [&] {
    if (count != 0 && (claims == nullptr || results == nullptr)) {
      fail(ERR_LIB_EC, ERR_R_PASSED_NULL_PARAMETER);
    }
    for (std::size_t first = 0; first < count; first += claims_per_round) {
      const std::size_t size = std::min(claims_per_round, count - first);
      verify_round({claims + first, size}, {results + first, size}, libctx, propq);
    }
    return std::all_of(results, results + count, [](int result) { return result == 1; }) ? 1 : 0;
  });
  if (outcome < 0 && results != nullptr) std::fill_n(results, count, -1);
  return outcome;
}
