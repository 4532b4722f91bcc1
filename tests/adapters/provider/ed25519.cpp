#include "library.hpp"
#include "support/catch.hpp"
#include "support/vectors/ed25519_cases.hpp"

namespace sternmul::test::evp {
namespace {

TEST_CASE("Ed25519 verdicts are OpenSSL's on the edge cases, with and without a table") {
  const Library ours;
  const auto cases = ed25519_edge_cases();
  std::map<Bytes, Pkey> familiar_keys;
  for (const Ed25519Case& edge : cases) {
    CAPTURE(hex_of(edge.key), hex_of(edge.message), hex_of(edge.signature));
    const auto accepts = [&](const Pkey& key) {
      return verify_message(ours, key, nullptr, edge.message, edge.signature) == 1;
    };
    Pkey& familiar = familiar_keys[edge.key];
    if (!familiar) {
      familiar = ed25519_key(ours, edge.key);
      for (int i = 0; i < 64; ++i) accepts(familiar);
    }
    const bool expected = edge.openssl_accepts();
    CHECK(accepts(ed25519_key(ours, edge.key)) == expected);
    CHECK(accepts(familiar) == expected);
  }
  CHECK(ours.count("ed25519-verify") == 2 * cases.size() + 64 * familiar_keys.size());
  CHECK(ours.count("prepared-verify") > cases.size() / 4);
}

TEST_CASE("Ed25519 signatures are OpenSSL's, byte for byte", "[25519]") {
  const Library& ours = Library::shared();
  std::mt19937 random(8032);
  // The lengths pass the ends of two blocks in each hash.
  constexpr std::size_t lengths = 260;
  CHECK(ours.counted("ed25519-sign", [&] {
    for (std::size_t length = 0; length < lengths; ++length) {
      const Bytes seed = length < 2 ? Bytes(32, length == 0 ? 0 : 0xff) : random_bytes(random, 32);
      const Bytes message = random_bytes(random, length);
      const auto story = [&](OSSL_LIB_CTX* library) {
        const Pkey key = raw_private_key(library, "ED25519", seed);
        return public_key_of(key) + sign_message(library, key, nullptr, message).value();
      };
      CHECK(story(ours) == story(stock));
    }
  }) == lengths);
}

TEST_CASE("Ed25519 signs as OpenSSL does with a wrong public half, or little room", "[25519]") {
  const std::size_t room = GENERATE(0U, 63U, 64U, 65U);
  const Bytes half(32, 9);
  const auto story = [&](OSSL_LIB_CTX* library) {
    const Pkey key = import_raw(library, "ED25519", {octets("priv", half), octets("pub", half)},
                                EVP_PKEY_KEYPAIR);
    const DigestContext context(EVP_MD_CTX_new());
    REQUIRE(EVP_DigestSignInit_ex(context.get(), nullptr, nullptr, library, nullptr, key.get(),
                                  nullptr) == 1);
    Bytes signature(room, 0xaa);
    std::size_t size = room;
    ERR_clear_error();
    const int result = EVP_DigestSign(context.get(), room != 0 ? signature.data() : nullptr, &size,
                                      half.data(), half.size());
    return std::tuple(result, size, signature, take_error());
  };
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("Ed25519 keys sign and verify, whether generated or read") {
  const Library& ours = Library::shared();
  const Pkey generated(EVP_PKEY_Q_keygen(ours, nullptr, "ED25519"));
  REQUIRE(provider_of(generated) == "sternmul");
  const Pkey read = read_key(ours, der_of(generated));
  const Bytes message{1, 2, 3};
  const Bytes signature = sign_message(stock, read, nullptr, message).value();
  for (const Pkey* key : {&generated, &read}) {
    CHECK(sign_message(ours, *key, nullptr, message) == signature);
    CHECK(ours.counted("ed25519-verify", [&] {
      CHECK(verify_message(ours, *key, nullptr, message, signature) == 1);
      CHECK(verify_message(ours, *key, nullptr, {}, signature) == 0);
    }) == 2);
    CHECK(verify_message(ours, *key, nullptr, message, signature + Bytes{0}) == 0);
    CHECK(verify_message(ours, *key, nullptr, message, Bytes(63)) == 0);
  }
  CHECK_FALSE(sign_message(ours, generated, "SHA512", message));
  CHECK_FALSE(sign_message(ours, ed25519_key(ours, public_key_of(read)), nullptr, message));
}

}  // namespace
}  // namespace sternmul::test::evp
