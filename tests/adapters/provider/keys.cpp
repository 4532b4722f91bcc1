// Keys behave as the default provider's do.
#include <set>

#include <openssl/param_build.h>

#include "adapters/openssl/pairing_groups.hpp"
#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

/// `make` gets a library, and returns a key.
void check_same_key(const auto& make) {
  const Library& ours = Library::shared();
  ERR_clear_error();
  const Pkey expected = make(stock);
  const auto expected_facts = portrait(stock, expected);
  const Pkey key = make(ours);
  if (key) CHECK(provider_of(key) == "sternmul");
  auto facts = portrait(ours, key);
  for (const auto& fact : expected_facts) {
    CAPTURE(fact.first);
    CHECK(facts[fact.first] == fact.second);
  }
}

void check_same_import(const char* curve, const Bytes& public_key, const Bytes& private_key = {},
                       const Params& options = {}) {
  CAPTURE(curve, hex_of(public_key), hex_of(private_key));
  check_same_key([&](OSSL_LIB_CTX* library) {
    return import_key(library, curve, public_key, private_key, options);
  });
}

Bytes in_form(const char* curve, const Bytes& point, point_conversion_form_t form) {
  const EcGroup group = group_named(curve);
  return encode(group.get(), decode(group.get(), point).get(), form);
}

TEST_CASE("An imported key is the default provider's on every curve") {
  const auto check = [](const char* curve) {
    const Pkey pair = generate(stock, curve);
    check_same_import(curve, public_key_of(pair), private_key_of(pair));
    check_same_import(curve, public_key_of(pair));
  };
  for (const char* curve : our_curves) check(curve);
  for (const char* curve : other_curves) check(curve);
}

TEST_CASE("A pairing group has no name, and its explicit keys are the host's work", "[pairing]") {
  const Library& ours = Library::shared();
  for (const PairingParameters& curve : pairing_parameters) {
    CAPTURE(curve.name);
    const Bytes generator = bytes_from_hex(curve.generator);
    CHECK(!import_key(ours, curve.name, generator));
    ERR_clear_error();

    const Owned<OSSL_PARAM_BLD, OSSL_PARAM_BLD_free> list(OSSL_PARAM_BLD_new());
    std::vector<Bignum> integers;
    const auto push = [&](const char* name, const char* hex) {
      integers.push_back(bignum(bytes_from_hex(hex)));
      checked(OSSL_PARAM_BLD_push_BN(list.get(), name, integers.back().get()));
    };
    push("p", curve.p);
    push("a", "00");
    push("b", curve.b);
    push("order", curve.order);
    push("cofactor", curve.cofactor);
    push("priv", "01");
    checked(OSSL_PARAM_BLD_push_utf8_string(list.get(), "field-type", "prime-field", 0));
    for (const char* name : {"generator", "pub"}) {
      checked(
          OSSL_PARAM_BLD_push_octet_string(list.get(), name, generator.data(), generator.size()));
    }
    const Owned<OSSL_PARAM, OSSL_PARAM_free> params(OSSL_PARAM_BLD_to_param(list.get()));
    const auto imported = [&](OSSL_LIB_CTX* library) {
      const PkeyContext context(EVP_PKEY_CTX_new_from_name(library, "EC", nullptr));
      EVP_PKEY* key = nullptr;
      REQUIRE(EVP_PKEY_fromdata_init(context.get()) == 1);
      EVP_PKEY_fromdata(context.get(), &key, EVP_PKEY_KEYPAIR, params.get());
      return Pkey(key);
    };
#ifdef OPENSSL_NO_EC_EXPLICIT_CURVES
    CHECK((!imported(stock) && !imported(ours)));
    ERR_clear_error();
#else
    REQUIRE((imported(stock) && imported(ours)));
    const Bytes digest(32, 3);
    Bytes signature;
    CHECK(ours.counted("ecdsa-sign",
                       [&] { signature = sign(ours, imported(ours), digest).value(); }) == 0);
    CHECK(verify(stock, imported(stock), digest, signature) == 1);
    CHECK(ours.counted("ecdsa-verify",
                       [&] { CHECK(verify(ours, imported(ours), digest, signature) == 1); }) == 0);
#endif
  }
}

TEST_CASE("Odd and bad keys are taken or refused as the default provider does") {
  const char* curve = "prime256v1";
  const Pkey pair = generate(stock, curve);
  const Bytes q = public_key_of(pair);
  const Bytes d = private_key_of(pair);
  const Bytes order = bytes_of(EC_GROUP_get0_order(group_named(curve).get()));
  Bytes off_curve = q;
  off_curve.back() ^= 1;

  for (const char* name : {"P-256", "PRIME256V1", "secp256r1", "SM2", "none", ""}) {
    check_same_import(name, q);
  }
  for (const Bytes& point :
       {Bytes{}, Bytes{0}, Bytes{4}, off_curve, q + Bytes{0}, Bytes{2} + Bytes(32, 0xff)}) {
    check_same_import(curve, point);
  }
  for (const Bytes& scalar : {Bytes{0}, Bytes{1}, order, Bytes(8) + d, Bytes{1} + order}) {
    check_same_import(curve, q, scalar);
  }
  check_same_import(curve, {}, d);

  int zero = 0;
  int one = 1;
  for (const OSSL_PARAM& option :
       {text("encoding", "explicit"), text("encoding", "other"), text("group-check", "named-nist"),
        text("point-format", "other"), text("unknown", "x"),
        OSSL_PARAM_construct_int("include-public", &zero),
        OSSL_PARAM_construct_int("use-cofactor-flag", &one),
        OSSL_PARAM_construct_int("decoded-from-explicit", &one)}) {
    CAPTURE(option.key);
    check_same_import(curve, q, d, {option});
  }
}

TEST_CASE("A point is read by its first byte, whatever its label says", "[portable]") {
  const Library& ours = Library::shared();
  const Pkey pair = generate(stock, "prime256v1");
  const Bytes digest(32, 3);
  const Bytes signature = sign(stock, pair, digest).value();
  const Bytes point = in_form("prime256v1", public_key_of(pair),
                              GENERATE(POINT_CONVERSION_COMPRESSED, POINT_CONVERSION_UNCOMPRESSED,
                                       POINT_CONVERSION_HYBRID));
  const Params label{text("point-format", GENERATE("compressed", "uncompressed", "hybrid"))};
  const auto imported = [&](OSSL_LIB_CTX* library) {
    return import_key(library, "prime256v1", point, {}, label);
  };
  const auto assigned = [&](OSSL_LIB_CTX* library) {
    Pkey key(EVP_PKEY_new());
    REQUIRE(EVP_PKEY_copy_parameters(key.get(), imported(library).get()) == 1);
    REQUIRE(EVP_PKEY_set1_encoded_public_key(key.get(), point.data(), point.size()) == 1);
    return key;
  };
  check_same_key(imported);
  check_same_key(assigned);
  check_same_key(
      [&](OSSL_LIB_CTX* library) { return Pkey(EVP_PKEY_dup(imported(library).get())); });
  CHECK(ours.counted("ecdsa-verify", [&] {
    CHECK(verify(ours, imported(ours), digest, signature) == 1);
    CHECK(verify(ours, assigned(ours), digest, signature) == 1);
  }) == 2 * ours.share_on("prime256v1"));
}

TEST_CASE("A peer's share that is no finite point gives no secret") {
  const Library& ours = Library::shared();
  const Pkey key = generate(ours, "prime256v1");
  const Bytes share = GENERATE(Bytes{0}, Bytes{4} + Bytes(64, 1), Bytes{4});
  const auto assign = [&](const Pkey& peer) {
    return EVP_PKEY_set1_encoded_public_key(peer.get(), share.data(), share.size());
  };
  const Pkey peer = import_key(ours, "prime256v1", {});
  CHECK(assign(peer) == assign(import_key(stock, "prime256v1", {})));
  CHECK(EVP_PKEY_public_check(context_for(ours, peer).get()) <= 0);
  const PkeyContext exchange = context_for(ours, key);
  REQUIRE(EVP_PKEY_derive_init(exchange.get()) == 1);
  CHECK(EVP_PKEY_derive_set_peer(exchange.get(), peer.get()) <= 0);
}

TEST_CASE("Generated keys are ours, valid and fresh") {
  const Library& ours = Library::shared();
  const char* curve = GENERATE(from_range(our_curves));
  CAPTURE(curve);
  Pkey key;
  std::set<Bytes> private_keys;
  int longest = 0;
  CHECK(ours.counted("keygen", [&] {
    for (int i = 0; i < 120; ++i) {
      key = generate(ours, curve);
      const Bytes scalar = *private_keys.insert(private_key_of(key)).first;
      longest = std::max(longest, BN_num_bits(bignum(scalar).get()));
    }
  }) == 120);
  CHECK(private_keys.size() == 120);
  CHECK(longest >= EVP_PKEY_get_bits(key.get()) - 1);
  CHECK(EVP_PKEY_pairwise_check(context_for(stock, read_key(stock, der_of(key))).get()) == 1);

  EVP_PKEY* sibling = nullptr;
  const PkeyContext from_template = context_for(ours, key);
  REQUIRE(EVP_PKEY_keygen_init(from_template.get()) == 1);
  CHECK(ours.counted("keygen", [&] { EVP_PKEY_keygen(from_template.get(), &sibling); }) == 1);
  const Pkey owned(sibling);
  CHECK(EVP_PKEY_parameters_eq(key.get(), sibling) == 1);
  CHECK(EVP_PKEY_eq(key.get(), sibling) == 0);
}

TEST_CASE("Generation keeps the curves and options that we leave to the default provider") {
  const Library& ours = Library::shared();
  const char* curve = GENERATE("prime256v1", "sect163k1");
  const OSSL_PARAM option = GENERATE(text("encoding", "explicit"), text("encoding", "named_curve"),
                                     text("point-format", "compressed"));
  const auto parameters_of = [&](OSSL_LIB_CTX* library) {
    const PkeyContext from_template = context_for(library, generate(library, curve, {option}));
    EVP_PKEY* sibling = nullptr;
    REQUIRE(EVP_PKEY_keygen_init(from_template.get()) == 1);
    REQUIRE(EVP_PKEY_keygen(from_template.get(), &sibling) == 1);
    Pkey parameters(EVP_PKEY_new());
    REQUIRE(EVP_PKEY_copy_parameters(parameters.get(), Pkey(sibling).get()) == 1);
    return parameters;
  };
  check_same_key(parameters_of);
  CHECK_THROWS(generate(ours, "none"));
}

TEST_CASE("Keys compare and convert across providers") {
  const Library& ours = Library::shared();
  const Pkey key = generate(ours, GENERATE("secp384r1", "secp224r1"));
  const Pkey read = read_key(stock, der_of(key));
  REQUIRE(provider_of(read) == "default");
  CHECK(EVP_PKEY_eq(key.get(), read.get()) == 1);
  CHECK(EVP_PKEY_eq(read.get(), key.get()) == 1);
  CHECK(EVP_PKEY_parameters_eq(key.get(), generate(ours, "prime256v1").get()) == 0);

  const Pkey legacy(EVP_PKEY_new());
  REQUIRE(EVP_PKEY_assign_EC_KEY(legacy.get(), EVP_PKEY_get1_EC_KEY(key.get())) == 1);
  const Bytes digest(32, 1);
  CHECK(verify(stock, read, digest, sign(ours, legacy, digest).value()) == 1);
}

TEST_CASE("The parameters that may be imported are listed before any key exists") {
  const Library ours;
  const PkeyContext context(EVP_PKEY_CTX_new_from_name(ours, "EC", nullptr));
  const OSSL_PARAM* listed = EVP_PKEY_fromdata_settable(context.get(), EVP_PKEY_KEYPAIR);
  CHECK(OSSL_PARAM_locate_const(listed, OSSL_PKEY_PARAM_PRIV_KEY) != nullptr);
}

TEST_CASE("An Ed25519 key is the default provider's") {
  const Bytes seed(32, 7);
  check_same_key([&](OSSL_LIB_CTX* library) { return ed25519_key(library, seed); });
  check_same_key([&](OSSL_LIB_CTX* library) {
    const Pkey key(EVP_PKEY_new_raw_private_key_ex(library, "ED25519", nullptr, seed.data(), 32));
    return Pkey(EVP_PKEY_dup(key.get()));
  });
}

}  // namespace
}  // namespace sternmul::test::evp
