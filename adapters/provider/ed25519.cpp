// Ed25519, as provider-signature(7) describes it.
#include "ed25519_key.hpp"
#include "operation.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

/// We have plain Ed25519. The host has the variants that OpenSSL 3.2 added.
class Eddsa {
 public:
  static constexpr auto host_algorithm = &Host::ed25519;

  Eddsa(Provider& provider, const char* properties)
      : host_(HostContext::for_signature(provider.host().ed25519, properties)) {}

  [[nodiscard]] const HostContext& host() const { return host_; }

  template <const auto& place>
  bool init(void* key, const OSSL_PARAM* params) {
    return host_.call(place, start(key, params), params) != 0;
  }

  template <const auto& place>
  bool digest_init(const char* hash_name, void* key, const OSSL_PARAM* params) {
    return host_.call(place, hash_name, start(key, params), params) != 0;
  }

  /// The calls that take a digest serve Ed25519ph alone.
  template <const auto& place>
  bool prehash_init(void* key, const OSSL_PARAM* params) {
    plain_ = false;
    return init<place>(key, params);
  }

  bool set_params(const OSSL_PARAM* params) {
    note(params);
    return host_.call(slot::signature_set_ctx_params, params) != 0;
  }

  /// With null `bytes`, it gives the size only.
  template <const auto& place>
  int sign(std::uint8_t* bytes, std::size_t* size, std::size_t room, const std::uint8_t* message,
           std::size_t message_size) {
    if (!is_ours() || !key_->has_private_key() || bytes == nullptr ||
        room < sizeof(Ed25519Signature)) {
      return host_.call(place, bytes, size, room, message, message_size);
    }
    const Ed25519Signature signature = key_->sign({message, message_size});
    std::ranges::copy(signature, bytes);
    *size = signature.size();
    return 1;
  }

  template <const auto& place>
  int verify(const std::uint8_t* bytes, std::size_t size, const std::uint8_t* message,
             std::size_t message_size) {
    Ed25519Signature signature;
    if (!is_ours() || size != signature.size()) {
      return host_.call(place, bytes, size, message, message_size);
    }
    std::copy_n(bytes, size, signature.begin());
    return key_->verify_vartime({message, message_size}, signature) == Verdict::valid ? 1 : 0;
  }

 private:
  [[nodiscard]] bool is_ours() const {
    if (!key_) fail(ERR_LIB_PROV, PROV_R_NO_KEY_SET);
    return plain_ && key_->public_key() && !in_async_job();
  }

  /// Returns the key for the host: null stands for the one from before.
  void* start(void* key, const OSSL_PARAM* params) {
    note(params);
    take_key(key_, key);
    return key != nullptr ? key_->twin().get() : nullptr;
  }

  /// Any option may choose a variant.
  void note(const OSSL_PARAM* params) { plain_ = plain_ && has_no_options(params); }

  HostContext host_;
  KeyHandle<Ed25519KeyPair> key_;
  bool plain_ = true;
};

}  // namespace

const OSSL_DISPATCH* ed25519_functions() {
  using namespace slot;
  static const std::array functions{
      entry(signature_newctx,
            [](void* provider, const char* properties) {
              return new Eddsa(Provider::of(provider), properties);
            }),
      entry(signature_dupctx, Copy<Eddsa>{}), entry(signature_freectx, Delete<Eddsa>{}),
      entry(signature_digest_sign_init, Member<&Eddsa::digest_init<signature_digest_sign_init>>{}),
      entry(signature_digest_sign, Member<&Eddsa::sign<signature_digest_sign>>{}),
      entry(signature_digest_verify_init,
            Member<&Eddsa::digest_init<signature_digest_verify_init>>{}),
      entry(signature_digest_verify, Member<&Eddsa::verify<signature_digest_verify>>{}),
      forwarding_entry<Eddsa, signature_get_ctx_params>(),
      listing_entry<Eddsa, signature_gettable_ctx_params>(),
      entry(signature_set_ctx_params, Member<&Eddsa::set_params>{}),
      listing_entry<Eddsa, signature_settable_ctx_params>(),

      // Before OpenSSL 3.4 the host's table ends here, and so does ours.
      !host_is_at_least(3, 4)
          ? last_entry
          : entry(signature_sign_message_init, Member<&Eddsa::init<signature_sign_message_init>>{}),
      entry(signature_sign_init, Member<&Eddsa::prehash_init<signature_sign_init>>{}),
      entry(signature_sign, Member<&Eddsa::sign<signature_sign>>{}),
      entry(signature_verify_message_init, Member<&Eddsa::init<signature_verify_message_init>>{}),
      entry(signature_verify_init, Member<&Eddsa::prehash_init<signature_verify_init>>{}),
      entry(signature_verify, Member<&Eddsa::verify<signature_verify>>{}),
      entry(signature_query_key_types,
            [] {
              static const char* types[] = {"ED25519", nullptr};
              return types;
            }),
      last_entry};
  return functions.data();
}

}  // namespace sternmul::detail::ossl
