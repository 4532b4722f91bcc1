#include "support/evp/evp.hpp"

#include <algorithm>
#include <bit>

#include <openssl/x509.h>

namespace sternmul::test::evp {
namespace {

/// Runs an OpenSSL call that fills a buffer and sets its size.
std::optional<Bytes> output_of(const auto& call, std::size_t room = 300) {
  Bytes output(room);
  if (call(output.data(), &room) <= 0) return std::nullopt;
  output.resize(room);
  return output;
}

/// Takes over what an i2d function allocates.
template <class T>
Bytes der_from(int (*write)(const T*, unsigned char**), const T* object) {
  unsigned char* buffer = nullptr;
  const int size = write(object, &buffer);
  Bytes der(checked(buffer), buffer + size);
  OPENSSL_free(buffer);
  return der;
}

Bytes tagged(std::uint8_t tag, const Bytes& content) {
  const auto size = static_cast<std::uint8_t>(content.size());
  return (size < 128 ? Bytes{tag, size} : Bytes{tag, 0x81, size}) + content;
}

}  // namespace

OSSL_PARAM text(const char* name, const char* value) {
  return OSSL_PARAM_construct_utf8_string(name, const_cast<char*>(value), 0);
}

OSSL_PARAM octets(const char* name, const Bytes& value) {
  return OSSL_PARAM_construct_octet_string(name, const_cast<std::uint8_t*>(value.data()),
                                           value.size());
}

Params terminated(Params params) {
  params.push_back(OSSL_PARAM_construct_end());
  return params;
}

Bytes random_bytes(std::mt19937& random, std::size_t size) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
  return bytes;
}

Bignum bignum(const Bytes& big_endian) {
  return Bignum(
      checked(BN_bin2bn(big_endian.data(), static_cast<int>(big_endian.size()), nullptr)));
}

Bytes bytes_of(const BIGNUM* integer) {
  Bytes bytes(static_cast<std::size_t>(BN_num_bytes(integer)));
  BN_bn2bin(integer, bytes.data());
  return bytes;
}

EcGroup group_named(const std::string& curve) {
  const Params params = terminated({text(OSSL_PKEY_PARAM_GROUP_NAME, curve.c_str())});
  return EcGroup(checked(EC_GROUP_new_from_params(params.data(), nullptr, nullptr)));
}

Bytes encode(const EC_GROUP* group, const EC_POINT* point, point_conversion_form_t form) {
  Bytes bytes(200);
  bytes.resize(
      checked(EC_POINT_point2oct(group, point, form, bytes.data(), bytes.size(), nullptr)));
  return bytes;
}

EcPoint decode(const EC_GROUP* group, const Bytes& encoded) {
  EcPoint point(checked(EC_POINT_new(group)));
  checked(EC_POINT_oct2point(group, point.get(), encoded.data(), encoded.size(), nullptr));
  return point;
}

Bytes der_signature(const Bytes& r, const Bytes& s) {
  const EcdsaSig signature(checked(ECDSA_SIG_new()));
  checked(ECDSA_SIG_set0(signature.get(), bignum(r).release(), bignum(s).release()));
  return der_from(i2d_ECDSA_SIG, signature.get());
}

Pkey generate(OSSL_LIB_CTX* library, const char* curve, Params options) {
  const PkeyContext context(checked(EVP_PKEY_CTX_new_from_name(library, "EC", nullptr)));
  options.push_back(text(OSSL_PKEY_PARAM_GROUP_NAME, curve));
  EVP_PKEY* key = nullptr;
  checked(EVP_PKEY_keygen_init(context.get()) > 0 &&
          EVP_PKEY_CTX_set_params(context.get(), terminated(options).data()) > 0 &&
          EVP_PKEY_generate(context.get(), &key) > 0);
  return Pkey(key);
}

Pkey import_key(OSSL_LIB_CTX* library, const std::string& curve, const Bytes& public_key,
                const Bytes& private_key, Params options) {
  Bytes native = private_key;
  if (std::endian::native == std::endian::little) std::reverse(native.begin(), native.end());
  if (!curve.empty()) options.push_back(text(OSSL_PKEY_PARAM_GROUP_NAME, curve.c_str()));
  if (!public_key.empty()) options.push_back(octets(OSSL_PKEY_PARAM_PUB_KEY, public_key));
  if (!native.empty()) {
    options.push_back(
        OSSL_PARAM_construct_BN(OSSL_PKEY_PARAM_PRIV_KEY, native.data(), native.size()));
  }
  const PkeyContext context(checked(EVP_PKEY_CTX_new_from_name(library, "EC", nullptr)));
  checked(EVP_PKEY_fromdata_init(context.get()) > 0);
  EVP_PKEY* key = nullptr;
  EVP_PKEY_fromdata(context.get(), &key, EVP_PKEY_KEYPAIR, terminated(options).data());
  return Pkey(key);
}

Pkey generate_raw(OSSL_LIB_CTX* library, const char* type, Params options) {
  const PkeyContext context(checked(EVP_PKEY_CTX_new_from_name(library, type, nullptr)));
  checked(EVP_PKEY_keygen_init(context.get()) > 0);
  EVP_PKEY* key = nullptr;
  if (EVP_PKEY_CTX_set_params(context.get(), terminated(std::move(options)).data()) > 0) {
    EVP_PKEY_generate(context.get(), &key);
  }
  return Pkey(key);
}

Pkey import_raw(OSSL_LIB_CTX* library, const char* type, Params parts, int selection) {
  const PkeyContext context(checked(EVP_PKEY_CTX_new_from_name(library, type, nullptr)));
  checked(EVP_PKEY_fromdata_init(context.get()) > 0);
  EVP_PKEY* key = nullptr;
  EVP_PKEY_fromdata(context.get(), &key, selection, terminated(std::move(parts)).data());
  return Pkey(key);
}

Pkey raw_private_key(OSSL_LIB_CTX* library, const char* type, const Bytes& bytes) {
  return Pkey(
      checked(EVP_PKEY_new_raw_private_key_ex(library, type, nullptr, bytes.data(), bytes.size())));
}

Pkey raw_public_key(OSSL_LIB_CTX* library, const char* type, const Bytes& bytes) {
  return Pkey(
      checked(EVP_PKEY_new_raw_public_key_ex(library, type, nullptr, bytes.data(), bytes.size())));
}

Pkey ed25519_key(OSSL_LIB_CTX* library, const Bytes& public_key) {
  return raw_public_key(library, "ED25519", public_key);
}

Pkey blank_key(OSSL_LIB_CTX* library, const char* type) {
  const PkeyContext context(checked(EVP_PKEY_CTX_new_from_name(library, type, nullptr)));
  EVP_PKEY* key = nullptr;
  checked(EVP_PKEY_paramgen_init(context.get()) > 0 && EVP_PKEY_paramgen(context.get(), &key) > 0);
  return Pkey(key);
}

Bytes public_key_of(const Pkey& key) {
  const auto get = [&](std::uint8_t* bytes, std::size_t* size) {
    return EVP_PKEY_get_octet_string_param(key.get(), OSSL_PKEY_PARAM_PUB_KEY, bytes, *size, size);
  };
  return output_of(get).value();
}

Bytes private_key_of(const Pkey& key) {
  BIGNUM* integer = nullptr;
  checked(EVP_PKEY_get_bn_param(key.get(), OSSL_PKEY_PARAM_PRIV_KEY, &integer));
  return bytes_of(Bignum(integer).get());
}

Bytes der_of(const Pkey& key) {
  const Owned<PKCS8_PRIV_KEY_INFO, PKCS8_PRIV_KEY_INFO_free> info(
      checked(EVP_PKEY2PKCS8(key.get())));
  return der_from(i2d_PKCS8_PRIV_KEY_INFO, info.get());
}

Pkey read_key(OSSL_LIB_CTX* library, const Bytes& der) {
  const std::uint8_t* cursor = der.data();
  const auto size = static_cast<long>(der.size());
  return Pkey(checked(d2i_AutoPrivateKey_ex(nullptr, &cursor, size, library, nullptr)));
}

PkeyContext context_for(OSSL_LIB_CTX* library, const Pkey& key) {
  return PkeyContext(checked(EVP_PKEY_CTX_new_from_pkey(library, key.get(), nullptr)));
}

std::optional<Bytes> sign(OSSL_LIB_CTX* library, const Pkey& key, const Bytes& digest) {
  const PkeyContext context = context_for(library, key);
  if (EVP_PKEY_sign_init(context.get()) <= 0) return std::nullopt;
  return output_of([&](auto... output) {
    return EVP_PKEY_sign(context.get(), output..., digest.data(), digest.size());
  });
}

std::optional<Bytes> sign_message(OSSL_LIB_CTX* library, const Pkey& key, const char* hash,
                                  const Bytes& message) {
  const DigestContext context(checked(EVP_MD_CTX_new()));
  if (EVP_DigestSignInit_ex(context.get(), nullptr, hash, library, nullptr, key.get(), nullptr) <=
      0) {
    return std::nullopt;
  }
  return output_of([&](auto... output) {
    return EVP_DigestSign(context.get(), output..., message.data(), message.size());
  });
}

std::optional<Bytes> derive(OSSL_LIB_CTX* library, const Pkey& key, const Pkey& peer,
                            Params options, std::size_t room) {
  const PkeyContext context = context_for(library, key);
  if (EVP_PKEY_derive_init_ex(context.get(), terminated(std::move(options)).data()) <= 0 ||
      EVP_PKEY_derive_set_peer_ex(context.get(), peer.get(), 0) <= 0) {
    return std::nullopt;
  }
  return output_of([&](auto... output) { return EVP_PKEY_derive(context.get(), output...); }, room);
}

int verify(OSSL_LIB_CTX* library, const Pkey& key, const Bytes& digest, const Bytes& signature) {
  const PkeyContext context = context_for(library, key);
  checked(EVP_PKEY_verify_init(context.get()) > 0);
  return EVP_PKEY_verify(context.get(), signature.data(), signature.size(), digest.data(),
                         digest.size());
}

int verify_message(OSSL_LIB_CTX* library, const Pkey& key, const char* hash, const Bytes& message,
                   const Bytes& signature) {
  const DigestContext context(checked(EVP_MD_CTX_new()));
  checked(EVP_DigestVerifyInit_ex(context.get(), nullptr, hash, library, nullptr, key.get(),
                                  nullptr) > 0);
  return EVP_DigestVerify(context.get(), signature.data(), signature.size(), message.data(),
                          message.size());
}

std::vector<Bytes> signatures_near(const std::string& curve, const Bytes& signature) {
  const std::uint8_t* cursor = signature.data();
  const EcdsaSig parsed(
      checked(d2i_ECDSA_SIG(nullptr, &cursor, static_cast<long>(signature.size()))));
  const Bytes r = bytes_of(ECDSA_SIG_get0_r(parsed.get()));
  const Bytes s = bytes_of(ECDSA_SIG_get0_s(parsed.get()));
  const Bytes n = bytes_of(EC_GROUP_get0_order(group_named(curve).get()));
  const auto apply = [](auto operation, const Bytes& first, const Bytes& second) {
    const Bignum result = bignum(first);
    checked(operation(result.get(), result.get(), bignum(second).get()));
    return bytes_of(result.get());
  };
  const auto integer = [](const Bytes& value) {
    return tagged(2, value[0] >= 0x80 ? Bytes{0} + value : value);
  };
  const Bytes content = integer(r) + integer(s);

  std::vector<Bytes> near{signature,
                          der_signature(r, apply(BN_sub, n, s)),
                          der_signature(r, apply(BN_add, n, s)),
                          der_signature(apply(BN_add, n, r), s),
                          der_signature(r, n),
                          der_signature(n, s),
                          der_signature({}, s),
                          der_signature(r, {}),
                          der_signature({}, {}),
                          der_signature({1}, {1}),
                          der_signature(Bytes{1} + Bytes(n.size() - r.size()) + r, s),
                          der_signature(s, r),
                          signature + Bytes{0},
                          Bytes(signature.begin(), signature.end() - 1),
                          Bytes{0x30},
                          Bytes{0x30, 0x80} + content + Bytes{0, 0},
                          Bytes{0x30, 0x82, 0, static_cast<std::uint8_t>(content.size())} + content,
                          tagged(0x30, content + Bytes{5, 0}),
                          tagged(0x30, integer(r)),
                          tagged(0x30, tagged(2, Bytes{0, 0} + r) + integer(s)),
                          tagged(0x30, tagged(2, Bytes{0xff} + r) + integer(s)),
                          tagged(0x30, tagged(2, r) + tagged(2, s)),
                          tagged(0x30, tagged(2, {}) + integer(s))};
  for (std::size_t bit = 0; bit < 32; ++bit) {
    near.push_back(signature);
    near.back()[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
  }
  return near;
}

Bytes signature_of_nothing(const std::string& curve, const Pkey& key) {
  const Bytes point = public_key_of(key);
  const Bignum x = bignum({point.begin() + 1, point.begin() + 1 + std::ssize(point) / 2});
  const BnContext scratch(checked(BN_CTX_new()));
  checked(BN_nnmod(x.get(), x.get(), EC_GROUP_get0_order(group_named(curve).get()), scratch.get()));
  return der_signature(bytes_of(x.get()), bytes_of(x.get()));
}

int take_error() {
  const int reason = ERR_GET_REASON(ERR_peek_last_error());
  ERR_clear_error();
  return reason;
}

}  // namespace sternmul::test::evp
