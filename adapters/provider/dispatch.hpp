// OpenSSL's dispatch tables, with their types checked.
#pragma once

#include <openssl/core_dispatch.h>
#include <openssl/proverr.h>

#include "internal/errors.hpp"

namespace sternmul::detail::ossl {

/// A place in a dispatch table, and the type of the function there.
template <class Function>
struct Slot {
  int id;
};

namespace slot {

#define STERNMUL_SLOT(name, NAME) \
  inline constexpr Slot<OSSL_FUNC_##name##_fn> name { OSSL_FUNC_##NAME }

STERNMUL_SLOT(provider_teardown, PROVIDER_TEARDOWN);
STERNMUL_SLOT(provider_gettable_params, PROVIDER_GETTABLE_PARAMS);
STERNMUL_SLOT(provider_get_params, PROVIDER_GET_PARAMS);
STERNMUL_SLOT(provider_query_operation, PROVIDER_QUERY_OPERATION);
STERNMUL_SLOT(provider_get_capabilities, PROVIDER_GET_CAPABILITIES);

STERNMUL_SLOT(provider_register_child_cb, PROVIDER_REGISTER_CHILD_CB);
STERNMUL_SLOT(provider_deregister_child_cb, PROVIDER_DEREGISTER_CHILD_CB);

STERNMUL_SLOT(keymgmt_load, KEYMGMT_LOAD);
STERNMUL_SLOT(keymgmt_new, KEYMGMT_NEW);
STERNMUL_SLOT(keymgmt_free, KEYMGMT_FREE);
STERNMUL_SLOT(keymgmt_dup, KEYMGMT_DUP);
STERNMUL_SLOT(keymgmt_has, KEYMGMT_HAS);
STERNMUL_SLOT(keymgmt_match, KEYMGMT_MATCH);
STERNMUL_SLOT(keymgmt_validate, KEYMGMT_VALIDATE);
STERNMUL_SLOT(keymgmt_import, KEYMGMT_IMPORT);
STERNMUL_SLOT(keymgmt_import_types, KEYMGMT_IMPORT_TYPES);
STERNMUL_SLOT(keymgmt_export, KEYMGMT_EXPORT);
STERNMUL_SLOT(keymgmt_export_types, KEYMGMT_EXPORT_TYPES);
STERNMUL_SLOT(keymgmt_get_params, KEYMGMT_GET_PARAMS);
STERNMUL_SLOT(keymgmt_gettable_params, KEYMGMT_GETTABLE_PARAMS);
STERNMUL_SLOT(keymgmt_set_params, KEYMGMT_SET_PARAMS);
STERNMUL_SLOT(keymgmt_settable_params, KEYMGMT_SETTABLE_PARAMS);
STERNMUL_SLOT(keymgmt_query_operation_name, KEYMGMT_QUERY_OPERATION_NAME);
STERNMUL_SLOT(keymgmt_gen_init, KEYMGMT_GEN_INIT);
STERNMUL_SLOT(keymgmt_gen_set_template, KEYMGMT_GEN_SET_TEMPLATE);
STERNMUL_SLOT(keymgmt_gen_set_params, KEYMGMT_GEN_SET_PARAMS);
STERNMUL_SLOT(keymgmt_gen_settable_params, KEYMGMT_GEN_SETTABLE_PARAMS);
STERNMUL_SLOT(keymgmt_gen, KEYMGMT_GEN);
STERNMUL_SLOT(keymgmt_gen_cleanup, KEYMGMT_GEN_CLEANUP);

STERNMUL_SLOT(keyexch_newctx, KEYEXCH_NEWCTX);
STERNMUL_SLOT(keyexch_dupctx, KEYEXCH_DUPCTX);
STERNMUL_SLOT(keyexch_freectx, KEYEXCH_FREECTX);
STERNMUL_SLOT(keyexch_init, KEYEXCH_INIT);
STERNMUL_SLOT(keyexch_set_peer, KEYEXCH_SET_PEER);
STERNMUL_SLOT(keyexch_derive, KEYEXCH_DERIVE);
STERNMUL_SLOT(keyexch_get_ctx_params, KEYEXCH_GET_CTX_PARAMS);
STERNMUL_SLOT(keyexch_gettable_ctx_params, KEYEXCH_GETTABLE_CTX_PARAMS);
STERNMUL_SLOT(keyexch_set_ctx_params, KEYEXCH_SET_CTX_PARAMS);
STERNMUL_SLOT(keyexch_settable_ctx_params, KEYEXCH_SETTABLE_CTX_PARAMS);

STERNMUL_SLOT(signature_newctx, SIGNATURE_NEWCTX);
STERNMUL_SLOT(signature_dupctx, SIGNATURE_DUPCTX);
STERNMUL_SLOT(signature_freectx, SIGNATURE_FREECTX);
STERNMUL_SLOT(signature_sign_init, SIGNATURE_SIGN_INIT);
STERNMUL_SLOT(signature_sign, SIGNATURE_SIGN);
STERNMUL_SLOT(signature_verify_init, SIGNATURE_VERIFY_INIT);
STERNMUL_SLOT(signature_verify, SIGNATURE_VERIFY);
STERNMUL_SLOT(signature_digest_sign_init, SIGNATURE_DIGEST_SIGN_INIT);
STERNMUL_SLOT(signature_digest_sign_update, SIGNATURE_DIGEST_SIGN_UPDATE);
STERNMUL_SLOT(signature_digest_sign_final, SIGNATURE_DIGEST_SIGN_FINAL);
STERNMUL_SLOT(signature_digest_sign, SIGNATURE_DIGEST_SIGN);
STERNMUL_SLOT(signature_digest_verify_init, SIGNATURE_DIGEST_VERIFY_INIT);
STERNMUL_SLOT(signature_digest_verify_update, SIGNATURE_DIGEST_VERIFY_UPDATE);
STERNMUL_SLOT(signature_digest_verify_final, SIGNATURE_DIGEST_VERIFY_FINAL);
STERNMUL_SLOT(signature_digest_verify, SIGNATURE_DIGEST_VERIFY);
STERNMUL_SLOT(signature_get_ctx_params, SIGNATURE_GET_CTX_PARAMS);
STERNMUL_SLOT(signature_gettable_ctx_params, SIGNATURE_GETTABLE_CTX_PARAMS);
STERNMUL_SLOT(signature_set_ctx_params, SIGNATURE_SET_CTX_PARAMS);
STERNMUL_SLOT(signature_settable_ctx_params, SIGNATURE_SETTABLE_CTX_PARAMS);
STERNMUL_SLOT(signature_get_ctx_md_params, SIGNATURE_GET_CTX_MD_PARAMS);
STERNMUL_SLOT(signature_gettable_ctx_md_params, SIGNATURE_GETTABLE_CTX_MD_PARAMS);
STERNMUL_SLOT(signature_set_ctx_md_params, SIGNATURE_SET_CTX_MD_PARAMS);
STERNMUL_SLOT(signature_settable_ctx_md_params, SIGNATURE_SETTABLE_CTX_MD_PARAMS);

STERNMUL_SLOT(kem_newctx, KEM_NEWCTX);
STERNMUL_SLOT(kem_freectx, KEM_FREECTX);
STERNMUL_SLOT(kem_encapsulate_init, KEM_ENCAPSULATE_INIT);
STERNMUL_SLOT(kem_encapsulate, KEM_ENCAPSULATE);
STERNMUL_SLOT(kem_decapsulate_init, KEM_DECAPSULATE_INIT);
STERNMUL_SLOT(kem_decapsulate, KEM_DECAPSULATE);
STERNMUL_SLOT(kem_set_ctx_params, KEM_SET_CTX_PARAMS);
STERNMUL_SLOT(kem_settable_ctx_params, KEM_SETTABLE_CTX_PARAMS);

STERNMUL_SLOT(encoder_newctx, ENCODER_NEWCTX);
STERNMUL_SLOT(encoder_freectx, ENCODER_FREECTX);
STERNMUL_SLOT(encoder_does_selection, ENCODER_DOES_SELECTION);
STERNMUL_SLOT(encoder_set_ctx_params, ENCODER_SET_CTX_PARAMS);
STERNMUL_SLOT(encoder_settable_ctx_params, ENCODER_SETTABLE_CTX_PARAMS);
STERNMUL_SLOT(encoder_encode, ENCODER_ENCODE);

STERNMUL_SLOT(decoder_newctx, DECODER_NEWCTX);
STERNMUL_SLOT(decoder_freectx, DECODER_FREECTX);
STERNMUL_SLOT(decoder_does_selection, DECODER_DOES_SELECTION);
STERNMUL_SLOT(decoder_set_ctx_params, DECODER_SET_CTX_PARAMS);
STERNMUL_SLOT(decoder_settable_ctx_params, DECODER_SETTABLE_CTX_PARAMS);
STERNMUL_SLOT(decoder_decode, DECODER_DECODE);
STERNMUL_SLOT(decoder_export_object, DECODER_EXPORT_OBJECT);

#undef STERNMUL_SLOT

// From OpenSSL 3.2 and later. They go by number, so that a module built against 3.0 serves those.
inline constexpr Slot<int(void*, OSSL_PARAM*)> keymgmt_gen_get_params{15};
inline constexpr Slot<const OSSL_PARAM*(void*, void*)> keymgmt_gen_gettable_params{16};
inline constexpr Slot<int(void*, void*, void*, const OSSL_PARAM*)> kem_auth_encapsulate_init{12};
inline constexpr Slot<int(void*, void*, void*, const OSSL_PARAM*)> kem_auth_decapsulate_init{13};
inline constexpr Slot<const char**()> signature_query_key_types{26};
inline constexpr Slot<OSSL_FUNC_signature_sign_init_fn> signature_sign_message_init{27};
inline constexpr Slot<OSSL_FUNC_signature_digest_sign_update_fn> signature_sign_message_update{28};
inline constexpr Slot<OSSL_FUNC_signature_digest_sign_final_fn> signature_sign_message_final{29};
inline constexpr Slot<OSSL_FUNC_signature_verify_init_fn> signature_verify_message_init{30};
inline constexpr Slot<int(void*, const unsigned char*, size_t)> signature_verify_message_update{31};
inline constexpr Slot<int(void*)> signature_verify_message_final{32};

}  // namespace slot

/// Fills a slot with a function that must not throw.
template <class Function>
OSSL_DISPATCH unguarded_entry(Slot<Function> place, Function* function) {
  return {place.id, reinterpret_cast<void (*)()>(function)};
}

/// Fills a slot with a lambda that captures nothing. An exception becomes a queued error, and a
/// result of zero or null.
template <class Call, class R, class... Arguments>
OSSL_DISPATCH entry(Slot<R(Arguments...)> place, Call) {
  R(*const function)
  (Arguments...) = [](Arguments... arguments) -> R {
    if constexpr (std::is_void_v<R>) {
      Call{}(arguments...);
    } else {
      return guarded(ERR_LIB_PROV, R{}, [&]() -> R { return Call{}(arguments...); });
    }
  };
  return unguarded_entry(place, function);
}

inline constexpr OSSL_DISPATCH last_entry{0, nullptr};

/// Lends a lambda to OpenSSL as an OSSL_CALLBACK and its argument.
template <class Call>
class Callback {
 public:
  explicit Callback(const Call& call) : call_(call) {}

  [[nodiscard]] OSSL_CALLBACK* function() const {
    return [](const OSSL_PARAM* params, void* call) {
      return guarded(ERR_LIB_PROV, 0, [&] { return (*static_cast<const Call*>(call))(params); });
    };
  }
  [[nodiscard]] void* argument() const { return const_cast<Call*>(&call_); }

 private:
  const Call& call_;
};

/// For `entry`: calls a member function on the object that OpenSSL passes first.
template <auto function>
struct Member {
  template <class Class, class Function>
  static Class* object_for(Function Class::*, void* object) {
    return static_cast<Class*>(object);
  }

  auto operator()(void* object, auto... arguments) const {
    return (object_for(function, object)->*function)(arguments...);
  }
};

/// For `entry`: copies, or deletes, the object that OpenSSL passes.
template <class T>
struct Copy {
  void* operator()(void* object) const { return new T(*static_cast<const T*>(object)); }
};
template <class T>
struct Delete {
  void operator()(void* object) const { delete static_cast<T*>(object); }
};

}  // namespace sternmul::detail::ossl
