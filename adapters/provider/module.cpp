// The module's entry point, and what it offers.
#include <strings.h>

#include <openssl/core_names.h>
#include <openssl/provider.h>

#include "ec_key.hpp"
#include "ed25519_key.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

/// Null, with no error queued, if there is no host.
const Host* find_host(Provider& provider) {
  const QuietScope quiet;
  return guarded<const Host*>(ERR_LIB_PROV, nullptr, [&] { return &provider.host(); });
}

const OSSL_ALGORITHM* query_operation(Provider& provider, int operation) {
  static const OSSL_ALGORITHM keys[] = {
      {EcKey::names, our_properties, ec_key_functions(), "sternmul EC keys"},
      {Ed25519KeyPair::names, our_properties, ed25519_key_functions(), "sternmul Ed25519 keys"},
      {}};
  static const OSSL_ALGORITHM exchanges[] = {
      {"ECDH", our_properties, ecdh_functions(), "sternmul ECDH"}, {}};
  static const OSSL_ALGORITHM signatures[] = {
      {"ECDSA", our_properties, ecdsa_functions(), "sternmul ECDSA"},
      {Ed25519KeyPair::names, our_properties, ed25519_functions(), "sternmul Ed25519"},
      {}};
  switch (operation) {
    case OSSL_OP_KEYMGMT:
      return keys;
    case OSSL_OP_KEYEXCH:
      return exchanges;
    case OSSL_OP_SIGNATURE:
      return signatures;
    case OSSL_OP_ENCODER:
      return find_host(provider) != nullptr ? provider.encoders().offered() : nullptr;
    default:
      return nullptr;
  }
}

/// libssl drops a group unless the provider that manages its keys declares it. We manage all EC
/// keys, so we declare each EC group of the host's. Failing would fail every SSL_CTX_new.
int declare_tls_groups(Provider& provider, OSSL_CALLBACK* callback, void* argument) {
  const Host* host = find_host(provider);
  if (host == nullptr) return 1;
  const auto pass_on = [&](const OSSL_PARAM* group) {
    const OSSL_PARAM* keys = OSSL_PARAM_locate_const(group, OSSL_CAPABILITY_TLS_GROUP_ALG);
    return keys != nullptr && text_of(*keys) == "EC" ? callback(group, argument) : 1;
  };
  const Callback listener(pass_on);
  return OSSL_PROVIDER_get_capabilities(host->provider, "TLS-GROUP", listener.function(),
                                        listener.argument());
}

const OSSL_DISPATCH* provider_functions() {
  static const std::array functions{
      entry(slot::provider_teardown, Delete<Provider>{}),
      entry(slot::provider_gettable_params, [](void*) { return Provider::gettable_params(); }),
      entry(slot::provider_get_params, Member<&Provider::get_params>{}),
      entry(slot::provider_query_operation,
            [](void* context, int operation, int* no_store) {
              *no_store = 0;
              return query_operation(Provider::of(context), operation);
            }),
      entry(slot::provider_get_capabilities,
            [](void* context, const char* name, OSSL_CALLBACK* callback, void* argument) {
              // Of any other capability we have no instances, which is no error.
              if (strcasecmp(name, "TLS-GROUP") != 0) return 1;
              return declare_tls_groups(Provider::of(context), callback, argument);
            }),
      last_entry};
  return functions.data();
}

}  // namespace
}  // namespace sternmul::detail::ossl

extern "C" [[gnu::visibility("default")]] int OSSL_provider_init(const OSSL_CORE_HANDLE* handle,
                                                                 const OSSL_DISPATCH* in,
                                                                 const OSSL_DISPATCH** out,
                                                                 void** provctx) {
  using namespace sternmul::detail::ossl;
  return guarded(ERR_LIB_PROV, 0, [&] {
    *out = provider_functions();
    *provctx = new Provider(handle, in);
    return 1;
  });
}
