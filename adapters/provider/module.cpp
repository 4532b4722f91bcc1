// The module's entry point, and what it offers.
#include <strings.h>

#include <openssl/core_names.h>
#include <openssl/provider.h>

#include "loading.hpp"
#include "params.hpp"
#include "provider.hpp"

namespace sternmul::detail::ossl {
namespace {

/// Null, with no error queued, if there is no host.
const Host* find_host(Provider& provider) {
  const QuietScope quiet;
  return guarded<const Host*>(ERR_LIB_PROV, nullptr, [&] { return &provider.host(); });
}

// These are built as the module loads, and with them every function's static table. At first use
// that would take a lock, which a fork could leave held.
const std::array all_key_types{&ec_key_type(), &ed25519_key_type(), &x25519_key_type()};
const auto key_managers = std::apply(
    [](const auto*... keys) {
      return std::array{
          OSSL_ALGORITHM{keys->names, our_properties, keys->functions, keys->description}...,
          OSSL_ALGORITHM{}};
    },
    all_key_types);
const OSSL_ALGORITHM exchanges[] = {
    {"ECDH", our_properties, ecdh_functions(), "sternmul ECDH"},
    {x25519_key_type().names, our_properties, x25519_functions(), "sternmul X25519"},
    {}};
const OSSL_ALGORITHM encapsulations[] = {
    {ec_key_type().names, our_properties, ec_kem_functions(), "sternmul EC DHKEM"},
    {x25519_key_type().names, our_properties, x25519_kem_functions(), "sternmul X25519 DHKEM"},
    {}};

const OSSL_ALGORITHM* algorithms_for(Provider& provider, int operation) {
  switch (operation) {
    case OSSL_OP_KEYMGMT:
      return key_managers.data();
    case OSSL_OP_KEYEXCH:
      return exchanges;
    case OSSL_OP_SIGNATURE:
      return provider.signatures().offered();
    case OSSL_OP_KEM:  // OpenSSL 3.2 added both.
      return provider.host().ec_kem.find(slot::kem_newctx) != nullptr ? encapsulations : nullptr;
    case OSSL_OP_ENCODER:
      return provider.encoders().offered();
    case OSSL_OP_DECODER:
      return provider.decoders().offered();
    default:
      return nullptr;
  }
}

/// With `no_store`, OpenSSL asks again the next time.
const OSSL_ALGORITHM* query_operation(Provider& provider, int operation, int* no_store) {
  const bool needs_host = operation == OSSL_OP_SIGNATURE || operation == OSSL_OP_KEM ||
                          operation == OSSL_OP_ENCODER || operation == OSSL_OP_DECODER;
  *no_store = 1;
  if (Precedence::is_waiting()) return nullptr;
  if (needs_host && find_host(provider) == nullptr) {
    return operation == OSSL_OP_SIGNATURE ? Signatures::without_host() : nullptr;
  }
  *no_store = 0;
  const OSSL_ALGORITHM* algorithms = algorithms_for(provider, operation);
  if (algorithms != nullptr) provider.go_last(operation);
  return algorithms;
}

/// libssl drops a group unless the provider that manages its keys declares it. So we declare
/// each of the host's groups whose type of key is ours. Failing would fail every SSL_CTX_new.
int declare_tls_groups(Provider& provider, OSSL_CALLBACK* callback, void* argument) {
  const Host* host = find_host(provider);
  if (host == nullptr) return 1;
  const auto pass_on = [&](const OSSL_PARAM* group) {
    const OSSL_PARAM* keys = OSSL_PARAM_locate_const(group, OSSL_CAPABILITY_TLS_GROUP_ALG);
    const auto is_named = [&](const KeyType* type) { return text_of(*keys) == type->name; };
    const bool is_ours = keys != nullptr && std::ranges::any_of(all_key_types, is_named);
    return is_ours ? callback(group, argument) : 1;
  };
  const Callback listener(pass_on);
  return OSSL_PROVIDER_get_capabilities(host->provider, "TLS-GROUP", listener.function(),
                                        listener.argument());
}

const std::array provider_functions{
    entry(slot::provider_teardown,
          [](void* context) { Provider::tear_down(&Provider::of(context)); }),
    entry(slot::provider_gettable_params, [](void*) { return Provider::gettable_params(); }),
    entry(slot::provider_get_params, Member<&Provider::get_params>{}),
    entry(slot::provider_query_operation,
          [](void* context, int operation, int* no_store) {
            return query_operation(Provider::of(context), operation, no_store);
          }),
    entry(slot::provider_get_capabilities,
          [](void* context, const char* name, OSSL_CALLBACK* callback, void* argument) {
            // Of any other capability we have no instances, which is no error.
            if (strcasecmp(name, "TLS-GROUP") != 0) return 1;
            return declare_tls_groups(Provider::of(context), callback, argument);
          }),
    last_entry};

}  // namespace

std::span<const KeyType* const> key_types() { return all_key_types; }

}  // namespace sternmul::detail::ossl

extern "C" [[gnu::visibility("default")]] int OSSL_provider_init(const OSSL_CORE_HANDLE* handle,
                                                                 const OSSL_DISPATCH* in,
                                                                 const OSSL_DISPATCH** out,
                                                                 void** provctx) {
  using namespace sternmul::detail::ossl;
  return guarded(ERR_LIB_PROV, 0, [&] {
    if (!accepts_core(handle, in)) return 0;
    *out = provider_functions.data();
    *provctx = new Provider(handle, in);
    return 1;
  });
}
