// sternmul_EC_POINT_mul under memcheck, from reading the scalars to storing the result. Those two
// steps are OpenSSL's code, which branches on the lengths that the header says are not hidden.
// The signers too, from when OpenSSL hands over the key or the hedge.
#include <dlfcn.h>
#include <sternmul/openssl.h>
#include <valgrind/valgrind.h>

#include <cstdio>

#include <openssl/rand.h>

#include <sternmul/ecmul/bytes.hpp>

#include "support/evp/evp.hpp"
#include "support/probes/taint.hpp"

namespace {

int secret_coordinates = 0;
int single_products = 0;
int double_products = 0;
int concealed_keys = 0;
int concealed_hedges = 0;

template <class Function>
Function* in_libcrypto(Function&, const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

auto unwatched(const auto& work) {
  VALGRIND_DISABLE_ERROR_REPORTING;
  const auto result = work();
  VALGRIND_ENABLE_ERROR_REPORTING;
  return result;
}

BIGNUM* read_unwatched(const unsigned char* bytes, int size, BIGNUM* integer) {
  static auto* const real = in_libcrypto(BN_bin2bn, "BN_bin2bn");
  return unwatched([&] { return real(bytes, size, integer); });
}

}  // namespace

int BN_bn2lebinpad(const BIGNUM* a, unsigned char* to, int tolen) {
  static auto* const real = in_libcrypto(BN_bn2lebinpad, "BN_bn2lebinpad");
  return sternmul::detail::made_public(unwatched([&] { return real(a, to, tolen); }));
}

BIGNUM* BN_bin2bn(const unsigned char* s, int len, BIGNUM* ret) {
  const auto bytes = std::as_bytes(std::span(s, static_cast<std::size_t>(len)));
  if (len > 0 && sternmul::test::is_tainted(bytes)) ++secret_coordinates;
  sternmul::test::reveal(bytes);
  return read_unwatched(s, len, ret);
}

int EC_POINT_mul(const EC_GROUP* group, EC_POINT* r, const BIGNUM* n, const EC_POINT* q,
                 const BIGNUM* m, BN_CTX* ctx) {
  static auto* const real = in_libcrypto(EC_POINT_mul, "EC_POINT_mul");
  ++(n != nullptr && m != nullptr ? double_products : single_products);
  return real(group, r, n, q, m, ctx);
}

int EVP_PKEY_get_params(const EVP_PKEY* pkey, OSSL_PARAM params[]) {
  static auto* const real = in_libcrypto(EVP_PKEY_get_params, "EVP_PKEY_get_params");
  const int done = real(pkey, params);
  if (const OSSL_PARAM* key = OSSL_PARAM_locate(params, OSSL_PKEY_PARAM_PRIV_KEY)) {
    sternmul::test::conceal({static_cast<const std::byte*>(key->data), key->data_size});
    ++concealed_keys;
  }
  return done;
}

int RAND_priv_bytes_ex(OSSL_LIB_CTX* ctx, unsigned char* buf, size_t num, unsigned int strength) {
  static auto* const real = in_libcrypto(RAND_priv_bytes_ex, "RAND_priv_bytes_ex");
  const int done = real(ctx, buf, num, strength);
  // Only the library's pool of hedges is this long.
  if (num >= 1024) {
    sternmul::test::conceal(std::as_bytes(std::span(buf, num)));
    ++concealed_hedges;
  }
  return done;
}

namespace sternmul::test::evp {
namespace {

Bignum secret_integer(std::size_t size) {
  const Bytes bytes(size, 0x35);
  conceal(std::as_bytes(std::span(bytes)));
  return Bignum(checked(read_unwatched(bytes.data(), static_cast<int>(size), nullptr)));
}

/// n G + m G, with a negative n that is longer than any curve's order.
bool keeps_secrets(const char* curve) {
  const EcGroup group = group_named(curve);
  const EcPoint result(checked(EC_POINT_new(group.get())));
  const Bignum n = secret_integer(75);
  const Bignum m = secret_integer(32);
  BN_set_negative(n.get(), 1);
  secret_coordinates = 0;
  const unsigned leaks = count_leaks([&] {
    checked(sternmul_EC_POINT_mul(group.get(), result.get(), n.get(),
                                  EC_GROUP_get0_generator(group.get()), m.get(), nullptr));
  });
  std::printf("%s: %u leaks, %d secret coordinates\n", curve, leaks, secret_coordinates);
  return leaks == 0 && secret_coordinates == 2;
}

/// EC_POINT_mul hides one scalar, but may run a wNAF on two.
bool goes_to_openssl_term_by_term(const char* curve) {
  const EcGroup group = group_named(curve);
  const EcPoint result(checked(EC_POINT_new(group.get())));
  const Bignum k = bignum(Bytes(14, 0x35));
  single_products = double_products = 0;
  checked(sternmul_EC_POINT_mul(group.get(), result.get(), k.get(),
                                EC_GROUP_get0_generator(group.get()), k.get(), nullptr));
  std::printf("%s in OpenSSL: %d products of one scalar, %d of two\n", curve, single_products,
              double_products);
  return single_products == 2 && double_products == 0;
}

/// A batch in DER with an EVP_PKEY, and one signature with a raw key.
bool signs_in_secret(const char* curve) {
  const Bytes secret(bytes_of(EC_GROUP_get0_order(group_named(curve).get())).size(), 1);
  const Pkey key = import_key(nullptr, curve, {}, secret);
  conceal(std::as_bytes(std::span(secret)));
  const Bytes digest(32, 7);
  Bytes out(std::size_t{3} * 140);
  const std::array requests{sternmul_ECDSA_request{key.get(), digest.data(), 32, &out[0], 140},
                            sternmul_ECDSA_request{key.get(), digest.data(), 32, &out[140], 140}};
  const sternmul_ECDSA_raw_request raw{secret.data(), digest.data(), 32, &out[280]};
  std::array<std::size_t, 2> lengths{};
  concealed_keys = 0;
  const unsigned leaks = count_leaks([&] {
    checked(sternmul_ECDSA_sign_batch(requests.data(), 2, STERNMUL_ECDSA_DER, lengths.data(),
                                      nullptr, nullptr));
    checked(sternmul_ECDSA_sign_raw_batch(curve, secret.size(), &raw, 1, nullptr, nullptr));
  });
  std::printf("%s: %u leaks in signing\n", curve, leaks);
  return leaks == 0 && concealed_keys == 1 && concealed_hedges > 0;
}

bool run() {
  bool passed = leaky_controls_are_reported();
  for (const char* curve : our_curves) passed = keeps_secrets(curve) && passed;
  for (const char* curve : our_curves) passed = signs_in_secret(curve) && passed;
  passed = goes_to_openssl_term_by_term("secp128r2") && passed;
  return passed;
}

}  // namespace
}  // namespace sternmul::test::evp

int main() try {
  sternmul::test::enter_taint_test();
  return sternmul::test::evp::run() ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
