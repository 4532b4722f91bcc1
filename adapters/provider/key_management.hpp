// The part of provider-keymgmt(7) that is the same for each type of key.
#pragma once

#include "provider.hpp"

namespace sternmul::detail::ossl {

/// OpenSSL holds a key through one of these, so that operations can share it.
template <class Key>
using KeyHandle = std::shared_ptr<Key>;

template <class Key, class... Arguments>
void* new_key_handle(Arguments&&... arguments) {
  return new KeyHandle<Key>(std::make_shared<Key>(std::forward<Arguments>(arguments)...));
}

template <class Key>
const KeyHandle<Key>& key_of(const void* handle) {
  return *static_cast<const KeyHandle<Key>*>(handle);
}

/// For `entry`: calls a member function of the key. An EVP_PKEY with only a type has a null one.
template <class Key, auto function>
struct KeyMember {
  int operator()(const void* handle, auto... arguments) const {
    return handle != nullptr && ((*key_of<Key>(handle)).*function)(arguments...);
  }
};

/// Generation by the host.
template <class Key>
class HostGenerator {
 public:
  HostGenerator(Provider& provider, int selection)
      : provider_(provider),
        keys_(provider.host().*Key::host_keys),
        host_(keys_,
              keys_.call(slot::keymgmt_gen_init, keys_.provider_context(), selection, nullptr),
              slot::keymgmt_gen_cleanup) {}

  bool set_params(const OSSL_PARAM* params) {
    return host_.call(slot::keymgmt_gen_set_params, params) != 0;
  }

  bool get_params(OSSL_PARAM* params) const {
    return host_.call(slot::keymgmt_gen_get_params, params) != 0;
  }

  bool set_template(void* handle) {
    return keys_.find(slot::keymgmt_gen_set_template) == nullptr ||
           (handle != nullptr &&
            host_.call(slot::keymgmt_gen_set_template, key_of<Key>(handle)->twin().get()) != 0);
  }

  void* generate(OSSL_CALLBACK* callback, void* argument) {
    void* key = host_.call(slot::keymgmt_gen, callback, argument);
    return new_key_handle<Key>(provider_, HostObject(keys_, key, slot::keymgmt_free));
  }

 private:
  Provider& provider_;
  const HostAlgorithm& keys_;
  HostObject host_;
};

template <class Key, class Generator>
const OSSL_DISPATCH* key_functions() {
  static constexpr auto describe = [](auto place, void* provider, auto... context) {
    const HostAlgorithm& keys = Provider::of(provider).host().*Key::host_keys;
    return keys.call(place, context..., keys.provider_context());
  };
  static constexpr auto ask = [](auto place, int about) {
    return (Host::detached().*Key::host_keys).call(place, about);
  };
  static const std::array functions{
      entry(slot::keymgmt_new,
            [](void* provider) { return new_key_handle<Key>(Provider::of(provider)); }),
      entry(slot::keymgmt_load,
            [](const void* reference, std::size_t size) -> void* {
              if (size != sizeof(void*)) return nullptr;
              return new KeyHandle<Key>(key_of<Key>(*static_cast<void* const*>(reference)));
            }),
      entry(slot::keymgmt_free, Delete<KeyHandle<Key>>{}),
      entry(slot::keymgmt_dup,
            [](const void* key, int selection) { return key_of<Key>(key)->copy(selection); }),
      entry(slot::keymgmt_has, KeyMember<Key, &Key::has>{}),
      entry(slot::keymgmt_validate, KeyMember<Key, &Key::validate>{}),
      entry(slot::keymgmt_match,
            [](const void* first, const void* second, int selection) {
              return key_of<Key>(first)->matches(*key_of<Key>(second), selection);
            }),
      entry(slot::keymgmt_import, KeyMember<Key, &Key::import_params>{}),
      entry(slot::keymgmt_export, KeyMember<Key, &Key::export_params>{}),
      entry(slot::keymgmt_get_params, KeyMember<Key, &Key::get_params>{}),
      entry(slot::keymgmt_set_params, KeyMember<Key, &Key::set_params>{}),
      entry(slot::keymgmt_query_operation_name,
            [](int operation) { return Key::operation_name(operation); }),

      entry(slot::keymgmt_gen_init,
            [](void* provider, int selection, const OSSL_PARAM* params) {
              auto generator = std::make_unique<Generator>(Provider::of(provider), selection);
              checked(generator->set_params(params));
              return generator.release();
            }),
      entry(slot::keymgmt_gen_set_params, Member<&Generator::set_params>{}),
      entry(slot::keymgmt_gen_set_template, Member<&Generator::set_template>{}),
      entry(slot::keymgmt_gen, Member<&Generator::generate>{}),
      entry(slot::keymgmt_gen_cleanup, Delete<Generator>{}),

      entry(slot::keymgmt_import_types,
            [](int selection) { return ask(slot::keymgmt_import_types, selection); }),
      entry(slot::keymgmt_export_types,
            [](int selection) { return ask(slot::keymgmt_export_types, selection); }),
      entry(slot::keymgmt_gettable_params,
            [](void* provider) { return describe(slot::keymgmt_gettable_params, provider); }),
      entry(slot::keymgmt_settable_params,
            [](void* provider) { return describe(slot::keymgmt_settable_params, provider); }),
      entry(slot::keymgmt_gen_settable_params,
            [](void*, void* provider) {
              return describe(slot::keymgmt_gen_settable_params, provider, nullptr);
            }),

      // The host's table ends here for the other types, and OpenSSL names a call that is missing.
      Key::host_keys == &Host::ec_keys
          ? entry(slot::keymgmt_gen_get_params, Member<&Generator::get_params>{})
          : last_entry,
      entry(slot::keymgmt_gen_gettable_params,
            [](void*, void* provider) {
              return describe(slot::keymgmt_gen_gettable_params, provider, nullptr);
            }),
      last_entry};
  return functions.data();
}

/// A Key is made from the provider, or from that and a host's key, and has a `twin` in the host.
/// WrappedKey has most of what it needs besides.
template <class Key, class Generator>
const KeyType& key_type() {
  constexpr auto twin_of = [](const void* handle) -> const HostObject& {
    return key_of<Key>(handle)->twin();
  };
  static const KeyType type{.name = Key::name,
                            .names = Key::names,
                            .description = Key::description,
                            .functions = key_functions<Key, Generator>(),
                            .host_keys = Key::host_keys,
                            .adopt = Key::adopt,
                            .read_public_key_info = Key::read_public_key_info,
                            .release = [](void* handle) { Delete<KeyHandle<Key>>{}(handle); },
                            .twin_of = twin_of};
  return type;
}

}  // namespace sternmul::detail::ossl
