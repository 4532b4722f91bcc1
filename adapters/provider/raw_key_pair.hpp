// What X25519 and Ed25519 keys have in common: each half is 32 bytes, and any bytes will do.
#pragma once

#include <openssl/core_names.h>
#include <openssl/rand.h>

#include "internal/async_job.hpp"
#include "params.hpp"
#include "wrapped_key.hpp"

namespace sternmul::detail::ossl {

/// We keep a copy of the public half. The private half has one home, in the host's key.
///
/// A Key has `public_key_of`, which we call wherever the host would compute the same.
template <class Key, class Private, class Public>
class RawKeyPair : public WrappedKey<Key> {
 public:
  using PrivateKey = Private;

  /// A new handle. The key is on the secure heap if there is one, as a key that the host generates.
  static void* from_private_key(Provider& provider, const Private& key) {
    HostObject original = new_host_key(provider.host().*Key::host_keys);
    const auto import = [&](const Private& private_key, const Public& public_key) {
      checked(original.call(slot::keymgmt_import, OSSL_KEYMGMT_SELECT_KEYPAIR,
                            params_of(private_key, public_key).data()));
    };
    // An import allocates on the ordinary heap, or else fills the room that a duplicate has.
    if (CRYPTO_secure_malloc_initialized() != 0) {
      import({}, {});
      original = original.copy(slot::keymgmt_dup, OSSL_KEYMGMT_SELECT_KEYPAIR);
    }
    import(key, made_public(Key::public_key_of(key)));
    return Key::adopt(provider, std::move(original));
  }

  [[nodiscard]] const std::optional<Public>& public_key() const { return public_key_; }
  [[nodiscard]] bool has_private_key() const { return has_private_key_; }

  /// A copy that wipes itself. There must be a private key.
  [[nodiscard]] Private private_key() const {
    Private key;
    checked(read(OSSL_PKEY_PARAM_PRIV_KEY, key.bytes()));
    return key;
  }

  bool import_params(int selection, const OSSL_PARAM* params) {
    const ByteSpan given = lone_private_key(params);
    Private key;
    if (given.size() != key.bytes().size() || in_async_job() ||
        !selects(selection, OSSL_KEYMGMT_SELECT_PRIVATE_KEY)) {
      return WrappedKey<Key>::import_params(selection, params);
    }
    std::ranges::copy(given, key.bytes().begin());
    const Public public_key = made_public(Key::public_key_of(key));
    return WrappedKey<Key>::import_params(selection, params_of(key, public_key).data());
  }

 protected:
  RawKeyPair(Provider& provider, HostObject original)
      : WrappedKey<Key>(provider, std::move(original)) {
    read_original();
  }

  void read_original() {
    has_private_key_ = this->has(OSSL_KEYMGMT_SELECT_PRIVATE_KEY);
    public_key_.reset();
    Public bytes{};
    if (this->has(OSSL_KEYMGMT_SELECT_PUBLIC_KEY) && read(OSSL_PKEY_PARAM_PUB_KEY, bytes)) {
      public_key_ = bytes;
    }
  }

 private:
  friend WrappedKey<Key>;

  static auto params_of(const Private& private_key, const Public& public_key) {
    return param_list(bytes_param(OSSL_PKEY_PARAM_PRIV_KEY, private_key.bytes()),
                      bytes_param(OSSL_PKEY_PARAM_PUB_KEY, public_key));
  }

  /// Empty unless a private key is the only parameter.
  static ByteSpan lone_private_key(const OSSL_PARAM* params) {
    const auto items = items_of(params);
    const bool is_lone =
        items.size() == 1 && std::string_view(items[0].key) == OSSL_PKEY_PARAM_PRIV_KEY;
    return is_lone ? bytes_of(items[0]) : ByteSpan{};
  }

  /// Whether the host filled the bytes.
  bool read(const char* name, std::span<std::uint8_t> bytes) const {
    auto request = param_list(bytes_param(name, bytes));
    return this->get_params(request.data()) && request[0].return_size == bytes.size();
  }

  std::optional<Public> public_key_;
  bool has_private_key_ = false;
};

/// Draws key pairs. The host makes blank keys, and those with options such as DHKEM's seed.
///
/// A Key has `keygen_work`, and `finish_drawn_key` for what the host does to the random bytes.
template <class Key>
class RawKeyGenerator {
 public:
  RawKeyGenerator(Provider& provider, int selection)
      : provider_(provider),
        host_(provider, selection),
        plain_((selection & OSSL_KEYMGMT_SELECT_KEYPAIR) != 0) {}

  /// The host refuses any group but the key's own.
  bool set_params(const OSSL_PARAM* params) {
    for (const OSSL_PARAM& param : items_of(params)) {
      plain_ = plain_ && std::string_view(param.key) == OSSL_PKEY_PARAM_GROUP_NAME;
    }
    return host_.set_params(params);
  }

  bool get_params(OSSL_PARAM* params) const { return host_.get_params(params); }
  bool set_template(void* handle) { return host_.set_template(handle); }

  void* generate(OSSL_CALLBACK* callback, void* argument) {
    if (!plain_ || in_async_job()) return host_.generate(callback, argument);
    typename Key::PrivateKey key;
    const auto bytes = key.bytes();
    checked(RAND_priv_bytes_ex(provider_.random_source(), bytes.data(), bytes.size(), 0) > 0);
    Key::finish_drawn_key(key);
    void* const handle = Key::from_private_key(provider_, key);
    provider_.count(Key::keygen_work);
    return handle;
  }

 private:
  Provider& provider_;
  HostGenerator<Key> host_;
  bool plain_;
};

}  // namespace sternmul::detail::ossl
