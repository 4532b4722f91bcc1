#include "library.hpp"
#include "support/catch.hpp"
#include "support/ed25519_cases.hpp"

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

TEST_CASE("Ed25519 keys are generated and sign as before") {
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
