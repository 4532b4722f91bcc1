#include "host.hpp"

#include <openssl/core_names.h>
#include <openssl/obj_mac.h>
#include <openssl/provider.h>

#include "first_use.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

EVP_KEYMGMT* fetch_anchor(OSSL_LIB_CTX* library) {
  // A query is merged with the default properties, and the host would not match "fips=yes".
  EVP_KEYMGMT* keys =
      EVP_KEYMGMT_fetch(library, "EC", "provider=default,-fips,-sternmul.accelerated");
  if (keys == nullptr) {
    ERR_raise_data(ERR_LIB_PROV, ERR_R_INIT_FAIL, "sternmul needs the default provider beside it");
  }
  return checked(keys);
}

HostObject new_stand_in(const HostAlgorithm& keys) {
  HostObject key = new_host_key(keys);
  const auto params = param_list(text_param(OSSL_PKEY_PARAM_GROUP_NAME, SN_X9_62_prime256v1));
  checked(key.call(slot::keymgmt_import, OSSL_KEYMGMT_SELECT_DOMAIN_PARAMETERS, params.data()));
  return key;
}

/// Never freed: libcrypto may have shut down by the time that static objects are destroyed.
const FirstUse<Host>& detached_host = *new FirstUse<Host>;

}  // namespace

void for_each_algorithm(const OSSL_PROVIDER* host, int operation,
                        const std::function<void(const OSSL_ALGORITHM&)>& visit) {
  int no_store = 0;
  const OSSL_ALGORITHM* const all = OSSL_PROVIDER_query_operation(host, operation, &no_store);
  for (auto* each = all; each != nullptr && each->algorithm_names != nullptr; ++each) visit(*each);
  OSSL_PROVIDER_unquery_operation(host, operation, all);
}

void for_each_algorithm(const OSSL_PROVIDER* host, int operation, std::string_view names,
                        const std::function<void(const OSSL_ALGORITHM&)>& visit) {
  for_each_algorithm(host, operation, [&](const OSSL_ALGORITHM& algorithm) {
    if (first_name(algorithm.algorithm_names) == first_name(names)) visit(algorithm);
  });
}

HostAlgorithm::HostAlgorithm(const OSSL_PROVIDER* host, const OSSL_ALGORITHM& algorithm)
    : provider_context_(OSSL_PROVIDER_get0_provider_ctx(host)) {
  take_functions(algorithm);
}

HostAlgorithm::HostAlgorithm(const OSSL_PROVIDER* host, int operation, std::string_view name)
    : provider_context_(OSSL_PROVIDER_get0_provider_ctx(host)) {
  for_each_algorithm(host, operation, name,
                     [&](const OSSL_ALGORITHM& algorithm) { take_functions(algorithm); });
}

void HostAlgorithm::take_functions(const OSSL_ALGORITHM& algorithm) {
  for (const OSSL_DISPATCH* item = algorithm.implementation; item->function_id != 0; ++item) {
    const auto id = static_cast<std::size_t>(item->function_id);
    if (id < functions_.size()) functions_[id] = item->function;
  }
}

HostObject new_host_key(const HostAlgorithm& keys) {
  return {keys, keys.call(slot::keymgmt_new, keys.provider_context()), slot::keymgmt_free};
}

Host::Host(OSSL_LIB_CTX* library)
    : anchor_(fetch_anchor(library)),
      provider(EVP_KEYMGMT_get0_provider(anchor_.get())),
      ec_keys(provider, OSSL_OP_KEYMGMT, "EC"),
      ecdsa(provider, OSSL_OP_SIGNATURE, "ECDSA"),
      ecdh(provider, OSSL_OP_KEYEXCH, "ECDH"),
      ec_kem(provider, OSSL_OP_KEM, "EC"),
      ed25519_keys(provider, OSSL_OP_KEYMGMT, "ED25519"),
      ed25519(provider, OSSL_OP_SIGNATURE, "ED25519"),
      x25519_keys(provider, OSSL_OP_KEYMGMT, "X25519"),
      x25519(provider, OSSL_OP_KEYEXCH, "X25519"),
      x25519_kem(provider, OSSL_OP_KEM, "X25519"),
      stand_in(new_stand_in(ec_keys)) {}

const Host& Host::detached() {
  return detached_host.get([] { return Host(checked(OSSL_LIB_CTX_new())); });
}

}  // namespace sternmul::detail::ossl
