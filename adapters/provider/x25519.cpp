// X25519 keys, and their exchange as provider-keyexch(7) describes it.
#include <sternmul/ecmul/x25519.hpp>

#include "operation.hpp"
#include "raw_key_pair.hpp"
#include "secret_key_search.hpp"

namespace sternmul::detail::ossl {
namespace {

class X25519KeyPair : public RawKeyPair<X25519KeyPair, X25519PrivateKey, X25519PublicKey> {
 public:
  static constexpr const char* name = "X25519";
  static constexpr const char* names = "X25519:1.3.101.110";
  static constexpr const char* description = "sternmul X25519 keys";
  static constexpr auto host_keys = &Host::x25519_keys;
  static constexpr Work keygen_work = Work::x25519_keygen;
  /// Its operations have its own name.
  static const char* operation_name(int /*operation*/) { return nullptr; }

  static X25519PublicKey public_key_of(const X25519PrivateKey& key) {
    return x25519_public_key(key);
  }

  /// The host stores a key that it draws clamped (RFC 7748, section 5), and any other as given.
  static void finish_drawn_key(X25519PrivateKey& key) {
    key.bytes().front() &= 0xf8;
    key.bytes().back() &= 0x7f;
    key.bytes().back() |= 0x40;
  }

  explicit X25519KeyPair(Provider& provider)
      : X25519KeyPair(provider, new_host_key(provider.host().x25519_keys)) {}
  X25519KeyPair(Provider& provider, HostObject original)
      : RawKeyPair(provider, std::move(original)) {}
};

/// The host's context is made only for a call that we do not answer.
class X25519Exchange {
 public:
  static constexpr auto host_algorithm = &Host::x25519;

  explicit X25519Exchange(Provider& provider) : provider_(provider) {}

  const HostContext& host() {
    if (host_) return *host_;
    HostContext made = HostContext::for_exchange(provider_.host().x25519);
    if (key_) checked(made.call(slot::keyexch_init, key_->twin().get(), nullptr));
    if (peer_) checked(made.call(slot::keyexch_set_peer, peer_->twin().get()));
    return host_.emplace(std::move(made));
  }

  bool init(void* key, const OSSL_PARAM* params) {
    take_key(key_, key);
    if (!host_ && items_of(params).empty()) return true;
    return host().call(slot::keyexch_init, key_->twin().get(), params) != 0;
  }

  bool set_peer(void* peer) {
    take_key(peer_, peer);
    return !host_ || host_->call(slot::keyexch_set_peer, peer_->twin().get()) != 0;
  }

  /// With a null `secret`, it gives the size only.
  bool derive(std::uint8_t* secret, std::size_t* size, std::size_t room) {
    forget_secret_key_search(provider_.host());
    constexpr std::size_t secret_size = sizeof(X25519SharedSecret);
    if (!key_->has_private_key() || !peer_ || !peer_->public_key() || in_async_job() ||
        trails_host() || (secret != nullptr && room < secret_size)) {
      return host().call(slot::keyexch_derive, secret, size, room) != 0;
    }
    if (secret != nullptr) agree(secret);
    *size = secret_size;
    return true;
  }

 private:
  /// The host's assembly beats our portable ladder.
  static bool trails_host() { return kernels<Edwards25519>().backend == Backend::portable; }

  /// For a peer of small order the host writes zeros, and fails.
  void agree(std::uint8_t* secret) const {
    const auto shared = x25519(key_->private_key(), *peer_->public_key());
    provider_.count(Work::x25519_derive);
    if (!shared) {
      std::fill_n(secret, sizeof(X25519SharedSecret), 0);
      fail(ERR_LIB_PROV, PROV_R_FAILED_DURING_DERIVATION);
    }
    std::ranges::copy(shared.value().bytes(), secret);
  }

  Provider& provider_;
  std::optional<HostContext> host_;
  KeyHandle<X25519KeyPair> key_;
  KeyHandle<X25519KeyPair> peer_;
};

}  // namespace

const KeyType& x25519_key_type() {
  return key_type<X25519KeyPair, RawKeyGenerator<X25519KeyPair>>();
}

const OSSL_DISPATCH* x25519_functions() {
  using namespace slot;
  static const std::array functions{
      entry(keyexch_newctx,
            [](void* provider) { return new X25519Exchange(Provider::of(provider)); }),
      entry(keyexch_dupctx, Copy<X25519Exchange>{}),
      entry(keyexch_freectx, Delete<X25519Exchange>{}),
      entry(keyexch_init, Member<&X25519Exchange::init>{}),
      entry(keyexch_set_peer, Member<&X25519Exchange::set_peer>{}),
      entry(keyexch_derive, Member<&X25519Exchange::derive>{}),
      forwarding_entry<X25519Exchange, keyexch_get_ctx_params>(),
      listing_entry<X25519Exchange, keyexch_gettable_ctx_params>(),
      last_entry};
  return functions.data();
}

}  // namespace sternmul::detail::ossl
