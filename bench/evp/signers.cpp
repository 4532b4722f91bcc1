#include "evp/signers.hpp"

#include <openssl/core_names.h>
#include <openssl/provider.h>

#include "harness.hpp"

namespace sternmul::bench::evp {

OSSL_LIB_CTX* without_provider() {
  static OSSL_LIB_CTX* const library = checked(OSSL_LIB_CTX_new());
  return library;
}

OSSL_LIB_CTX* with_provider() {
  static OSSL_LIB_CTX* const library = [] {
    OSSL_LIB_CTX* context = checked(OSSL_LIB_CTX_new());
    checked(OSSL_PROVIDER_set_default_search_path(context, STERNMUL_PROVIDER_DIR));
    checked(OSSL_PROVIDER_try_load(context, "sternmul", 1));
    checked(EVP_set_default_properties(context, "?provider=sternmul"));
    return context;
  }();
  return library;
}

PkeyContext started(OSSL_LIB_CTX* library, const Pkey& key, int (*start)(EVP_PKEY_CTX*)) {
  PkeyContext context(checked(EVP_PKEY_CTX_new_from_pkey(library, key.get(), nullptr)));
  checked(start(context.get()) > 0);
  return context;
}

Bytes sign(const PkeyContext& context) {
  return output_of([&](auto... out) {
    return EVP_PKEY_sign(context.get(), out..., digest.data(), digest.size());
  });
}

bool verify(const PkeyContext& context, const Bytes& signature) {
  return EVP_PKEY_verify(context.get(), signature.data(), signature.size(), digest.data(),
                         digest.size()) == 1;
}

Bytes derive(const PkeyContext& context) {
  return output_of([&](auto... out) { return EVP_PKEY_derive(context.get(), out...); });
}

Bytes public_bytes(const Pkey& key) {
  return output_of([&](std::uint8_t* bytes, std::size_t* size) {
    return EVP_PKEY_get_octet_string_param(key.get(), OSSL_PKEY_PARAM_PUB_KEY, bytes, *size, size);
  });
}

Signers::Signers(std::string name) : curve(std::move(name)) {
  while (keys.size() < pool_size) {
    keys.push_back(generate(with_provider()));
    points.push_back(public_bytes(keys.back()));
    signatures.push_back(sign(started(with_provider(), keys.back(), EVP_PKEY_sign_init)));
  }
}

Pkey Signers::generate(OSSL_LIB_CTX* library) const {
  return Pkey(checked(EVP_PKEY_Q_keygen(library, nullptr, "EC", curve.c_str())));
}

Pkey Signers::import_public(OSSL_LIB_CTX* library, std::size_t i) const {
  auto* point = const_cast<std::uint8_t*>(points[i].data());
  std::array params{OSSL_PARAM_construct_utf8_string("group", const_cast<char*>(curve.c_str()), 0),
                    OSSL_PARAM_construct_octet_string("pub", point, points[i].size()),
                    OSSL_PARAM_construct_end()};
  const PkeyContext context(checked(EVP_PKEY_CTX_new_from_name(library, "EC", nullptr)));
  EVP_PKEY* key = nullptr;
  checked(EVP_PKEY_fromdata_init(context.get()) > 0 &&
          EVP_PKEY_fromdata(context.get(), &key, EVP_PKEY_PUBLIC_KEY, params.data()) > 0);
  return Pkey(key);
}

}  // namespace sternmul::bench::evp
