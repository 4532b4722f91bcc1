// OpenSSL's encoders, given a key of ours.
#include <openssl/encoder.h>

#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

/// Empty on failure.
Bytes pem_of(const Pkey& key, int selection, const char* structure) {
  const Owned<OSSL_ENCODER_CTX, OSSL_ENCODER_CTX_free> encoder(
      checked(OSSL_ENCODER_CTX_new_for_pkey(key.get(), selection, "PEM", structure, nullptr)));
  Bytes pem(1000);
  std::uint8_t* cursor = pem.data();
  std::size_t room = pem.size();
  if (OSSL_ENCODER_to_data(encoder.get(), &cursor, &room) == 0) return {};
  pem.resize(pem.size() - room);
  return pem;
}

TEST_CASE("An encoder needs the domain parameters selected, as the manual says", "[encoders]") {
  const Pkey key = generate(Library::shared(), GENERATE("prime256v1", "secp224r1"));
  const Pkey model = read_key(stock, der_of(key));
  const int part = GENERATE(OSSL_KEYMGMT_SELECT_PUBLIC_KEY, OSSL_KEYMGMT_SELECT_PRIVATE_KEY,
                            OSSL_KEYMGMT_SELECT_KEYPAIR);
  const bool is_public = part == OSSL_KEYMGMT_SELECT_PUBLIC_KEY;
  const char* structure = is_public ? "SubjectPublicKeyInfo" : "PrivateKeyInfo";
  const Bytes expected = pem_of(model, part, structure);
  REQUIRE(!expected.empty());
  CHECK(pem_of(key, is_public ? EVP_PKEY_PUBLIC_KEY : EVP_PKEY_KEYPAIR, structure) == expected);
  CHECK(pem_of(key, part, structure).empty());
}

}  // namespace
}  // namespace sternmul::test::evp
