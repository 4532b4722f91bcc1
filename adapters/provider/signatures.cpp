// From OpenSSL 3.4 the host also has algorithms that fix a hash or a variant, such as ECDSA-SHA256
// and Ed25519ph. We relay their calls to it, with the key's twin.
//
// Without this, the host would get a copy of our key, which OpenSSL does not renew when the key
// changes.
#include "signatures.hpp"

#include "operation.hpp"

namespace sternmul::detail::ossl {
namespace {

class RelayedSignature {
 public:
  RelayedSignature(const Signatures::Relayed& relayed, const char* properties)
      : keys_(*relayed.keys), host_(HostContext::for_signature(relayed.algorithm, properties)) {}

  [[nodiscard]] const HostContext& host() const { return host_; }

  /// A null key stands for the one from before.
  template <const auto& place>
  int init(void* key, const OSSL_PARAM* params) {
    return host_.call(place, key != nullptr ? keys_.twin_of(key).get() : nullptr, params);
  }

  /// The entries that are the same for each algorithm.
  static auto shared_entries() {
    using namespace slot;
    using Self = RelayedSignature;
    return std::array{
        entry(signature_dupctx, Copy<Self>{}),
        entry(signature_freectx, Delete<Self>{}),
        entry(signature_sign_init, Member<&Self::init<signature_sign_init>>{}),
        entry(signature_sign_message_init, Member<&Self::init<signature_sign_message_init>>{}),
        entry(signature_verify_init, Member<&Self::init<signature_verify_init>>{}),
        entry(signature_verify_message_init, Member<&Self::init<signature_verify_message_init>>{}),
        forwarding_entry<Self, signature_sign>(),
        forwarding_entry<Self, signature_sign_message_update>(),
        forwarding_entry<Self, signature_sign_message_final>(),
        forwarding_entry<Self, signature_verify>(),
        forwarding_entry<Self, signature_verify_message_update>(),
        forwarding_entry<Self, signature_verify_message_final>(),
        forwarding_entry<Self, signature_get_ctx_params>(),
        forwarding_entry<Self, signature_set_ctx_params>()};
  }

  /// OpenSSL passes these nothing that tells one algorithm from another.
  template <std::size_t index>
  static std::array<OSSL_DISPATCH, 3> own_entries() {
    using namespace slot;
    return {unguarded_entry(
                signature_newctx,
                +[](void* provider, const char* query) { return create(provider, index, query); }),
            unguarded_entry(
                signature_gettable_ctx_params,
                +[](void* self, void* provider) {
                  return list(signature_gettable_ctx_params, self, provider, index);
                }),
            unguarded_entry(
                signature_settable_ctx_params, +[](void* self, void* provider) {
                  return list(signature_settable_ctx_params, self, provider, index);
                })};
  }

 private:
  /// An algorithm is offered only once the provider has its host, so this cannot throw.
  static const Signatures::Relayed& relayed(void* provider, std::size_t index) {
    return Provider::of(provider).signatures()[index];
  }

  [[gnu::noinline]] static void* create(void* provider, std::size_t index, const char* properties) {
    return guarded<void*>(ERR_LIB_PROV, nullptr, [&] {
      return new RelayedSignature(relayed(provider, index), properties);
    });
  }

  [[gnu::noinline]] static const OSSL_PARAM* list(Slot<const OSSL_PARAM*(void*, void*)> place,
                                                  void* self, void* provider, std::size_t index) {
    const HostAlgorithm& host = relayed(provider, index).algorithm;
    void* context = self != nullptr ? static_cast<RelayedSignature*>(self)->host_.get() : nullptr;
    return host.call(place, context, host.provider_context());
  }

  const KeyType& keys_;
  HostContext host_;
};

/// OpenSSL 4.0 has 9 for EC keys, and 2 for Ed25519 keys.
const auto own_signature_entries = []<std::size_t... Indices>(std::index_sequence<Indices...>) {
  return std::array{RelayedSignature::own_entries<Indices>()...};
}
(std::make_index_sequence<24>{});

/// Of our entries, those that the host has too.
std::vector<OSSL_DISPATCH> relaying_functions(const HostAlgorithm& host, std::size_t index) {
  std::vector<OSSL_DISPATCH> functions;
  const auto add = [&](std::span<const OSSL_DISPATCH> entries) {
    for (const OSSL_DISPATCH& ours : entries) {
      if (host.find(Slot<void()>{ours.function_id}) != nullptr) functions.push_back(ours);
    }
  };
  add(own_signature_entries[index]);
  add(RelayedSignature::shared_entries());
  functions.push_back(
      unguarded_entry(slot::signature_query_key_types, host.find(slot::signature_query_key_types)));
  functions.push_back(last_entry);
  return functions;
}

/// Null unless the algorithm says that it is for a type of ours.
const KeyType* keys_of_signature(const HostAlgorithm& signature) {
  const char* const* names = signature.call(slot::signature_query_key_types);
  for (; names != nullptr && *names != nullptr; ++names) {
    for (const KeyType* keys : key_types()) {
      if (std::string_view(*names) == keys->name) return keys;
    }
  }
  return nullptr;
}

const std::array own_signatures{
    OSSL_ALGORITHM{"ECDSA", our_properties, ecdsa_functions(), "sternmul ECDSA"},
    OSSL_ALGORITHM{ed25519_key_type().names, our_properties, ed25519_functions(),
                   "sternmul Ed25519"},
    OSSL_ALGORITHM{}};

}  // namespace

const OSSL_ALGORITHM* Signatures::without_host() { return own_signatures.data(); }

Signatures::Signatures(const Host& host)
    : offered_(own_signatures.begin(), own_signatures.end() - 1) {
  relayed_.reserve(own_signature_entries.size());  // The offers point into it.
  for_each_algorithm(host.provider, OSSL_OP_SIGNATURE, [&](const OSSL_ALGORITHM& theirs) {
    const auto has_its_name = [&](const OSSL_ALGORITHM& ours) {
      return first_name(ours.algorithm_names) == first_name(theirs.algorithm_names);
    };
    const HostAlgorithm algorithm(host.provider, theirs);
    const KeyType* keys = keys_of_signature(algorithm);
    const std::size_t index = relayed_.size();
    if (keys == nullptr || index == own_signature_entries.size() ||
        std::ranges::any_of(offered_, has_its_name)) {
      return;
    }
    relayed_.push_back({algorithm, keys, relaying_functions(algorithm, index)});
    offered_.push_back({theirs.algorithm_names, our_properties, relayed_.back().functions.data(),
                        "sternmul relay to the default provider"});
  });
  offered_.push_back({});
}

}  // namespace sternmul::detail::ossl
