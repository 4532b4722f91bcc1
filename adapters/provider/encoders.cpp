// Encoders, as provider-encoder(7) describes them. They cannot import, so OpenSSL gives them only
// our own keys, and prefers them for those.
#include "encoders.hpp"

#include "ec_key.hpp"
#include "ed25519_key.hpp"

namespace sternmul::detail::ossl {
namespace {

/// OpenSSL 3.0 has 21. One past this limit is not offered, and its keys are copied to the host.
constexpr std::size_t max_encoders = 32;

class Encoding {
 public:
  explicit Encoding(const HostEncoder& encoder)
      : encoder_(encoder),
        host_(encoder.algorithm,
              encoder.algorithm.call(slot::encoder_newctx, encoder.algorithm.provider_context()),
              slot::encoder_freectx) {}

  bool set_params(const OSSL_PARAM* params) {
    return encoder_.algorithm.find(slot::encoder_set_ctx_params) == nullptr ||
           host_.call(slot::encoder_set_ctx_params, params) != 0;
  }

  int encode(OSSL_CORE_BIO* out, const void* handle, const OSSL_PARAM* abstract, int selection,
             OSSL_PASSPHRASE_CALLBACK* callback, void* argument) {
    const void* key = handle != nullptr ? encoder_.twin_of(handle) : nullptr;
    return host_.call(slot::encoder_encode, out, key, abstract, selection, callback, argument);
  }

 private:
  const HostEncoder& encoder_;
  HostObject host_;
};

// OpenSSL passes these three nothing that tells one encoder from another. An encoder is offered
// only once the provider has its host, so the last two cannot throw.

void* new_encoding(void* provider, std::size_t index) {
  return guarded<void*>(ERR_LIB_PROV, nullptr,
                        [&] { return new Encoding(Provider::of(provider).encoders()[index]); });
}

int does_selection(void* provider, std::size_t index, int selection) {
  const HostAlgorithm& host = Provider::of(provider).encoders()[index].algorithm;
  if (host.find(slot::encoder_does_selection) == nullptr) return 1;
  return host.call(slot::encoder_does_selection, host.provider_context(), selection);
}

const OSSL_PARAM* settable_params(void* provider, std::size_t index) {
  const HostAlgorithm& host = Provider::of(provider).encoders()[index].algorithm;
  return host.call(slot::encoder_settable_ctx_params, host.provider_context());
}

auto encoder_functions(OSSL_FUNC_encoder_newctx_fn* create,
                       OSSL_FUNC_encoder_does_selection_fn* suits,
                       OSSL_FUNC_encoder_settable_ctx_params_fn* list) {
  return std::array{unguarded_entry(slot::encoder_newctx, create),
                    unguarded_entry(slot::encoder_does_selection, suits),
                    unguarded_entry(slot::encoder_settable_ctx_params, list),
                    entry(slot::encoder_set_ctx_params, Member<&Encoding::set_params>{}),
                    entry(slot::encoder_encode, Member<&Encoding::encode>{}),
                    entry(slot::encoder_freectx, Delete<Encoding>{}),
                    last_entry};
}

template <std::size_t Index>
auto encoder_functions() {
  return encoder_functions(
      [](void* provider) { return new_encoding(provider, Index); },
      [](void* provider, int selection) { return does_selection(provider, Index, selection); },
      [](void* provider) { return settable_params(provider, Index); });
}

template <std::size_t... Indices>
const OSSL_DISPATCH* encoder_functions(std::size_t index, std::index_sequence<Indices...>) {
  static const std::array tables{encoder_functions<Indices>()...};
  return tables.at(index).data();
}

/// Keeps what says which output this is. We are neither the host nor FIPS.
std::string our_version_of(std::string_view properties) {
  std::string ours = our_properties;
  while (!properties.empty()) {
    const std::string_view item = properties.substr(0, properties.find(','));
    if (item.starts_with("output=") || item.starts_with("structure=")) (ours += ',') += item;
    properties.remove_prefix(std::min(item.size() + 1, properties.size()));
  }
  return ours;
}

}  // namespace

template <class Key>
void Encoders::add_all_for(const Host& host) {
  const auto twin_of = [](const void* handle) { return key_of<Key>(handle)->twin().get(); };
  for_each_algorithm(host.provider, OSSL_OP_ENCODER, Key::names, [&](const OSSL_ALGORITHM& theirs) {
    const std::size_t index = encoders_.size();
    if (index == max_encoders) return;
    encoders_.push_back({HostAlgorithm(host.provider, theirs), twin_of,
                         our_version_of(theirs.property_definition)});
    offered_.push_back({Key::names, encoders_.back().properties.c_str(),
                        encoder_functions(index, std::make_index_sequence<max_encoders>{}),
                        "sternmul encoder"});
  });
}

Encoders::Encoders(const Host& host) {
  encoders_.reserve(max_encoders);  // The offers point into it.
  add_all_for<EcKey>(host);
  add_all_for<Ed25519KeyPair>(host);
  offered_.push_back({});
}

}  // namespace sternmul::detail::ossl
