// The algorithms of OpenSSL 3.4 that fix a hash or a variant.
#include "library.hpp"
#include "support/catch.hpp"
#include "versions.hpp"

namespace sternmul::test::evp {
namespace {

struct NamedSignature {
  const char* name;
  const char* hash;  ///< Null for Ed25519.
};

const std::vector<NamedSignature> named_signatures{
    {"ECDSA-SHA1", "SHA1"},         {"ECDSA-SHA224", "SHA224"},
    {"ECDSA-SHA256", "SHA256"},     {"ecdsa-with-SHA384", "SHA384"},
    {"ECDSA-SHA2-512", "SHA512"},   {"ECDSA-SHA3-224", "SHA3-224"},
    {"ECDSA-SHA3-256", "SHA3-256"}, {"ECDSA-SHA3-384", "SHA3-384"},
    {"ECDSA-SHA3-512", "SHA3-512"}, {"ED25519", nullptr},
    {"ED25519ph", nullptr},         {"ED25519ctx", nullptr}};

const Bytes named_message{1, 2, 3};

PkeyContext start_named(OSSL_LIB_CTX* library, const Pkey& key, const std::string& algorithm,
                        const char* init) {
  const Owned<EVP_SIGNATURE, EVP_SIGNATURE_free> signature(
      checked(EVP_SIGNATURE_fetch(library, algorithm.c_str(), nullptr)));
  const Params options = algorithm == "ED25519ctx"
                             ? terminated({octets("context-string", named_message)})
                             : terminated({});
  PkeyContext context = context_for(library, key);
  REQUIRE(later_call<SignatureInit>(init)(context.get(), signature.get(), options.data()) == 1);
  return context;
}

Bytes sign_in(const PkeyContext& context, const Bytes& input) {
  std::size_t size = 0;
  REQUIRE(EVP_PKEY_sign(context.get(), nullptr, &size, input.data(), input.size()) == 1);
  Bytes signature(size);
  REQUIRE(EVP_PKEY_sign(context.get(), signature.data(), &size, input.data(), input.size()) == 1);
  signature.resize(size);
  return signature;
}

int verify_in(const PkeyContext& context, const Bytes& input, const Bytes& signature) {
  return EVP_PKEY_verify(context.get(), signature.data(), signature.size(), input.data(),
                         input.size());
}

TEST_CASE("Each named signature follows a key that changes", "[since-3.4]") {
  skip_before(4);
  const Library& ours = Library::shared();
  const NamedSignature algorithm = GENERATE(from_range(named_signatures));
  const char* curve = GENERATE("prime256v1", "secp224r1");
  CAPTURE(algorithm.name, curve);
  const bool is_ecdsa = algorithm.hash != nullptr;
  const auto fresh = [&] {
    return is_ecdsa ? generate(stock, curve) : generate_raw(stock, "ED25519");
  };
  const auto signature_by = [&](OSSL_LIB_CTX* library, const Pkey& key) {
    return sign_in(start_named(library, key, algorithm.name, "EVP_PKEY_sign_message_init"),
                   named_message);
  };
  const Pkey first = fresh();
  const Pkey second = fresh();
  Pkey key = read_key(ours, der_of(first));
  const auto verifier = [&](OSSL_LIB_CTX* library, const Pkey& signer) {
    return start_named(library, signer, algorithm.name, "EVP_PKEY_verify_message_init");
  };
  const Bytes by_first = signature_by(stock, first);
  const Bytes by_second = signature_by(stock, second);
  CHECK(verify_in(verifier(stock, first), named_message, signature_by(ours, key)) == 1);
  CHECK(verify_in(verifier(ours, key), named_message, by_first) == 1);
  CHECK(verify_in(verifier(ours, key), named_message, by_second) == 0);
  const std::array started{verifier(ours, key), verifier(ours, key)};

  const Bytes point = public_key_of(second);
  if (is_ecdsa) {
    REQUIRE(EVP_PKEY_set1_encoded_public_key(key.get(), point.data(), point.size()) == 1);
  } else {
    const PkeyContext importer(EVP_PKEY_CTX_new_from_name(ours, "ED25519", nullptr));
    EVP_PKEY* target = key.get();
    Params parts = terminated({octets("pub", point)});
    REQUIRE(EVP_PKEY_fromdata_init(importer.get()) == 1);
    REQUIRE(EVP_PKEY_fromdata(importer.get(), &target, EVP_PKEY_PUBLIC_KEY, parts.data()) == 1);
  }
  CHECK(verify_in(verifier(ours, key), named_message, by_first) == 0);
  CHECK(verify_in(verifier(ours, key), named_message, by_second) == 1);
  // An import replaces the key that an operation has started on, where a set changes it.
  CHECK(verify_in(started[0], named_message, by_first) == (is_ecdsa ? 0 : 1));
  CHECK(verify_in(started[1], named_message, by_second) == (is_ecdsa ? 1 : 0));
  ERR_clear_error();
}

TEST_CASE("A named ECDSA takes a digest, or a message in parts", "[since-3.4]") {
  skip_before(4);
  using Update = int(EVP_PKEY_CTX*, const std::uint8_t*, std::size_t);
  const Library& ours = Library::shared();
  const NamedSignature algorithm = GENERATE(take(9, from_range(named_signatures)));
  CAPTURE(algorithm.name);
  const Pkey theirs = generate(stock, "secp384r1");
  const Pkey key = read_key(ours, der_of(theirs));
  const auto start = [&](const char* init) { return start_named(ours, key, algorithm.name, init); };
  const auto feed = [&](const PkeyContext& context, const char* update) {
    for (const std::uint8_t& byte : named_message) {
      REQUIRE(later_call<Update>(update)(context.get(), &byte, 1) == 1);
    }
  };

  const Bytes digest = digest_of(algorithm.hash, named_message);
  Bytes signature = sign_in(start("EVP_PKEY_sign_init_ex2"), digest);
  CHECK(verify(stock, theirs, digest, signature) == 1);
  CHECK(verify_in(start("EVP_PKEY_verify_init_ex2"), digest, signature) == 1);

  const PkeyContext signer = start("EVP_PKEY_sign_message_init");
  feed(signer, "EVP_PKEY_sign_message_update");
  const PkeyContext copy(EVP_PKEY_CTX_dup(signer.get()));
  signature.resize(104);
  std::size_t size = signature.size();
  REQUIRE(later_call<int(EVP_PKEY_CTX*, std::uint8_t*, std::size_t*)>(
              "EVP_PKEY_sign_message_final")(copy.get(), signature.data(), &size) == 1);
  signature.resize(size);
  CHECK(verify(stock, theirs, digest, signature) == 1);

  const PkeyContext verifier = start("EVP_PKEY_verify_message_init");
  CHECK(OSSL_PARAM_locate_const(EVP_PKEY_CTX_settable_params(verifier.get()), "signature"));
  CHECK(OSSL_PARAM_locate_const(EVP_PKEY_CTX_gettable_params(verifier.get()), "algorithm-id"));
  REQUIRE(later_call<Update>("EVP_PKEY_CTX_set_signature")(verifier.get(), signature.data(),
                                                           size) == 1);
  feed(verifier, "EVP_PKEY_verify_message_update");
  CHECK(later_call<int(EVP_PKEY_CTX*)>("EVP_PKEY_verify_message_final")(verifier.get()) == 1);
}

}  // namespace
}  // namespace sternmul::test::evp
