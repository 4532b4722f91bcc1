// ECDSA, as provider-signature(7) describes it.
#include <openssl/core_names.h>

#include "ec_key.hpp"
#include "internal/digest.hpp"
#include "internal/signature_der.hpp"
#include "message_hash.hpp"
#include "nonce/nonce.hpp"
#include "operation.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

/// We always hash. The host keeps the parameters, and takes the digests that we cannot, and
/// those that it is faster at. A message under a usual hash, as in TLS, has no parameter to keep,
/// so the host's context is made only if a call needs it.
class Ecdsa {
 public:
  static constexpr auto host_algorithm = &Host::ecdsa;

  Ecdsa(Provider& provider, const char* properties)
      : provider_(provider), properties_(properties != nullptr ? properties : "") {}

  const HostContext& host() {
    if (host_) return *host_;
    HostContext made = HostContext::for_signature(
        provider_.host().ecdsa, properties_.empty() ? nullptr : properties_.c_str());
    if (owed_init_) {
      checked(made.call(*owed_init_, key_->twin_or_stand_in(), nullptr));
      checked(made.call(slot::signature_set_ctx_params, choice_of(owed_hash_.c_str()).data()));
    }
    return host_.emplace(std::move(made));
  }
  [[nodiscard]] const MessageHash& hash() const { return hash_; }

  template <const auto& place>
  bool init(void* key, const OSSL_PARAM* params) {
    const HostContext& context = host();
    take_key(key_, key);
    refuse_another_hash(params);
    hash_.abandon();
    hash_is_fixed_ = false;
    return context.call(place, key_->twin_or_stand_in(), params) != 0;
  }

  template <const auto& place>
  bool digest_init(const char* hash_name, void* key, const OSSL_PARAM* params) {
    if (hash_name != nullptr && !key_ && !host_ && has_no_options(params) &&
        start_without_host(hash_name, key)) {
      owed_init_ = place;
      return true;
    }
    if (hash_name != nullptr) {
      refuse_another_hash(param_list(text_param(OSSL_SIGNATURE_PARAM_DIGEST, hash_name)).data());
    }
    checked(init<place>(key, params));
    NameBuffer earlier;
    if (hash_name != nullptr) {
      checked(set_params(choice_of(hash_name).data()));
    } else {
      auto request = param_list(earlier.param(OSSL_SIGNATURE_PARAM_DIGEST));
      checked(host().call(slot::signature_get_ctx_params, request.data()));
      hash_name = earlier.c_str();
    }
    hash_.start(checked(fetch_hash(hash_name).get()), params);
    hash_is_fixed_ = true;
    return true;
  }

  bool set_params(const OSSL_PARAM* params) {
    refuse_another_hash(params);
    if (host().call(slot::signature_set_ctx_params, params) == 0) return false;
    if (!hash_is_fixed_ &&
        OSSL_PARAM_locate_const(params, OSSL_SIGNATURE_PARAM_DIGEST) != nullptr) {
      hash_.abandon();
    }
    return true;
  }

  /// Some hosts list fewer while they hash a message, so a copy starts one.
  const OSSL_PARAM* settable_params() {
    const HostContext asked = host();
    if (hash_is_fixed_) {
      checked(asked.call(slot::signature_digest_verify_init, nullptr, nullptr, nullptr));
    }
    return asked.call(slot::signature_settable_ctx_params,
                      provider_.host().ecdsa.provider_context());
  }

  bool update(const std::uint8_t* data, std::size_t size) {
    return EVP_DigestUpdate(hash_.get(), data, size) != 0;
  }

  /// With a null `der`, it gives the size only.
  int sign(std::uint8_t* der, std::size_t* size, std::size_t room, const std::uint8_t* digest,
           std::size_t digest_size) {
    const EcMaterial& key = key_->material();
    if (key.curve != nullptr && der == nullptr) {
      *size = max_signature_size(*key.curve);
      return 1;
    }
    const Settings settings = read_settings();
    if (!key.private_key || room < max_signature_size(*key.curve) || !settings.takes(digest_size) ||
        settings.nonce_type != 0 || in_async_job()) {
      if (der != nullptr) key_->refuse_if_method_is_lost();
      checked(host().call(slot::signature_sign_init, key_->twin().get(), nullptr));
      return host().call(slot::signature_sign, der, size, room, digest, digest_size);
    }
    const auto hedge = draw_hedge(provider_.random_source());
    const AnySignature signature =
        key.curve->sign(key.private_bytes(), {digest, digest_size}, hedge.bytes());
    *size = write_signature(*key.curve, signature, {der, room});
    provider_.count(Work::ecdsa_sign);
    return 1;
  }

  int verify(const std::uint8_t* der, std::size_t size, const std::uint8_t* digest,
             std::size_t digest_size) {
    const EcMaterial& key = key_->material();
    const bool is_possible =
        key.public_key && read_settings().takes(digest_size) && !in_async_job();
    const PreparedKey* table = is_possible ? key_->use_table() : nullptr;
    if (!is_possible || (table == nullptr && key.curve->trails_openssl(Multiplicand::any_point))) {
      checked(host().call(slot::signature_verify_init, key_->twin().get(), nullptr));
      return host().call(slot::signature_verify, der, size, digest, digest_size);
    }
    AnySignature signature{};
    const Reading reading = read_signature(*key.curve, {der, size}, signature);
    if (reading != Reading::usable) return static_cast<int>(reading);
    provider_.count(Work::ecdsa_verify);
    if (table != nullptr) provider_.count(Work::prepared_verify);
    const AnyClaim claim{*key.public_key, nonempty_digest({digest, digest_size}), signature};
    const Verdict verdict = table != nullptr
                                ? key.curve->protocol<AnyEcdsa>()->verify_prepared_vartime(
                                      *table, claim.digest, signature)
                                : key.curve->verify_vartime(claim);
    return verdict == Verdict::valid ? 1 : 0;
  }

  int sign_final(std::uint8_t* der, std::size_t* size, std::size_t room) {
    const ByteSpan digest = der != nullptr ? hash_.finish() : ByteSpan{};
    hash_is_fixed_ = false;
    return sign(der, size, room, digest.data(), digest.size());
  }

  int verify_final(const std::uint8_t* der, std::size_t size) {
    const ByteSpan digest = hash_.finish();
    hash_is_fixed_ = false;
    return verify(der, size, digest.data(), digest.size());
  }

 private:
  struct Settings {
    std::size_t digest_size = 0;  ///< Zero if no hash is named.
    unsigned nonce_type = 0;      ///< Since OpenSSL 3.2, 1 asks for RFC 6979 without a hedge.

    [[nodiscard]] bool takes(std::size_t size) const {
      return digest_size == 0 || digest_size == size;
    }
  };

  using HashType = Owned<EVP_MD, EVP_MD_free>;

  [[nodiscard]] HashType fetch_hash(const char* name) const {
    return HashType(EVP_MD_fetch(provider_.library(), name, properties_.c_str()));
  }

  [[nodiscard]] std::array<OSSL_PARAM, 3> choice_of(const char* hash_name) const {
    return param_list(text_param(OSSL_SIGNATURE_PARAM_DIGEST, hash_name),
                      text_param(OSSL_SIGNATURE_PARAM_PROPERTIES, properties_.c_str()));
  }

  /// False, with nothing changed, unless every host would accept the key and the hash.
  bool start_without_host(const char* hash_name, void* key) {
    if (key == nullptr || key_of<EcKey>(key)->material().curve == nullptr) return false;
    constexpr std::array<std::string_view, 6> usual{"SHA2-256", "SHA2-384", "SHA2-512",
                                                    "SHA256",   "SHA384",   "SHA512"};
    if (std::ranges::count(usual, hash_name) == 0) return false;
    hash_.start(checked(fetch_hash(hash_name).get()), nullptr);
    hash_is_fixed_ = true;
    owed_hash_ = hash_name;
    take_key(key_, key);
    return true;
  }

  Settings read_settings() {
    if (!host_) return {static_cast<std::size_t>(EVP_MD_get_size(hash_.type()))};
    Settings settings;
    auto request = param_list(
        OSSL_PARAM_construct_size_t(OSSL_SIGNATURE_PARAM_DIGEST_SIZE, &settings.digest_size),
        OSSL_PARAM_construct_uint("nonce-type", &settings.nonce_type));
    checked(host().call(slot::signature_get_ctx_params, request.data()));
    return settings;
  }

  void refuse_another_hash(const OSSL_PARAM* params) const {
    if (!hash_is_fixed_) return;
    for (const OSSL_PARAM& param : items_of(params)) {
      if (contradicts_hash(param)) fail(ERR_LIB_PROV, PROV_R_DIGEST_NOT_ALLOWED);
    }
  }

  [[nodiscard]] bool contradicts_hash(const OSSL_PARAM& param) const {
    const std::string_view name = param.key;
    if (name == OSSL_SIGNATURE_PARAM_DIGEST) {
      return EVP_MD_is_a(hash_.type(), std::string(text_of(param)).c_str()) == 0;
    }
    int size = 0;
    return name == OSSL_SIGNATURE_PARAM_DIGEST_SIZE &&
           (OSSL_PARAM_get_int(&param, &size) == 0 || size != EVP_MD_get_size(hash_.type()));
  }

  Provider& provider_;
  std::string properties_;
  std::optional<HostContext> host_;
  /// How a message was started without the host, for its context to catch up.
  std::optional<Slot<OSSL_FUNC_signature_sign_init_fn>> owed_init_;
  std::string owed_hash_;
  KeyHandle<EcKey> key_;
  MessageHash hash_;
  /// From the start of a message to the first final call, as in the host.
  bool hash_is_fixed_ = false;
};

const MessageHash& hash_of(void* operation) { return static_cast<Ecdsa*>(operation)->hash(); }

/// OpenSSL also asks for the hash's parameters where there is no context, or no hash yet.
const OSSL_PARAM* list_hash_params(void* operation, const OSSL_PARAM* (*list)(const EVP_MD*)) {
  if (operation == nullptr || !hash_of(operation).is_started()) return nullptr;
  return list(hash_of(operation).type());
}

}  // namespace

const OSSL_DISPATCH* ecdsa_functions() {
  using namespace slot;
  static const std::array functions{
      entry(signature_newctx,
            [](void* provider, const char* properties) {
              return new Ecdsa(Provider::of(provider), properties);
            }),
      entry(signature_dupctx, Copy<Ecdsa>{}),
      entry(signature_freectx, Delete<Ecdsa>{}),

      entry(signature_sign_init, Member<&Ecdsa::init<signature_sign_init>>{}),
      entry(signature_sign, Member<&Ecdsa::sign>{}),
      entry(signature_verify_init, Member<&Ecdsa::init<signature_verify_init>>{}),
      entry(signature_verify, Member<&Ecdsa::verify>{}),
      entry(signature_digest_sign_init, Member<&Ecdsa::digest_init<signature_sign_init>>{}),
      entry(signature_digest_sign_update, Member<&Ecdsa::update>{}),
      entry(signature_digest_sign_final, Member<&Ecdsa::sign_final>{}),
      entry(signature_digest_verify_init, Member<&Ecdsa::digest_init<signature_verify_init>>{}),
      entry(signature_digest_verify_update, Member<&Ecdsa::update>{}),
      entry(signature_digest_verify_final, Member<&Ecdsa::verify_final>{}),

      forwarding_entry<Ecdsa, signature_get_ctx_params>(),
      listing_entry<Ecdsa, signature_gettable_ctx_params>(),
      entry(signature_set_ctx_params, Member<&Ecdsa::set_params>{}),
      entry(signature_settable_ctx_params,
            [](void* operation, void* provider) {
              if (operation != nullptr) return static_cast<Ecdsa*>(operation)->settable_params();
              const HostAlgorithm& host = Provider::of(provider).host().ecdsa;
              return host.call(signature_settable_ctx_params, nullptr, host.provider_context());
            }),

      entry(signature_get_ctx_md_params,
            [](void* operation, OSSL_PARAM* params) {
              return EVP_MD_CTX_get_params(hash_of(operation).get(), params);
            }),
      entry(signature_set_ctx_md_params,
            [](void* operation, const OSSL_PARAM* params) {
              return EVP_MD_CTX_set_params(hash_of(operation).get(), params);
            }),
      entry(
          signature_gettable_ctx_md_params,
          [](void* operation) { return list_hash_params(operation, EVP_MD_gettable_ctx_params); }),
      entry(
          signature_settable_ctx_md_params,
          [](void* operation) { return list_hash_params(operation, EVP_MD_settable_ctx_params); }),
      last_entry};
  return functions.data();
}

}  // namespace sternmul::detail::ossl
