// Options that came after OpenSSL 3.0, which ignores them. Either way we do as the default
// provider.
#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

const Bytes short_message{1, 2, 3};

Bytes sign_with(OSSL_LIB_CTX* library, const Pkey& key, const char* hash, const Params& options) {
  const DigestContext context(EVP_MD_CTX_new());
  Bytes signature(100);
  std::size_t size = signature.size();
  REQUIRE(EVP_DigestSignInit_ex(context.get(), nullptr, hash, library, nullptr, key.get(),
                                options.data()) == 1);
  REQUIRE(EVP_DigestSign(context.get(), signature.data(), &size, short_message.data(),
                         short_message.size()) == 1);
  signature.resize(size);
  return signature;
}

TEST_CASE("ECDSA is deterministic on request exactly where OpenSSL's is") {
  const Library& ours = Library::shared();
  const Pkey key = generate(ours, "prime256v1");
  unsigned deterministic = 1;
  const Params options = terminated({OSSL_PARAM_construct_uint("nonce-type", &deterministic)});
  const Bytes expected = sign_with(stock, key, "SHA384", options);
  CHECK((sign_with(ours, key, "SHA384", options) == expected) ==
        (sign_with(stock, key, "SHA384", options) == expected));
}

TEST_CASE("Ed25519's variants sign and verify as OpenSSL's do") {
  const Library& ours = Library::shared();
  const Pkey key(EVP_PKEY_Q_keygen(ours, nullptr, "ED25519"));
  const Params options = terminated({text("instance", GENERATE("Ed25519ctx", "Ed25519ph")),
                                     octets("context-string", short_message)});
  const Bytes variant = sign_with(stock, key, nullptr, options);
  CHECK(sign_with(ours, key, nullptr, options) == variant);

  const auto accepts = [&](const Bytes& signature) {
    const DigestContext context(EVP_MD_CTX_new());
    REQUIRE(EVP_DigestVerifyInit_ex(context.get(), nullptr, nullptr, ours, nullptr, key.get(),
                                    options.data()) == 1);
    return EVP_DigestVerify(context.get(), signature.data(), signature.size(), short_message.data(),
                            short_message.size()) == 1;
  };
  const Bytes plain = sign_with(stock, key, nullptr, terminated({}));
  CHECK(accepts(variant));
  CHECK(accepts(plain) == (plain == variant));
}

TEST_CASE("Ed25519 starts on a digest only where OpenSSL's does") {
  const Library& ours = Library::shared();
  const Pkey key(EVP_PKEY_Q_keygen(ours, nullptr, "ED25519"));
  const Params prehashed = terminated({text("instance", "Ed25519ph")});
  for (const auto start : {EVP_PKEY_sign_init_ex, EVP_PKEY_verify_init_ex}) {
    CHECK(start(context_for(ours, key).get(), prehashed.data()) ==
          start(context_for(stock, key).get(), prehashed.data()));
  }
}

}  // namespace
}  // namespace sternmul::test::evp
