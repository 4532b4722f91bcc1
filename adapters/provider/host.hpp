// The host: OpenSSL's default provider, which does whatever we do not speed up.
//
// We call its dispatch tables directly. Going through EVP would fetch again, and might reach us.
#pragma once

#include <array>
#include <functional>
#include <string_view>
#include <utility>

#include "dispatch.hpp"
#include "internal/handles.hpp"

namespace sternmul::detail::ossl {

/// The version that runs, which may be later than the one that we were built against.
inline bool host_is_at_least(unsigned major, unsigned minor) {
  return std::pair(OPENSSL_version_major(), OPENSSL_version_minor()) >= std::pair(major, minor);
}

/// Of an algorithm's names, which colons part.
inline std::string_view first_name(std::string_view names) {
  return names.substr(0, names.find(':'));
}

/// Visits the host's algorithms for an operation.
void for_each_algorithm(const OSSL_PROVIDER* host, int operation,
                        const std::function<void(const OSSL_ALGORITHM&)>& visit);
/// Only those whose first name is the first of `names`.
void for_each_algorithm(const OSSL_PROVIDER* host, int operation, std::string_view names,
                        const std::function<void(const OSSL_ALGORITHM&)>& visit);

/// The host's functions for one algorithm.
class HostAlgorithm {
 public:
  HostAlgorithm(const OSSL_PROVIDER* host, const OSSL_ALGORITHM& algorithm);
  /// It has no functions if the host was built without it.
  HostAlgorithm(const OSSL_PROVIDER* host, int operation, std::string_view name);

  /// The first argument of the functions that make an object.
  [[nodiscard]] void* provider_context() const { return provider_context_; }

  /// Null if the host has none.
  template <class Function>
  [[nodiscard]] Function* find(Slot<Function> place) const {
    return reinterpret_cast<Function*>(functions_.at(static_cast<std::size_t>(place.id)));
  }

  /// Zero or null if the host has no such function.
  template <class R, class... Parameters>
  R call(Slot<R(Parameters...)> place, auto... arguments) const {
    auto* const function = find(place);
    return function != nullptr ? function(arguments...) : R();
  }

 private:
  void take_functions(const OSSL_ALGORITHM& algorithm);

  void* provider_context_;
  std::array<void (*)(), 64> functions_{};
};

/// Owns a key or a context of the host's.
class HostObject {
 public:
  /// Throws QueuedError for a null object.
  HostObject(const HostAlgorithm& algorithm, void* object, Slot<void(void*)> release)
      : algorithm_(&algorithm), object_(checked(object), algorithm.find(release)) {}

  [[nodiscard]] void* get() const { return object_.get(); }

  /// Passes the object first.
  template <class Function>
  auto call(Slot<Function> place, auto... arguments) const {
    return algorithm_->call(place, get(), arguments...);
  }

  template <class Function>
  [[nodiscard]] HostObject copy(Slot<Function> duplicate, auto... arguments) const {
    HostObject twin(algorithm_, object_.get_deleter());
    twin.object_.reset(checked(call(duplicate, arguments...)));
    return twin;
  }

 private:
  HostObject(const HostAlgorithm* algorithm, void (*release)(void*))
      : algorithm_(algorithm), object_(nullptr, release) {}

  const HostAlgorithm* algorithm_;
  std::unique_ptr<void, void (*)(void*)> object_;
};

/// An empty key.
HostObject new_host_key(const HostAlgorithm& keys);

class Host {
  // Holding an algorithm keeps its provider alive, without keeping it active.
  Owned<EVP_KEYMGMT, EVP_KEYMGMT_free> anchor_;

 public:
  /// Throws QueuedError unless the default provider is loaded in `library`.
  explicit Host(OSSL_LIB_CTX* library);

  /// A host apart from any application's, for the calls that come with no provider context.
  static const Host& detached();

  const OSSL_PROVIDER* const provider;
  const HostAlgorithm ec_keys;
  const HostAlgorithm ecdsa;
  const HostAlgorithm ecdh;
  const HostAlgorithm ec_kem;
  const HostAlgorithm ed25519_keys;
  const HostAlgorithm ed25519;
  const HostAlgorithm x25519_keys;
  const HostAlgorithm x25519;
  const HostAlgorithm x25519_kem;

  /// The host keeps and checks the parameters of every operation, and wants a key before it will.
  /// This one stands in for ours, whose twin would take as long to make as a signature.
  /// It holds the domain parameters of P-256 and nothing else.
  const HostObject stand_in;
};

}  // namespace sternmul::detail::ossl
