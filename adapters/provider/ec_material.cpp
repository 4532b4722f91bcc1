#include "ec_material.hpp"

#include <bit>

#include <openssl/core_names.h>
#include <openssl/obj_mac.h>
#include <openssl/x509.h>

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

/// False unless the integer is in range and no longer than the order. No BIGNUM sees the key.
bool read_private_key(EcMaterial& key, ByteSpan native) {
  const std::size_t size = key.curve->order_bytes;
  if (native.size() > size) return false;
  AnyPrivateKey big_endian;
  reorder(native, big_endian.bytes().first(size).last(native.size()));
  return key.store_private_key(big_endian);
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
  // From 3.6 OpenSSL asks each new key for NIST's post-quantum category.
  if (name == "security-category") return !host_is_at_least(3, 6) || number(0);
  if (name == OSSL_PKEY_PARAM_MAX_SIZE) return number(static_cast<int>(max_signature_size(curve)));
  if (name == OSSL_PKEY_PARAM_GROUP_NAME) return text(curve.name);
  if (name == OSSL_PKEY_PARAM_DEFAULT_DIGEST) return text("SHA256");
  if (name == OSSL_PKEY_PARAM_MANDATORY_DIGEST) return true;  // There is none.
  if (name == OSSL_PKEY_PARAM_EC_FIELD_TYPE) return text(SN_X9_62_prime_field);
  if (name == OSSL_PKEY_PARAM_EC_ENCODING) return text(OSSL_PKEY_EC_ENCODING_GROUP);
  if (name == OSSL_PKEY_PARAM_EC_DECODED_FROM_EXPLICIT_PARAMS) return number(0);
  if (key.compressed) return false;
  if (name == OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT) return text(uncompressed_name);
  if (key.public_key &&
      (name == OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY || name == OSSL_PKEY_PARAM_PUB_KEY)) {
    PointBuffer buffer;
    const ByteSpan bytes = curve.encode(*key.public_key, buffer);
    return OSSL_PARAM_set_octet_string(&param, bytes.data(), bytes.size()) != 0;
  }
  return false;
}

}  // namespace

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
    if (!read_private_key(key, bytes_of(*param, OSSL_PARAM_UNSIGNED_INTEGER))) return {};
    // From 4.0 the host computes a public half that is not given.
    if (!key.public_key && host_is_at_least(4, 0)) {
      key.public_key = key.curve->public_key(key.private_bytes());
    }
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
    if (!read_private_key(key, get(private_key_param(native, *key.curve)))) return {};
  }
  return key;
}

EcMaterial EcMaterial::from_public_key_info(ByteSpan der) {
  const QuietScope quiet;
  const std::uint8_t* next = der.data();
  const auto left = [&] { return der.data() + der.size() - next; };
  long size = 0;
  int tag = 0;
  int tag_class = 0;
  if (ASN1_get_object(&next, &size, &tag, &tag_class, left()) != V_ASN1_CONSTRUCTED) return {};
  const Owned<X509_ALGOR, X509_ALGOR_free> algorithm(d2i_X509_ALGOR(nullptr, &next, left()));
  if (!algorithm) return {};
  const Owned<ASN1_BIT_STRING, ASN1_BIT_STRING_free> bits(
      d2i_ASN1_BIT_STRING(nullptr, &next, left()));
  if (!bits || left() != 0) return {};

  const ASN1_TYPE* parameter = algorithm->parameter;
  if (OBJ_obj2nid(algorithm->algorithm) != NID_X9_62_id_ecPublicKey || parameter == nullptr ||
      parameter->type != V_ASN1_OBJECT) {
    return {};
  }
  const char* curve_name = OBJ_nid2sn(OBJ_obj2nid(parameter->value.object));
  EcMaterial key{curve_name != nullptr ? NamedCurve::find(curve_name) : nullptr};
  const ByteSpan point(ASN1_STRING_get0_data(bits.get()),
                       static_cast<std::size_t>(ASN1_STRING_length(bits.get())));
  const bool is_usual = key.curve != nullptr && !point.empty() &&
                        point[0] == POINT_CONVERSION_UNCOMPRESSED && key.read_public_key(point);
  return is_usual ? key : EcMaterial{};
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
    reorder(private_key->bytes(), native.bytes());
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

bool EcMaterial::store_private_key(const AnyPrivateKey& key) {
  if (!curve->in_range(key)) return false;
  private_key = std::make_shared<StoredSecret>(key.bytes().first(curve->order_bytes));
  return true;
}

AnyPrivateKey EcMaterial::private_bytes() const {
  AnyPrivateKey key;
  std::ranges::copy(private_key->bytes(), key.bytes().begin());
  return key;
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
