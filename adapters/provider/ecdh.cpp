// ECDH, as provider-keyexch(7) describes it.
#include <openssl/core_names.h>
#include <openssl/kdf.h>

#include "ec_key.hpp"
#include "operation.hpp"
#include "params.hpp"
#include "secret_key_search.hpp"

namespace sternmul::detail::ossl {
namespace {

/// The host keeps the parameters. Its cofactor mode changes nothing on curves of prime order.
class Ecdh {
 public:
  static constexpr auto host_algorithm = &Host::ecdh;

  explicit Ecdh(Provider& provider)
      : provider_(provider), host_(HostContext::for_exchange(provider.host().ecdh)) {}

  [[nodiscard]] const HostContext& host() const { return host_; }

  bool init(void* key, const OSSL_PARAM* params) {
    take_key(key_, key);
    host_has_key_ = key_->material().curve == nullptr;
    host_peer_ = nullptr;
    return host_.call(slot::keyexch_init, key_->twin_or_stand_in(), params) != 0;
  }

  bool set_peer(void* handle) {
    KeyHandle<EcKey> peer;
    take_key(peer, handle);
    host_peer_ = nullptr;
    if (!shares_our_curve(*peer)) hand_over(*peer);
    peer_ = std::move(peer);
    return true;
  }

  /// With a null `secret`, it gives the size only.
  bool derive(std::uint8_t* secret, std::size_t* size, std::size_t room) {
    forget_secret_key_search(provider_.host());
    if (is_ours_to_derive()) {
      NameBuffer kdf;
      std::size_t kdf_size = 0;
      get(kdf.param(OSSL_EXCHANGE_PARAM_KDF_TYPE),
          OSSL_PARAM_construct_size_t(OSSL_EXCHANGE_PARAM_KDF_OUTLEN, &kdf_size));
      if (secret == nullptr) {
        *size = kdf.view().empty() ? field_bytes() : kdf_size;
        return true;
      }
      if (kdf.view().empty() && room != 0) {
        *size = std::min(room, field_bytes());
        agree({secret, *size});
        return true;
      }
      if (kdf.view() == OSSL_KDF_NAME_X963KDF && kdf_size <= room) {
        agree_and_expand({secret, kdf_size});
        *size = kdf_size;
        return true;
      }
    }
    if (secret != nullptr) key_->refuse_if_method_is_lost();
    if (peer_) hand_over(*peer_);
    return host_.call(slot::keyexch_derive, secret, size, room) != 0;
  }

 private:
  [[nodiscard]] std::size_t field_bytes() const { return key_->material().curve->field_bytes; }

  [[nodiscard]] bool shares_our_curve(const EcKey& peer) const {
    return peer.material().curve != nullptr && peer.material().curve == key_->material().curve;
  }

  [[nodiscard]] bool is_ours_to_derive() const {
    const EcMaterial& key = key_->material();
    return peer_ && shares_our_curve(*peer_) && key.private_key && peer_->material().public_key &&
           !in_async_job() && !key.curve->trails_openssl(Multiplicand::any_point);
  }

  auto get(auto... requests) const -> decltype(param_list(requests...)) {
    auto params = param_list(requests...);
    checked(host_.call(slot::keyexch_get_ctx_params, params.data()));
    return params;
  }

  /// Gives the host the real keys. Starting it again resets two parameters, so we carry those over.
  void hand_over(const EcKey& peer) {
    if (!host_has_key_) {
      NameBuffer kdf;
      int mode = 0;
      const OSSL_PARAM cofactor =
          OSSL_PARAM_construct_int(OSSL_EXCHANGE_PARAM_EC_ECDH_COFACTOR_MODE, &mode);
      get(kdf.param(OSSL_EXCHANGE_PARAM_KDF_TYPE), cofactor);
      const auto kept = param_list(text_param(OSSL_EXCHANGE_PARAM_KDF_TYPE, kdf.c_str()), cofactor);
      checked(host_.call(slot::keyexch_init, key_->twin().get(), kept.data()));
      host_has_key_ = true;
    }
    void* const twin = peer.twin().get();
    if (twin != host_peer_) checked(host_.call(slot::keyexch_set_peer, twin));
    host_peer_ = twin;
  }

  void agree(std::span<std::uint8_t> secret) const {
    const EcMaterial& key = key_->material();
    key.curve->ecdh(key.private_bytes(), *peer_->material().public_key, secret);
    provider_.count(Work::ecdh);
  }

  /// ANSI X9.63's derivation, which CMS uses.
  void agree_and_expand(std::span<std::uint8_t> output) const {
    NameBuffer hash;
    void* info = nullptr;
    const auto given = get(OSSL_PARAM_construct_octet_ptr(OSSL_EXCHANGE_PARAM_KDF_UKM, &info, 0),
                           hash.param(OSSL_EXCHANGE_PARAM_KDF_DIGEST));
    SecretBytes<max_bytes> buffer;
    const auto shared = buffer.bytes().first(field_bytes());
    agree(shared);

    const auto params = param_list(
        text_param(OSSL_KDF_PARAM_DIGEST, hash.c_str()), bytes_param(OSSL_KDF_PARAM_KEY, shared),
        OSSL_PARAM_construct_octet_string(OSSL_KDF_PARAM_INFO, info, given[0].return_size));
    const Owned<EVP_KDF, EVP_KDF_free> kdf(
        checked(EVP_KDF_fetch(provider_.library(), OSSL_KDF_NAME_X963KDF, nullptr)));
    const Owned<EVP_KDF_CTX, EVP_KDF_CTX_free> context(checked(EVP_KDF_CTX_new(kdf.get())));
    checked(EVP_KDF_derive(context.get(), output.data(), output.size(), params.data()) > 0);
  }

  Provider& provider_;
  HostContext host_;
  bool host_has_key_ = false;
  /// The host holds a reference to it, so no other key can take its address.
  const void* host_peer_ = nullptr;
  KeyHandle<EcKey> key_;
  KeyHandle<EcKey> peer_;
};

}  // namespace

const OSSL_DISPATCH* ecdh_functions() {
  using namespace slot;
  static const std::array functions{
      entry(keyexch_newctx, [](void* provider) { return new Ecdh(Provider::of(provider)); }),
      entry(keyexch_dupctx, Copy<Ecdh>{}),
      entry(keyexch_freectx, Delete<Ecdh>{}),
      entry(keyexch_init, Member<&Ecdh::init>{}),
      entry(keyexch_set_peer, Member<&Ecdh::set_peer>{}),
      entry(keyexch_derive, Member<&Ecdh::derive>{}),
      forwarding_entry<Ecdh, keyexch_get_ctx_params>(),
      listing_entry<Ecdh, keyexch_gettable_ctx_params>(),
      forwarding_entry<Ecdh, keyexch_set_ctx_params>(),
      listing_entry<Ecdh, keyexch_settable_ctx_params>(),
      last_entry};
  return functions.data();
}

}  // namespace sternmul::detail::ossl
