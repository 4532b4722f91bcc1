// The provider's secret paths under memcheck: private keys and all randomness are concealed.
#include <cstdio>
#include <cstdlib>
#include <random>

#include <openssl/provider.h>
#include <openssl/rand.h>

#include "nonce/nonce.hpp"
#include "support/evp/evp.hpp"
#include "support/probes/taint.hpp"

namespace sternmul::test::evp {
namespace {

int draws = 0;

int draw_concealed(unsigned char* bytes, int size) {
  static std::mt19937 random(6979);
  const std::span span(bytes, static_cast<std::size_t>(size));
  for (unsigned char& byte : span) byte = static_cast<unsigned char>(random());
  conceal(std::as_bytes(span));
  ++draws;
  return 1;
}

/// On the portable back end a P-256 or X25519 exchange is OpenSSL's code, which is not ours to
/// judge.
bool exchanges_in_openssl(std::string_view curve) {
  const char* backend = std::getenv("STERNMUL_BACKEND");
  return (curve == "prime256v1" || curve == "X25519") &&
         (backend == nullptr || std::string_view(backend) == "portable");
}

/// Each step must have seen the taint, or the absence of reports would prove nothing.
bool exercise(const char* curve, std::size_t key_size) {
  const Bytes scalar(key_size, 1);
  conceal(std::as_bytes(std::span(scalar)));
  const int draws_before = draws;
  const Pkey generated = generate(nullptr, curve);
  const Pkey imported = import_key(nullptr, curve, {}, scalar);
  const Pkey copied(checked(EVP_PKEY_dup(generated.get())));
  const Pkey peer = import_key(nullptr, curve, public_key_of(generated));
  bool right =
      draws > draws_before && EVP_PKEY_pairwise_check(context_for(nullptr, copied).get()) == 1;

  std::size_t length = 40;
  const Params kdf{text("kdf-type", "X963KDF"), text("kdf-digest", "SHA256"),
                   OSSL_PARAM_construct_size_t("kdf-outlen", &length)};
  if (!exchanges_in_openssl(curve)) {
    for (const Bytes& secret :
         {derive(nullptr, imported, peer).value(), derive(nullptr, copied, peer, kdf).value()}) {
      right = right && is_tainted(std::as_bytes(std::span(secret)));
    }
  }

  const Bytes message{1};
  const Bytes signature = sign_message(nullptr, generated, "SHA512", message).value();
  const auto hedge = draw_hedge(nullptr);
  return right && sign(nullptr, imported, Bytes(32, 2)) &&
         is_tainted(std::as_bytes(hedge.bytes())) &&
         verify_message(nullptr, peer, "SHA512", message, signature) == 1;
}

bool holds_taint(const Pkey& key) {
  std::array<std::uint8_t, 32> bytes{};
  std::size_t size = bytes.size();
  checked(EVP_PKEY_get_raw_private_key(key.get(), bytes.data(), &size));
  return is_tainted(std::as_bytes(std::span(bytes)));
}

/// Public keys and signatures are branched on here, so they must have lost the taint.
bool exercise_raw(const char* type) {
  const Bytes seed(32, 1);
  conceal(std::as_bytes(std::span(seed)));
  const Pkey generated = generate_raw(nullptr, type);
  const Pkey imported = raw_private_key(nullptr, type, seed);
  const Pkey copied(checked(EVP_PKEY_dup(generated.get())));
  bool right = public_key_of(generated) != public_key_of(imported);
  for (const Pkey* key : {&generated, &imported, &copied}) {
    right = right && holds_taint(*key);
    if (std::string_view(type) == "ED25519") {
      const Bytes signature = sign_message(nullptr, *key, nullptr, {1}).value();
      right = right && verify_message(nullptr, *key, nullptr, {1}, signature) == 1;
    } else if (!exchanges_in_openssl(type)) {
      const Bytes secret = derive(nullptr, *key, imported).value();
      right = right && is_tainted(std::as_bytes(std::span(secret))) &&
              !derive(nullptr, *key, raw_public_key(nullptr, type, Bytes(32)));
    }
  }
  return right;
}

bool run() {
  RAND_METHOD source{};
  source.bytes = draw_concealed;
  checked(OSSL_PROVIDER_add_builtin(nullptr, "sternmul", OSSL_provider_init));
  const Owned<OSSL_PROVIDER, OSSL_PROVIDER_unload> provider(
      checked(OSSL_PROVIDER_try_load(nullptr, "sternmul", 1)));
  checked(EVP_set_default_properties(nullptr, "?provider=sternmul"));
  checked(RAND_set_rand_method(&source));

  bool passed = leaky_controls_are_reported();
  const auto check = [&](const char* name, const auto& steps) {
    bool right = false;
    const unsigned leaks = count_leaks([&] { right = steps(); });
    std::printf("%s: %u leaks%s\n", name, leaks, right ? "" : ", and a step went wrong");
    passed = passed && right && leaks == 0;
  };
  for (const char* curve : our_curves) {
    const std::size_t key_size = bytes_of(EC_GROUP_get0_order(group_named(curve).get())).size();
    check(curve, [&] { return exercise(curve, key_size); });
  }
  for (const char* type : {"X25519", "ED25519"}) check(type, [&] { return exercise_raw(type); });
  RAND_set_rand_method(nullptr);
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
