#include <openssl/provider.h>

#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

TEST_CASE("Signatures pass both ways, and we do the work on our curves", "[portable]") {
  const Library& ours = Library::shared();
  const auto check = [&](const char* curve, std::uint64_t share) {
    CAPTURE(curve);
    const Pkey theirs = generate(stock, curve);
    const std::array keys{import_key(ours, curve, public_key_of(theirs), private_key_of(theirs)),
                          read_key(ours, der_of(theirs))};
    for (const Pkey& key : keys) {
      for (const Bytes& digest : {Bytes(1), Bytes(20, 1), Bytes(64, 0xff), Bytes(100, 0xff)}) {
        Bytes signature;
        CHECK(ours.counted("ecdsa-sign", [&] { signature = sign(ours, key, digest).value(); }) ==
              share);
        CHECK(verify(stock, theirs, digest, signature) == 1);
        CHECK(sign(ours, key, digest) != signature);
        signature = sign(stock, theirs, digest).value();
        CHECK(ours.counted("ecdsa-verify", [&] {
          CHECK(verify(ours, key, digest, signature) == 1);
        }) == share * ours.share_on(curve));
      }
    }
  };
  for (const char* curve : our_curves) check(curve, 1);
  for (const char* curve : other_curves) check(curve, 0);
}

TEST_CASE("Short halves of a signature are written as DER") {
  // On P-521 a quarter of the halves lose a byte, and on P-256 half gain one and 1 in 256 loses
  // one.
  const Library& ours = Library::shared();
  const auto [curve, rounds] = GENERATE(std::pair("secp521r1", 30), std::pair("prime256v1", 1000));
  const Pkey key = generate(ours, curve);
  const Bytes digest(32, 5);
  for (int i = 0; i < rounds; ++i) {
    REQUIRE(verify(stock, key, digest, sign(ours, key, digest).value()) == 1);
  }
}

TEST_CASE("Malformed signatures get the default provider's result and error") {
  const Library& ours = Library::shared();
  const char* curve = GENERATE(from_range(our_curves));
  const Pkey theirs = generate(stock, curve);
  const Pkey key = import_key(ours, curve, public_key_of(theirs));
  const Bytes digest(32, 2);
  for (const Bytes& signature : signatures_near(curve, sign(stock, theirs, digest).value())) {
    CAPTURE(curve, hex_of(signature));
    ERR_clear_error();
    const int expected = verify(stock, theirs, digest, signature);
    const int error = take_error();
    CHECK(verify(ours, key, digest, signature) == expected);
    if (expected != 0 || error == 0) CHECK(take_error() == error);
  }
}

TEST_CASE("An empty digest gets the default provider's verdicts", "[portable]") {
  const Library ours;
  const char* curve = GENERATE(from_range(our_curves));
  CAPTURE(curve);
  const Pkey theirs = generate(stock, curve);
  const Pkey key = read_key(ours, der_of(theirs));
  CHECK(ours.counted("ecdsa-sign", [&] {
    CHECK(verify(stock, theirs, {}, sign(ours, key, {}).value()) == 1);
  }) == 1);
  const std::array signatures{sign(stock, theirs, {}).value(), signature_of_nothing(curve, theirs),
                              sign(stock, theirs, {1}).value()};
  const std::array expected{1, 1, 0};
  for (std::size_t i = 0; i < 3; ++i) {
    CHECK(verify(stock, theirs, {}, signatures[i]) == expected[i]);
  }
  // The later rounds use the key's table.
  for (std::size_t i = 0; i < 69; ++i) {
    CHECK(verify(ours, key, {}, signatures[i % 3]) == expected[i % 3]);
  }
  CHECK(ours.count("prepared-verify") >= 3);
}

TEST_CASE("Any hash works, from any provider") {
  const Library ours;
  const Owned<OSSL_PROVIDER, OSSL_PROVIDER_unload> legacy(OSSL_PROVIDER_load(ours, "legacy"));
  const Pkey key = generate(ours, GENERATE("prime256v1", "secp224r1"));
  const Bytes message{1, 2, 3};
  for (const char* hash : {"SHA1", "SHA224", "SHA512-256", "SHA3-384", "SM3", "BLAKE2b512"}) {
    CAPTURE(hash);
    const Bytes signature = sign_message(ours, key, hash, message).value();
    CHECK(verify(stock, key, digest_of(hash, message), signature) == 1);
    CHECK(verify_message(ours, key, hash, message, signature) == 1);
    CHECK(verify_message(ours, key, hash, {}, signature) == 0);
  }
  CHECK(verify_message(stock, key, "SHA256", message, *sign_message(ours, key, nullptr, message)) ==
        1);
  CHECK(sign_message(ours, key, "MD4", message).has_value() == (legacy != nullptr));
  CHECK_FALSE(sign_message(ours, key, "none", message));
}

TEST_CASE("A message in parts can be copied, signed twice and started again") {
  const Library& ours = Library::shared();
  const Pkey key = generate(ours, "secp256k1");
  const auto finish = [&](const DigestContext& context, const Bytes& message) {
    std::size_t size = 0;
    REQUIRE(EVP_DigestSignFinal(context.get(), nullptr, &size) == 1);
    Bytes signature(size);
    REQUIRE(EVP_DigestSignFinal(context.get(), signature.data(), &size) == 1);
    signature.resize(size);
    CHECK(verify_message(stock, key, "SHA384", message, signature) == 1);
  };
  const DigestContext context(EVP_MD_CTX_new());
  const DigestContext copy(EVP_MD_CTX_new());
  EVP_PKEY_CTX* settings = nullptr;
  REQUIRE(EVP_DigestSignInit_ex(context.get(), &settings, "SHA384", ours, nullptr, key.get(),
                                nullptr) == 1);
  REQUIRE(EVP_DigestSignUpdate(context.get(), "a", 1) == 1);
  CHECK(EVP_PKEY_CTX_set_signature_md(settings, EVP_sha256()) <= 0);
  REQUIRE(EVP_MD_CTX_copy_ex(copy.get(), context.get()) == 1);
  finish(context, {'a'});
  REQUIRE(EVP_DigestSignUpdate(context.get(), "b", 1) == 1);
  finish(context, {'a', 'b'});
  finish(copy, {'a'});
  REQUIRE(EVP_DigestSignInit(context.get(), nullptr, nullptr, nullptr, nullptr) == 1);
  finish(context, {});
}

TEST_CASE("A message under a usual hash has the default provider's parameters", "[hash]") {
  const char* hash = GENERATE("SHA2-256", "SHA384", "SHA2-512");
  const bool is_finished = GENERATE(false, true);
  const Pkey key = generate(Library::shared(), "prime256v1");
  const auto story = [&](OSSL_LIB_CTX* library) {
    const DigestContext context(EVP_MD_CTX_new());
    const DigestContext copy(EVP_MD_CTX_new());
    REQUIRE(EVP_DigestSignInit_ex(context.get(), nullptr, hash, library, nullptr, key.get(),
                                  nullptr) == 1);
    Bytes signature(72);
    std::size_t size = signature.size();
    if (is_finished) REQUIRE(EVP_DigestSignFinal(context.get(), signature.data(), &size) == 1);
    REQUIRE(EVP_MD_CTX_copy_ex(copy.get(), context.get()) == 1);
    Bytes identifier(40);
    std::string name(40, '\0');
    Params request = terminated({octets("algorithm-id", identifier),
                                 OSSL_PARAM_construct_utf8_string("digest", name.data(), 39),
                                 OSSL_PARAM_construct_size_t("digest-size", &size)});
    REQUIRE(EVP_PKEY_CTX_get_params(EVP_MD_CTX_get_pkey_ctx(copy.get()), request.data()) == 1);
    return std::tuple(identifier, name, size);
  };
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("The hash can be changed exactly when the default provider's can", "[hash]") {
  const Pkey key = generate(stock, "prime256v1");
  const bool signs = GENERATE(true, false);
  const bool finishes = GENERATE(false, true);
  const char* next_hash = GENERATE("SHA384", "SHA256");
  const int way = GENERATE(0, 1, 2);
  CAPTURE(signs, finishes, next_hash, way);
  const auto story = [&](OSSL_LIB_CTX* library) {
    const auto start = signs ? EVP_DigestSignInit_ex : EVP_DigestVerifyInit_ex;
    const DigestContext context(EVP_MD_CTX_new());
    EVP_PKEY_CTX* settings = nullptr;
    REQUIRE(start(context.get(), &settings, "SHA256", library, nullptr, key.get(), nullptr) == 1);
    Bytes signature = der_signature({1}, {1}) + Bytes(64);
    std::size_t size = signature.size();
    // Without the flag a final call works on a copy.
    EVP_MD_CTX_set_flags(context.get(), EVP_MD_CTX_FLAG_FINALISE);
    if (finishes && signs) EVP_DigestSignFinal(context.get(), signature.data(), &size);
    if (finishes && !signs) EVP_DigestVerifyFinal(context.get(), signature.data(), 8);

    const bool is_listed =
        OSSL_PARAM_locate_const(EVP_PKEY_CTX_settable_params(settings), "digest") != nullptr;
    const int result =
        way == 0 ? EVP_PKEY_CTX_set_params(settings, terminated({text("digest", next_hash)}).data())
        : way == 1 ? EVP_PKEY_CTX_ctrl_str(settings, "digest", next_hash)
                   : start(context.get(), nullptr, next_hash, library, nullptr, nullptr, nullptr);
    const bool goes_on = result == 1 && EVP_DigestUpdate(context.get(), "a", 1) == 1;
    ERR_clear_error();
    return std::vector<int>{is_listed ? 1 : 0, result, goes_on ? 1 : 0};
  };
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("What the default provider will not sign or verify, we will not", "[portable]") {
  const Library& ours = Library::shared();
  const Pkey pair = generate(ours, "prime256v1");
  const Bytes digest(32, 1);
  const Bytes signature = sign(ours, pair, digest).value();

  SECTION("a missing half") {
    const Pkey public_only = import_key(ours, "P-256", public_key_of(pair));
    REQUIRE_FALSE(sign(stock, public_only, digest));
    const int error = take_error();
    CHECK_FALSE(sign(ours, public_only, digest));
    CHECK(take_error() == error);
    const Pkey private_only = import_key(ours, "P-256", {}, private_key_of(pair));
    // From 4.0 an import computes the public half.
    const int expected =
        verify(stock, import_key(stock, "P-256", {}, private_key_of(pair)), digest, signature);
    CHECK(expected == (OPENSSL_VERSION_MAJOR == 3 ? -1 : 1));
    CHECK(ours.counted("ecdsa-verify", [&] {
      CHECK(verify(ours, private_only, digest, signature) == expected);
    }) == (expected == 1 ? ours.share_on("P-256") : 0));
    CHECK(verify(ours, pair, digest, sign(ours, private_only, digest).value()) == 1);
  }
  SECTION("a short buffer, or a digest that does not fit the named hash") {
    const PkeyContext context = context_for(ours, pair);
    Bytes output(72);
    std::size_t size = 71;
    REQUIRE(EVP_PKEY_sign_init(context.get()) == 1);
    CHECK(EVP_PKEY_sign(context.get(), output.data(), &size, digest.data(), 32) <= 0);
    size = 72;
    REQUIRE(EVP_PKEY_CTX_set_signature_md(context.get(), EVP_sha1()) == 1);
    CHECK(EVP_PKEY_sign(context.get(), output.data(), &size, digest.data(), 32) <= 0);
    CHECK(EVP_PKEY_sign(context.get(), output.data(), &size, digest.data(), 20) == 1);
    REQUIRE(EVP_PKEY_verify_init(context.get()) == 1);
    REQUIRE(EVP_PKEY_CTX_set_signature_md(context.get(), EVP_sha1()) == 1);
    CHECK(EVP_PKEY_verify(context.get(), signature.data(), signature.size(), digest.data(), 32) ==
          0);
  }
}

}  // namespace
}  // namespace sternmul::test::evp
