#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

TEST_CASE("Shared secrets are the default provider's, under every option", "[portable]") {
  const Library& ours = Library::shared();
  int cofactor_mode = 1;
  std::size_t length = 50;
  const Bytes info{1, 2, 3};
  const Params kdf{text("kdf-type", "X963KDF"), text("kdf-digest", "SHA256"),
                   OSSL_PARAM_construct_size_t("kdf-outlen", &length)};
  Params kdf_with_info = kdf;
  kdf_with_info.push_back(octets("kdf-ukm", info));
  const Params cofactor{OSSL_PARAM_construct_int("ecdh-cofactor-mode", &cofactor_mode)};

  const auto check = [&](const char* curve, std::uint64_t share) {
    CAPTURE(curve);
    const Pkey key = generate(ours, curve);
    const Pkey peer = read_key(ours, der_of(generate(stock, curve)));
    const auto compare = [&](const Params& options, std::size_t room) {
      const auto expected = derive(stock, key, peer, options, room);
      CHECK(ours.counted("ecdh", [&] {
        CHECK(derive(ours, key, peer, options, room) == expected);
      }) == (expected ? share : 0));
      return expected.has_value();
    };
    for (const Params& options : {Params{}, cofactor, kdf, kdf_with_info})
      CHECK(compare(options, 100));
    CHECK(compare({}, 10));
    CHECK_FALSE(compare(kdf, 49));
    CHECK_FALSE(derive(ours, key, peer, {kdf[0], kdf[2]}));
  };
  for (const char* curve : our_curves) check(curve, ours.share_on(curve));
  for (const char* curve : other_curves) check(curve, 0);
}

TEST_CASE("An exchange with unsuitable keys fails with the default provider's error",
          "[portable]") {
  const Library& ours = Library::shared();
  const Pkey pair = generate(ours, "prime256v1");
  const auto check_refused = [&](const Pkey& key, const Pkey& peer) {
    ERR_clear_error();
    REQUIRE_FALSE(derive(stock, key, peer));
    const int error = take_error();
    CHECK_FALSE(derive(ours, key, peer));
    CHECK(take_error() == error);
  };
  check_refused(pair, generate(ours, "secp256k1"));
  check_refused(pair, generate(ours, "secp224r1"));
  check_refused(pair, import_key(ours, "P-256", {0}));
  check_refused(import_key(ours, "P-256", public_key_of(pair)), pair);

  const PkeyContext lonely = context_for(ours, pair);
  std::size_t size = 0;
  REQUIRE(EVP_PKEY_derive_init(lonely.get()) == 1);
  CHECK(EVP_PKEY_derive(lonely.get(), nullptr, &size) <= 0);
}

TEST_CASE("A derivation keeps its options when the default provider takes over") {
  // We cannot hold this peer, whose private half is out of range.
  const Library& ours = Library::shared();
  const Pkey key = generate(ours, "prime256v1");
  const Pkey peer = import_key(ours, "P-256", public_key_of(key), Bytes{0});
  std::size_t length = 16;
  const Params kdf{text("kdf-type", "X963KDF"), text("kdf-digest", "SHA1"),
                   OSSL_PARAM_construct_size_t("kdf-outlen", &length)};
  CHECK(ours.counted("ecdh", [&] {
    CHECK(derive(ours, key, peer, kdf) == derive(stock, key, key, kdf).value());
  }) == 0);
}

TEST_CASE("One exchange follows its peer from key to key", "[portable]") {
  const Library& ours = Library::shared();
  const Pkey key = generate(ours, "prime256v1");
  const PkeyContext exchange = context_for(ours, key);
  REQUIRE(EVP_PKEY_derive_init(exchange.get()) == 1);
  const auto check_secret = [&](const Pkey& peer) {
    Bytes secret(32);
    std::size_t size = secret.size();
    REQUIRE(EVP_PKEY_derive(exchange.get(), secret.data(), &size) == 1);
    CHECK(secret == derive(stock, peer, key));
  };
  for (int round = 0; round < 2; ++round) {
    const Pkey first = generate(stock, "prime256v1");
    const Pkey peer = import_key(ours, "P-256", public_key_of(first));
    REQUIRE(EVP_PKEY_derive_set_peer(exchange.get(), peer.get()) == 1);
    check_secret(first);
    check_secret(first);
    const Pkey second = generate(stock, "prime256v1");
    const Bytes share = public_key_of(second);
    REQUIRE(EVP_PKEY_set1_encoded_public_key(peer.get(), share.data(), share.size()) == 1);
    check_secret(second);
  }
}

TEST_CASE("A copied exchange outlives the original and its keys", "[portable]") {
  const Library& ours = Library::shared();
  Pkey key = generate(ours, GENERATE("prime256v1", "secp521r1"));
  const Bytes expected = derive(stock, key, key).value();
  PkeyContext original = context_for(ours, key);
  REQUIRE(EVP_PKEY_derive_init(original.get()) == 1);
  REQUIRE(EVP_PKEY_derive_set_peer(original.get(), key.get()) == 1);
  const PkeyContext copy(EVP_PKEY_CTX_dup(original.get()));
  original.reset();
  key.reset();

  std::size_t size = 0;
  REQUIRE(EVP_PKEY_derive(copy.get(), nullptr, &size) == 1);
  Bytes secret(size);
  REQUIRE(EVP_PKEY_derive(copy.get(), secret.data(), &size) == 1);
  CHECK(secret == expected);
}

}  // namespace
}  // namespace sternmul::test::evp
