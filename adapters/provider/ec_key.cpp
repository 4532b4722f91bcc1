// Each function answers by itself where that is plainly right. All else goes to the host, failures
// too, so that they come with the host's own errors.
#include "ec_key.hpp"

#include <openssl/core_names.h>

#include "internal/async_job.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

EcKey::Arithmetic arithmetic_of_new_keys(const Provider& provider) {
  return provider.ec_keys_are_hooked() ? EcKey::Arithmetic::hooked : EcKey::Arithmetic::ours;
}

/// It has no curve unless it holds all that there is to the host's key.
EcMaterial plain_material_of(const HostObject& original) {
  EcMaterial material;
  const auto read = [&](const OSSL_PARAM* params) {
    // The group and the key each state a format, which an import would make the same.
    const bool is_uncompressed = std::ranges::all_of(items_of(params), [](const OSSL_PARAM& param) {
      return std::string_view(param.key) != OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT ||
             is_default_option(param);
    });
    if (is_uncompressed) material = EcMaterial::from_params(OSSL_KEYMGMT_SELECT_ALL, params);
    return 1;
  };
  const QuietScope quiet;
  const Callback reader(read);
  original.call(slot::keymgmt_export, OSSL_KEYMGMT_SELECT_ALL, reader.function(),
                reader.argument());
  return material;
}

/// OpenSSL 4 gives an application's EC_KEY, with its EC_KEY_METHOD, to the default provider alone.
/// Others get its numbers. Such an export states the encoding, and unlike a provider's it states no
/// type of check.
bool is_from_stripped_ec_key(const OSSL_PARAM* params) {
  const auto states = [&](const char* name) {
    return OSSL_PARAM_locate_const(params, name) != nullptr;
  };
  return host_is_at_least(4, 0) && states(OSSL_PKEY_PARAM_EC_ENCODING) &&
         states(OSSL_PKEY_PARAM_EC_DECODED_FROM_EXPLICIT_PARAMS) &&
         !states(OSSL_PKEY_PARAM_EC_GROUP_CHECK_TYPE);
}

}  // namespace

const char* EcKey::operation_name(int operation) {
  if (operation == OSSL_OP_KEYEXCH) return "ECDH";
  return operation == OSSL_OP_SIGNATURE ? "ECDSA" : nullptr;
}

void* EcKey::adopt(Provider& provider, HostObject original) {
  EcMaterial plain = provider.ec_keys_are_hooked() ? EcMaterial{} : plain_material_of(original);
  return plain.curve != nullptr ? new_key_handle<EcKey>(provider, std::move(plain))
                                : new_key_handle<EcKey>(provider, std::move(original));
}

void* EcKey::read_public_key_info(Provider& provider, ByteSpan der) {
  EcMaterial plain = EcMaterial::from_public_key_info(der);
  if (plain.curve == nullptr || provider.ec_keys_are_hooked()) return nullptr;
  return new_key_handle<EcKey>(provider, std::move(plain));
}

EcKey::EcKey(Provider& provider) : EcKey(provider, EcMaterial{}) {
  arithmetic_ = arithmetic_of_new_keys(provider);
}

EcKey::EcKey(Provider& provider, EcMaterial material)
    : provider_(provider),
      host_(provider.host()),
      material_(std::move(material)),
      plain_(material_.curve != nullptr),
      table_(provider.table_budget()) {}

EcKey::EcKey(Provider& provider, HostObject original)
    : EcKey(provider, std::move(original), arithmetic_of_new_keys(provider)) {}

EcKey::EcKey(Provider& provider, HostObject original, Arithmetic arithmetic)
    : EcKey(provider, EcMaterial{}) {
  arithmetic_ = arithmetic;
  twin_.get([&] { return std::move(original); });
  read_original();
}

void EcKey::read_original() {
  if (arithmetic_ == Arithmetic::ours) material_ = EcMaterial::from_host(twin());
}

const HostObject& EcKey::twin() const {
  return twin_.get([&] { return plain_ ? material_.to_host(host_) : new_host_key(host_.ec_keys); });
}

void* EcKey::twin_or_stand_in() const {
  return (material_.curve != nullptr ? host_.stand_in : twin()).get();
}

const PreparedKey* EcKey::use_table() const {
  const NamedCurve& curve = *material_.curve;
  return table_.use([&] { return curve.prepared_bytes(); },
                    [&] { return curve.prepare(*material_.public_key); });
}

void* EcKey::copy(int selection) const {
  const int needed = material_.compressed ? OSSL_KEYMGMT_SELECT_ALL_PARAMETERS
                                          : OSSL_KEYMGMT_SELECT_DOMAIN_PARAMETERS;
  if (!plain_ || !selects(selection, needed)) {
    return new_key_handle<EcKey>(provider_, twin().copy(slot::keymgmt_dup, selection), arithmetic_);
  }
  EcMaterial part = material_;
  if (!selects(selection, OSSL_KEYMGMT_SELECT_PUBLIC_KEY)) part.public_key.reset();
  if (!selects(selection, OSSL_KEYMGMT_SELECT_PRIVATE_KEY)) part.private_key.reset();
  return new_key_handle<EcKey>(provider_, std::move(part));
}

bool EcKey::has(int selection) const {
  if (material_.curve != nullptr) return material_.has(selection);
  return twin().call(slot::keymgmt_has, selection) != 0;
}

bool EcKey::validate(int selection, int thoroughness) const {
  // Our curves have prime order, so a finite point on one needs no further check.
  const bool parts_are_valid =
      material_.curve != nullptr && material_.has(selection) &&
      (plain_ || !selects(selection, OSSL_KEYMGMT_SELECT_DOMAIN_PARAMETERS));
  if (parts_are_valid && !in_async_job() &&
      (!selects(selection, OSSL_KEYMGMT_SELECT_KEYPAIR) ||
       material_.curve->public_key(material_.private_bytes()) == material_.public_key)) {
    return true;
  }
  return twin().call(slot::keymgmt_validate, selection, thoroughness) != 0;
}

bool EcKey::matches(const EcKey& other, int selection) const {
  const EcMaterial& theirs = other.material_;
  if (material_.curve != nullptr && material_.curve == theirs.curve) {
    if ((selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == 0) return true;
    if (selects(selection, OSSL_KEYMGMT_SELECT_PUBLIC_KEY) && material_.public_key &&
        theirs.public_key) {
      return material_.public_key == theirs.public_key;
    }
  }
  return twin().call(slot::keymgmt_match, other.twin().get(), selection) != 0;
}

bool EcKey::export_params(int selection, OSSL_CALLBACK* callback, void* argument) const {
  return twin().call(slot::keymgmt_export, selection, callback, argument) != 0;
}

bool EcKey::get_params(OSSL_PARAM* params) const {
  return (plain_ && material_.answer(params)) || twin().call(slot::keymgmt_get_params, params) != 0;
}

template <class Function>
bool EcKey::change_in_host(Slot<Function> place, auto... arguments) {
  const HostObject& original = twin();
  plain_ = false;
  material_ = {};
  table_.forget();
  // Even a call that fails may have changed the key.
  const bool done = original.call(place, arguments...) != 0;
  read_original();
  return done;
}

bool EcKey::set_params(const OSSL_PARAM* params) {
  // This is how a TLS peer's share arrives. Any other first byte would change the key's format.
  const auto items = items_of(params);
  if (plain_ && !material_.compressed && items.size() == 1 &&
      std::string_view(items[0].key) == OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY) {
    const ByteSpan bytes = bytes_of(items[0]);
    if (!bytes.empty() && bytes[0] == POINT_CONVERSION_UNCOMPRESSED && !in_async_job() &&
        material_.read_public_key(bytes)) {
      table_.forget();
      // The host's operations that have started hold the twin, so it changes in place.
      if (!twin_.is_made() || twin().call(slot::keymgmt_set_params, params) != 0) return true;
    }
  }
  return change_in_host(slot::keymgmt_set_params, params);
}

bool EcKey::import_params(int selection, const OSSL_PARAM* params) {
  may_have_lost_method_ = arithmetic_ == Arithmetic::ours && is_from_stripped_ec_key(params);
  if (may_have_lost_method_ && selects(selection, OSSL_KEYMGMT_SELECT_KEYPAIR) &&
      OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_PUB_KEY) != nullptr) {
    // A token's key may hold a placeholder, with which signing would seem to succeed.
    const QuietScope quiet;
    EcKey trial(provider_);
    if (trial.take_params(selection, params) &&
        !trial.validate(OSSL_KEYMGMT_SELECT_KEYPAIR, OSSL_KEYMGMT_VALIDATE_QUICK_CHECK)) {
      selection &= ~OSSL_KEYMGMT_SELECT_PRIVATE_KEY;
    }
  }
  return take_params(selection, params);
}

void EcKey::refuse_if_method_is_lost() const {
  if (!may_have_lost_method_ || has(OSSL_KEYMGMT_SELECT_PRIVATE_KEY)) return;
  ERR_raise_data(ERR_LIB_EC, EC_R_MISSING_PRIVATE_KEY,
                 "this EC_KEY holds no private key that fits its public key, and OpenSSL 4 does "
                 "not pass its EC_KEY_METHOD to sternmul; use it under the query provider=default");
  throw QueuedError();
}

bool EcKey::take_params(int selection, const OSSL_PARAM* params) {
  if (!plain_ && !twin_.is_made() && arithmetic_ == Arithmetic::ours) {
    material_ = EcMaterial::from_params(selection, params);
    plain_ = material_.curve != nullptr;
    if (plain_) return true;
  }
  return change_in_host(slot::keymgmt_import, selection, params);
}

}  // namespace sternmul::detail::ossl
