// What the contexts of signatures and key exchanges have in common.
#pragma once

#include "internal/async_job.hpp"
#include "key_management.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {

/// A context of the host's that is copied with its owner.
class HostContext : public HostObject {
 public:
  static HostContext for_signature(const HostAlgorithm& algorithm, const char* properties) {
    void* context =
        algorithm.call(slot::signature_newctx, algorithm.provider_context(), properties);
    return {{algorithm, context, slot::signature_freectx}, slot::signature_dupctx};
  }
  static HostContext for_exchange(const HostAlgorithm& algorithm) {
    void* context = algorithm.call(slot::keyexch_newctx, algorithm.provider_context());
    return {{algorithm, context, slot::keyexch_freectx}, slot::keyexch_dupctx};
  }

  HostContext(const HostContext& other)
      : HostContext(other.copy(other.duplicate_), other.duplicate_) {}
  HostContext(HostContext&&) = default;
  HostContext& operator=(const HostContext&) = delete;
  ~HostContext() = default;

 private:
  HostContext(HostObject context, Slot<void*(void*)> duplicate)
      : HostObject(std::move(context)), duplicate_(duplicate) {}

  Slot<void*(void*)> duplicate_;
};

/// Takes the key of an `init` call, where null means the one from before.
template <class Key>
void take_key(KeyHandle<Key>& key, void* handle) {
  if (handle != nullptr) key = key_of<Key>(handle);
  if (!key) fail(ERR_LIB_PROV, PROV_R_NO_KEY_SET);
}

/// Whether a signature's parameters choose nothing. OpenSSL 4's libssl tells each signer the
/// version of TLS, which the host's ECDSA and Ed25519 ignore.
inline bool has_no_options(const OSSL_PARAM* params) {
  return std::ranges::all_of(items_of(params), [](const OSSL_PARAM& param) {
    return std::string_view(param.key) == "tls-version";
  });
}

/// An entry that leaves a call to the Operation's `host` context.
template <class Operation, const auto& place>
OSSL_DISPATCH forwarding_entry() {
  return entry(place, [](void* operation, auto... arguments) {
    return static_cast<Operation*>(operation)->host().call(place, arguments...);
  });
}

/// An entry that lists the host's parameters, for an Operation or for none.
template <class Operation, const auto& place>
OSSL_DISPATCH listing_entry() {
  return entry(place, [](void* operation, void* provider) {
    const HostAlgorithm& algorithm = Provider::of(provider).host().*Operation::host_algorithm;
    void* context =
        operation != nullptr ? static_cast<Operation*>(operation)->host().get() : nullptr;
    return algorithm.call(place, context, algorithm.provider_context());
  });
}

}  // namespace sternmul::detail::ossl
