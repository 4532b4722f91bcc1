// Options that came after OpenSSL 3.0, which ignores them. Either way we do as the default
// provider.
#include "library.hpp"
#include "support/catch.hpp"
#include "versions.hpp"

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

TEST_CASE("Ed25519 signs a message through the calls of OpenSSL 3.4", "[since-3.4]") {
  skip_before(4);
  auto* const init = later_call<SignatureInit>("EVP_PKEY_sign_message_init");
  const Library& ours = Library::shared();
  const std::string instance = GENERATE("ED25519", "ED25519ph");
  const auto story = [&](OSSL_LIB_CTX* library) {
    const Pkey key = raw_private_key(library, "ED25519", Bytes(32, 1));
    const Owned<EVP_SIGNATURE, EVP_SIGNATURE_free> algorithm(
        checked(EVP_SIGNATURE_fetch(library, instance.c_str(), nullptr)));
    const PkeyContext context = context_for(library, key);
    Bytes signature(64);
    std::size_t size = signature.size();
    REQUIRE(init(context.get(), algorithm.get(), nullptr) == 1);
    REQUIRE(EVP_PKEY_sign(context.get(), signature.data(), &size, short_message.data(),
                          short_message.size()) == 1);
    return signature;
  };
  CHECK(ours.counted("ed25519-sign", [&] { CHECK(story(ours) == story(stock)); }) ==
        (instance == "ED25519" ? 1 : 0));
}

TEST_CASE("An X25519 key comes from DHKEM's seed exactly where OpenSSL's does") {
  const Bytes seed(32, 1);
  const auto seeded = [&](OSSL_LIB_CTX* library) {
    return public_key_of(generate_raw(library, "X25519", {octets("dhkem-ikm", seed)}));
  };
  CHECK((seeded(Library::shared()) == seeded(stock)) == is_at_least(2));
}

/// DHKEM's encapsulation and secret, which the recipient has opened too unless it lacks a private
/// half. Empty if there is no DHKEM. `sender` may be null.
Bytes encapsulate(OSSL_LIB_CTX* library, const Pkey& recipient, EVP_PKEY* sender, bool opens) {
  using AuthInit = int(EVP_PKEY_CTX*, EVP_PKEY*, const OSSL_PARAM*);
  const Bytes seed(32, 2);
  const Params options = terminated({text("operation", "DHKEM"), octets("ikme", seed)});
  const PkeyContext context = context_for(library, recipient);
  const auto start = [&](auto* plain, const char* with_sender) {
    if (sender == nullptr) return plain(context.get(), options.data()) == 1;
    AuthInit* const init = later_call<AuthInit>(with_sender);
    return init != nullptr && init(context.get(), sender, options.data()) == 1;
  };
  if (!start(EVP_PKEY_encapsulate_init, "EVP_PKEY_auth_encapsulate_init")) return {};
  Bytes sent(65);
  Bytes secret(32);
  std::size_t sent_size = sent.size();
  std::size_t size = secret.size();
  REQUIRE(EVP_PKEY_encapsulate(context.get(), sent.data(), &sent_size, secret.data(), &size) == 1);
  if (opens) {
    Bytes opened(size);
    REQUIRE(start(EVP_PKEY_decapsulate_init, "EVP_PKEY_auth_decapsulate_init"));
    REQUIRE(EVP_PKEY_decapsulate(context.get(), opened.data(), &size, sent.data(), sent_size) == 1);
    CHECK(opened == secret);
  }
  return sent + secret;
}

TEST_CASE("DHKEM is OpenSSL's, and follows a key that changes") {
  const bool is_raw = GENERATE(false, true);
  const bool has_sender = GENERATE(false, true);
  const auto fresh = [&] {
    return is_raw ? generate_raw(stock, "X25519") : generate(stock, "prime256v1");
  };
  const Bytes recipient_der = der_of(fresh());
  const Bytes sender_der = der_of(fresh());
  const Bytes point = public_key_of(fresh());
  const auto story = [&](OSSL_LIB_CTX* library) {
    const Pkey recipient = read_key(library, recipient_der);
    const Pkey sender = has_sender ? read_key(library, sender_der) : nullptr;
    const Bytes before = encapsulate(library, recipient, sender.get(), true);
    // OpenSSL refuses an EC recipient whose halves disagree.
    const Pkey changed = is_raw ? read_key(library, recipient_der)
                                : import_key(library, "P-256", public_key_of(recipient));
    CHECK(encapsulate(library, changed, sender.get(), false) == before);
    REQUIRE(EVP_PKEY_set1_encoded_public_key(changed.get(), point.data(), point.size()) == 1);
    return before + encapsulate(library, changed, sender.get(), false);
  };
  const Bytes expected = story(stock);
  CHECK(expected.empty() != is_at_least(2));
  CHECK(story(Library::shared()) == expected);
  ERR_clear_error();
}

TEST_CASE("A DHKEM that has started follows a change", "[since-3.4]") {
  skip_before(4);
  const Bytes first = public_key_of(generate(stock, "P-256"));
  const Bytes second = public_key_of(generate(stock, "P-256"));
  const Bytes seed(32, 2);
  const Params options = terminated({text("operation", "DHKEM"), octets("ikme", seed)});
  const auto story = [&](OSSL_LIB_CTX* library) {
    const Pkey key = import_key(library, "P-256", first);
    const PkeyContext context = context_for(library, key);
    REQUIRE(EVP_PKEY_encapsulate_init(context.get(), options.data()) == 1);
    REQUIRE(EVP_PKEY_set1_encoded_public_key(key.get(), second.data(), second.size()) == 1);
    Bytes sent(65);
    Bytes secret(32);
    std::size_t sent_size = sent.size();
    std::size_t size = secret.size();
    REQUIRE(EVP_PKEY_encapsulate(context.get(), sent.data(), &sent_size, secret.data(), &size) ==
            1);
    return secret;
  };
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("A key generation tells its parameters exactly where OpenSSL's does") {
  const char* type = GENERATE("EC", "X25519", "ED25519");
  CAPTURE(type);
  const auto story = [&](OSSL_LIB_CTX* library) {
    const PkeyContext context(EVP_PKEY_CTX_new_from_name(library, type, nullptr));
    REQUIRE(EVP_PKEY_keygen_init(context.get()) == 1);
    int approved = 7;
    Params request = terminated({OSSL_PARAM_construct_int("fips-indicator", &approved)});
    const int result = EVP_PKEY_CTX_get_params(context.get(), request.data());
    return std::tuple(result, approved, EVP_PKEY_CTX_gettable_params(context.get()) != nullptr,
                      take_error());
  };
  ERR_clear_error();
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("A derived secret key is OpenSSL's, and the error queue is as it was", "[since-3.6]") {
  skip_before(6);
  using Derive = void*(EVP_PKEY_CTX*, void*, const char*, const char*, std::size_t, const void*);
  using Read = int(const void*, const std::uint8_t**, std::size_t*);
  const std::string curve = GENERATE("P-256", "secp224r1", "X25519");
  const char* type = GENERATE("GENERIC-SECRET", "aes");
  const bool has_earlier_error = GENERATE(false, true);
  CAPTURE(curve, type, has_earlier_error);
  const auto fresh = [&] {
    return der_of(curve == "X25519" ? generate_raw(stock, "X25519")
                                    : generate(stock, curve.c_str()));
  };
  const Bytes own = fresh();
  const Bytes other = fresh();
  const auto story = [&](OSSL_LIB_CTX* library) {
    const PkeyContext context = context_for(library, read_key(library, own));
    REQUIRE(EVP_PKEY_derive_init(context.get()) == 1);
    REQUIRE(EVP_PKEY_derive_set_peer(context.get(), read_key(library, other).get()) == 1);
    ERR_clear_error();
    if (has_earlier_error) REQUIRE(EVP_MD_fetch(library, "none", nullptr) == nullptr);
    std::size_t size = 0;
    REQUIRE(EVP_PKEY_derive(context.get(), nullptr, &size) == 1);
    const std::unique_ptr<void, void (*)(void*)> key(
        later_call<Derive>("EVP_PKEY_derive_SKEY")(context.get(), nullptr, type, nullptr,
                                                   size == 32 ? 32 : 16, nullptr),
        later_call<void(void*)>("EVP_SKEY_free"));
    REQUIRE(key);
    int errors = 0;
    while (ERR_get_error() != 0) ++errors;
    CHECK(errors == (has_earlier_error ? 1 : 0));
    const std::uint8_t* bytes = nullptr;
    REQUIRE(later_call<Read>("EVP_SKEY_get0_raw_key")(key.get(), &bytes, &size) == 1);
    const auto owner_of = later_call<const char*(const void*)>("EVP_SKEY_get0_provider_name");
    return std::pair(Bytes(bytes, bytes + size), std::string(owner_of(key.get())));
  };
  CHECK(story(Library::shared()) == story(stock));
}

}  // namespace
}  // namespace sternmul::test::evp
