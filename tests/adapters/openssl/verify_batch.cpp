#include <sternmul/openssl.h>

#include <deque>

#include "support/catch.hpp"
#include "support/evp/evp.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test::evp {
namespace {

/// Claims, with the bytes that they refer to and the results that they should get.
struct Batch {
  std::deque<Pkey> keys;
  std::deque<Bytes> bytes;
  std::vector<sternmul_ECDSA_claim> claims;
  std::vector<int> expected;

  void add(const Pkey& key, const Bytes& digest, const Bytes& signature, int result) {
    claims.push_back({key.get(), bytes.emplace_back(digest).data(), digest.size(),
                      bytes.emplace_back(signature).data(), signature.size()});
    expected.push_back(result);
  }

  [[nodiscard]] int run() const {
    ERR_clear_error();
    std::vector<int> results(claims.size(), 7);
    const int outcome = sternmul_ECDSA_verify_batch_vartime(claims.data(), claims.size(),
                                                            results.data(), nullptr, nullptr);
    CHECK(results == expected);
    CHECK(take_error() == 0);
    return outcome;
  }
};

TEST_CASE("Each claim of a mixed batch gets EVP_PKEY_verify's result") {
  Batch batch;
  const Bytes digest = digest_of("SHA-384", {1});
  const auto add_curve = [&](const char* curve, const Params& options = {}) {
    const Pkey& key = batch.keys.emplace_back(generate(nullptr, curve, options));
    for (const Bytes& signature : signatures_near(curve, sign(nullptr, key, digest).value())) {
      batch.add(key, digest, signature, verify(nullptr, key, digest, signature));
    }
  };
  for (const char* curve : our_curves) add_curve(curve);
  for (const char* curve : other_curves) add_curve(curve);
  add_curve("prime256v1", {text(OSSL_PKEY_PARAM_EC_ENCODING, "explicit")});
  for (const char* format : {"compressed", "hybrid"}) {
    const Pkey pair = generate(nullptr, "prime256v1");
    const Pkey& key = batch.keys.emplace_back(
        import_key(nullptr, "P-256", public_key_of(pair), {}, {text("point-format", format)}));
    batch.add(key, digest, sign(nullptr, pair, digest).value(), 1);
  }

  const Bytes signature = der_signature({1}, {1});
  batch.add(Pkey(), digest, signature, -1);
  batch.add(batch.keys.emplace_back(import_key(nullptr, "P-256", {})), digest, signature, -1);
  batch.add(batch.keys.emplace_back(ed25519_key(nullptr, Bytes(32))), digest, signature, -1);
  CHECK(batch.run() == 0);
}

TEST_CASE("An empty digest gets EVP_PKEY_verify's result", "[portable]") {
  Batch batch;
  for (const char* curve : our_curves) {
    const Pkey& key = batch.keys.emplace_back(generate(nullptr, curve));
    for (const Bytes& signature : {sign(nullptr, key, {}).value(), signature_of_nothing(curve, key),
                                   sign(nullptr, key, {1}).value()}) {
      batch.add(key, {}, signature, verify(nullptr, key, {}, signature));
    }
  }
  CHECK(std::ranges::count(batch.expected, 1) == 2 * std::ssize(our_curves));
  CHECK(batch.run() == 0);
}

TEST_CASE("A batch of any length is valid only if every claim is") {
  const Pkey key = generate(nullptr, "prime256v1");
  const Bytes digest(32, 1);
  const Bytes signature = sign(nullptr, key, digest).value();
  Batch batch;
  for (const std::size_t count : {0U, 1U, 9U, 1030U}) {
    while (batch.claims.size() < count) batch.add(key, digest, signature, 1);
    CHECK(batch.run() == 1);
  }
  batch.add(key, Bytes(32, 2), signature, 0);
  CHECK(batch.run() == 0);

  int result = 1;
  CHECK(sternmul_ECDSA_verify_batch_vartime(nullptr, 1, &result, nullptr, nullptr) == -1);
  CHECK(result == -1);
  CHECK(take_error() == ERR_R_PASSED_NULL_PARAMETER);
}

TEST_CASE("A batch is refused under properties that EVP refuses", "[policy]") {
  const LibraryContext library(checked(OSSL_LIB_CTX_new()));
  const Pkey key = generate(library.get(), "prime256v1");
  const Bytes digest(32, 1);
  const Bytes signature = sign(library.get(), key, digest).value();
  const sternmul_ECDSA_claim claim{key.get(), digest.data(), 32, signature.data(),
                                   signature.size()};
  const auto result_under = [&](const char* query) {
    int result = 7;
    sternmul_ECDSA_verify_batch_vartime(&claim, 1, &result, library.get(), query);
    return result;
  };
  CHECK(result_under("fips=yes") == -1);
  CHECK(result_under("provider=none") == -1);
  CHECK(result_under("?fips=yes") == 1);
  REQUIRE(EVP_default_properties_enable_fips(library.get(), 1) == 1);
  CHECK(result_under(nullptr) == -1);
  CHECK(result_under("-fips") == 1);
}

TEST_CASE("A batch goes through the application's EC_KEY_METHOD", "[policy]") {
  const Owned<EC_KEY_METHOD, EC_KEY_METHOD_free> strict(EC_KEY_METHOD_new(EC_KEY_OpenSSL()));
  EC_KEY_METHOD_set_verify(
      strict.get(), [](auto...) { return 0; }, nullptr);
  EC_KEY_set_default_method(strict.get());
  const Pkey key = generate(nullptr, "prime256v1");
  const Bytes digest(32, 1);
  Batch batch;
  batch.add(key, digest, sign(nullptr, key, digest).value(), 0);
  CHECK(batch.run() == 0);
  EC_KEY_set_default_method(nullptr);
}

TEST_CASE("NIST's verifications, as one batch", "[vectors]") {
  Batch batch;
  for (const auto& vector : vectors::ecdsa_verifications()) {
    batch.add(batch.keys.emplace_back(import_key(nullptr, vector.curve, vector.public_key)),
              vector.digest, der_signature(vector.r, vector.s), vector.valid ? 1 : 0);
  }
  CHECK(batch.run() == 0);
}

}  // namespace
}  // namespace sternmul::test::evp
