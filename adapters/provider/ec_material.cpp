#include "ec_material.hpp"

#include <bit>

#include <openssl/core_names.h>
#include <openssl/obj_mac.h>

#include "internal/signature_der.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

constexpr const char* compressed_name = OSSL_PKEY_EC_POINT_CONVERSION_FORMAT_COMPRESSED;
constexpr const char* uncompressed_name = OSSL_PKEY_EC_POINT_CONVERSION_FORMAT_UNCOMPRESSED;

bool is_integer(const OSSL_PARAM& param, int expected) {
  const QuietScope quiet;
  int value = 0;
  return OSSL_PARAM_get_int(&param, &value) != 0 && value == expected;
}

/// Between big-endian bytes and a parameter's integer, which is in the processor's byte order.
void reorder(ByteSpan from, std::span<std::uint8_t> to) {
  if constexpr (std::endian::native == std::endian::little) {
    std::reverse_copy(from.begin(), from.end(), to.begin());
  } else {
    std::copy(from.begin(), from.end(), to.begin());
  }
}

/// Null unless the integer is in range and no longer than the order. No BIGNUM sees the key.
std::shared_ptr<const AnyPrivateKey> read_private_key(const NamedCurve& curve, ByteSpan native) {
  if (native.size() > curve.order_bytes) return nullptr;
  const auto key = new_private_key();
  reorder(native, key->bytes().first(curve.order_bytes).last(native.size()));
  return curve.in_range(*key) ? key : nullptr;
}

OSSL_PARAM private_key_param(AnyPrivateKey& native, const NamedCurve& curve) {
  return OSSL_PARAM_construct_BN(OSSL_PKEY_PARAM_PRIV_KEY, native.bytes().data(),
                                 curve.order_bytes);
}

/// SP 800-57, part 1, table 2.
int security_bits(int order_bits) {
  for (const int level : {256, 192, 128, 112, 80}) {
    if (order_bits >= 2 * level) return level;
  }
  return order_bits / 2;
}

bool answer_one(const EcMaterial& key, OSSL_PARAM& param) {
  const NamedCurve& curve = *key.curve;
  const auto bits = static_cast<int>(curve.order_bits);
  const auto number = [&](int value) { return OSSL_PARAM_set_int(&param, value) != 0; };
  const auto text = [&](const char* value) {
    return OSSL_PARAM_set_utf8_string(&param, value) != 0;
  };
  const std::string_view name = param.key;
  if (name == OSSL_PKEY_PARAM_BITS) return number(bits);
  if (name == OSSL_PKEY_PARAM_SECURITY_BITS) return number(security_bits(bits));
  if (name == OSSL_PKEY_PARAM_MAX_SIZE) return number(static_cast<int>(max_signature_size(curve)));
  if (name == OSSL_PKEY_PARAM_GROUP_NAME) return text(curve.name);
  if (name == OSSL_PKEY_PARAM_DEFAULT_DIGEST) return text("SHA256");
  if (name == OSSL_PKEY_PARAM_MANDATORY_DIGEST) return true;  // There is none.
  if (key.public_key && !key.compressed &&
      (name == OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY || name == OSSL_PKEY_PARAM_PUB_KEY)) {
    PointBuffer buffer;
    const ByteSpan bytes = curve.encode(*key.public_key, buffer);
    return OSSL_PARAM_set_octet_string(&param, bytes.data(), bytes.size()) != 0;
  }
  return false;
}

}  // namespace

std::shared_ptr<AnyPrivateKey> new_private_key() {
  void* memory = OPENSSL_secure_malloc(sizeof(AnyPrivateKey));
  if (memory == nullptr) throw std::bad_alloc();
  return {new (memory) AnyPrivateKey, [](AnyPrivateKey* key) {
            std::destroy_at(key);
            OPENSSL_secure_free(key);
          }};
}

bool is_default_option(const OSSL_PARAM& param) {
  const std::string_view name = param.key;
  const std::string_view text = text_of(param);
  if (name == OSSL_PKEY_PARAM_EC_ENCODING) return text == OSSL_PKEY_EC_ENCODING_GROUP;
  if (name == OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT) return text == uncompressed_name;
  if (name == OSSL_PKEY_PARAM_EC_GROUP_CHECK_TYPE) return text == OSSL_PKEY_EC_GROUP_CHECK_DEFAULT;
  return (name == OSSL_PKEY_PARAM_USE_COFACTOR_ECDH ||
          name == OSSL_PKEY_PARAM_EC_DECODED_FROM_EXPLICIT_PARAMS) &&
         is_integer(param, 0);
}

EcMaterial EcMaterial::from_params(int selection, const OSSL_PARAM* params) {
  for (const OSSL_PARAM& param : items_of(params)) {
    const std::string_view name = param.key;
    const bool is_held = name == OSSL_PKEY_PARAM_GROUP_NAME || name == OSSL_PKEY_PARAM_PUB_KEY ||
                         name == OSSL_PKEY_PARAM_PRIV_KEY ||
                         name == OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT;
    if (!is_held && !is_default_option(param)) return {};
  }

  EcMaterial key;
  const OSSL_PARAM* param = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_GROUP_NAME);
  if (param != nullptr) key.curve = NamedCurve::find(text_of(*param));
  if (key.curve == nullptr || !selects(selection, OSSL_KEYMGMT_SELECT_DOMAIN_PARAMETERS)) return {};

  param = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT);
  if (param != nullptr && !is_default_option(*param)) {
    key.compressed = text_of(*param) == compressed_name;
    if (!key.compressed || !selects(selection, OSSL_KEYMGMT_SELECT_OTHER_PARAMETERS)) return {};
  }
  // Selecting either half brings in the public one, as it does in the host.
  param = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_PUB_KEY);
  if (param != nullptr && (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) != 0) {
    if (!key.read_public_key(bytes_of(*param))) return {};
  }
  param = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_PRIV_KEY);
  if (param != nullptr && selects(selection, OSSL_KEYMGMT_SELECT_PRIVATE_KEY)) {
    key.private_key = read_private_key(*key.curve, bytes_of(*param, OSSL_PARAM_UNSIGNED_INTEGER));
    if (!key.private_key) return {};
  }
  return key;
}

EcMaterial EcMaterial::from_host(const HostObject& host_key) {
  const QuietScope quiet;
  const auto has = [&](int part) { return host_key.call(slot::keymgmt_has, part) != 0; };
  // A value that the host does not give is empty.
  const auto get = [&](const OSSL_PARAM& request) {
    auto params = param_list(request);
    const bool given = host_key.call(slot::keymgmt_get_params, params.data()) != 0 &&
                       params[0].return_size <= request.data_size;
    return ByteSpan(static_cast<std::uint8_t*>(request.data), given ? params[0].return_size : 0);
  };

  EcMaterial key;
  NameBuffer name;
  if (!has(OSSL_KEYMGMT_SELECT_DOMAIN_PARAMETERS)) return {};
  get(name.param(OSSL_PKEY_PARAM_GROUP_NAME));
  key.curve = NamedCurve::find(name.view());
  if (key.curve == nullptr) return {};

  if (has(OSSL_KEYMGMT_SELECT_PUBLIC_KEY)) {
    PointBuffer buffer{};
    if (!key.read_public_key(get(bytes_param(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, buffer))))
      return {};
  }
  if (has(OSSL_KEYMGMT_SELECT_PRIVATE_KEY)) {
    AnyPrivateKey native;
    key.private_key = read_private_key(*key.curve, get(private_key_param(native, *key.curve)));
    if (!key.private_key) return {};
  }
  return key;
}

HostObject EcMaterial::to_host(const Host& host) const {
  PointBuffer buffer;
  const ByteSpan point = public_key ? curve->encode(*public_key, buffer) : ByteSpan{};
  // An import builds the group afresh, which takes several times as long as copying it.
  if (public_key && !private_key && !compressed &&
      std::string_view(curve->name) == SN_X9_62_prime256v1) {
    HostObject key = host.stand_in.copy(slot::keymgmt_dup, OSSL_KEYMGMT_SELECT_ALL_PARAMETERS);
    const auto params = param_list(bytes_param(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, point));
    checked(key.call(slot::keymgmt_set_params, params.data()));
    return key;
  }

  std::array<OSSL_PARAM, 5> params{};
  auto* next = params.begin();
  *next++ = text_param(OSSL_PKEY_PARAM_GROUP_NAME, curve->name);
  *next++ = text_param(OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT,
                       compressed ? compressed_name : uncompressed_name);
  if (public_key) *next++ = bytes_param(OSSL_PKEY_PARAM_PUB_KEY, point);
  AnyPrivateKey native;
  if (private_key) {
    reorder(private_key->bytes().first(curve->order_bytes), native.bytes());
    *next = private_key_param(native, *curve);
  }
  HostObject key = new_host_key(host.ec_keys);
  checked(key.call(slot::keymgmt_import, OSSL_KEYMGMT_SELECT_ALL, params.data()));
  return key;
}

bool EcMaterial::read_public_key(ByteSpan bytes) {
  const auto point = curve->decode(bytes);
  if (!point || *point == AnyPoint{}) return false;
  public_key = point;
  return true;
}

bool EcMaterial::has(int selection) const {
  return (public_key || !selects(selection, OSSL_KEYMGMT_SELECT_PUBLIC_KEY)) &&
         (private_key || !selects(selection, OSSL_KEYMGMT_SELECT_PRIVATE_KEY));
}

bool EcMaterial::answer(OSSL_PARAM* params) const {
  const auto items = items_of(params);
  return std::all_of(items.begin(), items.end(),
                     [&](OSSL_PARAM& param) { return answer_one(*this, param); });
}

}  // namespace sternmul::detail::ossl
