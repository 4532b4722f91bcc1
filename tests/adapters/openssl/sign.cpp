#include <sternmul/openssl.h>

#include <set>

#include <openssl/rand.h>

#include <sternmul/ecmul/curves/p521.hpp>
#include <sternmul/openssl/ecdsa.hpp>

#include "nonce/nonce.hpp"
#include "support/catch.hpp"
#include "support/evp/job.hpp"

namespace sternmul::test::evp {
namespace {

/// Empty on failure.
Bytes our_signature(const Pkey& key, const Bytes& digest, int format = STERNMUL_ECDSA_DER,
                    OSSL_LIB_CTX* library = nullptr, const char* query = nullptr) {
  std::size_t size = 0;
  if (sternmul_ECDSA_sign(key.get(), format, nullptr, &size, nullptr, 0, library, query) == 0) {
    return {};
  }
  Bytes signature(size);
  const int done = sternmul_ECDSA_sign(key.get(), format, signature.data(), &size, digest.data(),
                                       digest.size(), library, query);
  signature.resize(done == 1 ? size : 0);
  return signature;
}

Bytes as_der(ByteSpan signature, int format) {
  if (format == STERNMUL_ECDSA_DER) return {signature.begin(), signature.end()};
  const auto middle = signature.begin() + std::ssize(signature) / 2;
  return der_signature({signature.begin(), middle}, {middle, signature.end()});
}

TEST_CASE("OpenSSL verifies our signatures, which never repeat", "[sign][portable]") {
  const int format = GENERATE(as<int>{}, STERNMUL_ECDSA_DER, STERNMUL_ECDSA_R_S);
  const auto check_curve = [&](const char* curve) {
    CAPTURE(curve, format);
    const Pkey key = generate(nullptr, curve);
    for (const Bytes& digest : {Bytes(20, 1), Bytes(80, 0xff)}) {
      const Bytes signature = our_signature(key, digest, format);
      CHECK(verify(nullptr, key, digest, as_der(signature, format)) == 1);
      CHECK(signature != our_signature(key, digest, format));
      const Bytes order = bytes_of(EC_GROUP_get0_order(group_named(curve).get()));
      if (format == STERNMUL_ECDSA_R_S) CHECK(signature.size() == 2 * order.size());
    }
  };
  for (const char* curve : our_curves) check_curve(curve);
  for (const char* curve : other_curves) check_curve(curve);
  CHECK(take_error() == 0);
}

TEST_CASE("An empty digest is signed, as EVP_PKEY_sign signs it", "[sign][portable]") {
  const char* curve = GENERATE(from_range(our_curves));
  CAPTURE(curve);
  const Pkey key = generate(nullptr, curve);
  REQUIRE(sign(nullptr, key, {}));
  CHECK(verify(nullptr, key, {}, our_signature(key, {})) == 1);

  const std::size_t size = bytes_of(EC_GROUP_get0_order(group_named(curve).get())).size();
  const Bytes digits = private_key_of(key);
  const Bytes secret = Bytes(size - digits.size()) + digits;
  Bytes raw(2 * size);
  const sternmul_ECDSA_raw_request request{secret.data(), nullptr, 0, raw.data()};
  CHECK(sternmul_ECDSA_sign_raw_batch(curve, size, &request, 1, nullptr, nullptr) == 1);
  CHECK(verify(nullptr, key, {}, as_der(raw, STERNMUL_ECDSA_R_S)) == 1);
}

/// Makes OpenSSL's random source give bytes of 9, or fail, while it lasts.
class RiggedRandom {
 public:
  explicit RiggedRandom(bool works) {
    static RAND_METHOD method{};
    method.bytes = [](unsigned char*, int) { return 0; };
    if (works) {
      method.bytes = [](unsigned char* out, int size) { return std::fill_n(out, size, 9), 1; };
    }
    RAND_set_rand_method(&method);
    drain();
  }
  RiggedRandom(const RiggedRandom&) = delete;
  ~RiggedRandom() {
    RAND_set_rand_method(RAND_OpenSSL());
    drain();
  }

 private:
  /// Uses up the hedges that the library drew ahead.
  static void drain() {
    const Bytes key(32, 1);
    Bytes signature(64);
    const sternmul_ECDSA_raw_request request{key.data(), key.data(), 32, signature.data()};
    for (int i = 0; i < 32; ++i) {
      sternmul_ECDSA_sign_raw_batch("P-256", 32, &request, 1, nullptr, nullptr);
    }
    ERR_clear_error();
  }
};

TEST_CASE("The nonce comes from the key, the digest and the random source", "[sign]") {
  const char* curve = GENERATE(from_range(our_curves));
  const EcGroup group = group_named(curve);
  const Bytes order = bytes_of(EC_GROUP_get0_order(group.get()));
  const Bytes secret = Bytes(3) + Bytes(order.size() - 4, 7) + Bytes{1};
  const Pkey key = import_key(nullptr, curve, {}, secret);
  const Bytes digest(32, 5);
  NonceGenerator candidates(order, secret, digest, Bytes(hedge_bytes, 9));
  Bytes nonce = order;
  while (nonce >= order) candidates.next(nonce);
  const EcPoint commitment(checked(EC_POINT_new(group.get())));
  checked(
      EC_POINT_mul(group.get(), commitment.get(), bignum(nonce).get(), nullptr, nullptr, nullptr));
  const Bytes x = encode(group.get(), commitment.get(), POINT_CONVERSION_COMPRESSED);

  const RiggedRandom nines(true);
  const Bytes signature = our_signature(key, digest, STERNMUL_ECDSA_R_S);
  REQUIRE(signature.size() == 2 * order.size());
  CHECK(std::equal(x.begin() + 1, x.end(), signature.begin()));
  Bytes raw(signature.size());
  const sternmul_ECDSA_raw_request request{secret.data(), digest.data(), 32, raw.data()};
  CHECK(sternmul_ECDSA_sign_raw_batch(curve, secret.size(), &request, 1, nullptr, nullptr) == 1);
  CHECK(raw == signature);
}

TEST_CASE("Nothing is signed when the random source fails", "[sign]") {
  const Pkey key = generate(nullptr, "secp256k1");
  const Bytes digest(32, 5);
  const RiggedRandom broken(false);
  CHECK(our_signature(key, digest).empty());
  CHECK(take_error() != 0);
  CHECK_THROWS_AS(ecdsa_sign_hedged(SecretScalar<P521>::from_bytes(digest), digest),
                  std::runtime_error);
  CHECK(take_error() != 0);
}

TEST_CASE("A mixed batch signs every request that is not refused", "[sign]") {
  const int format = GENERATE(as<int>{}, STERNMUL_ECDSA_DER, STERNMUL_ECDSA_R_S);
  std::vector<Pkey> keys;
  for (const char* curve : {"prime256v1", "secp256k1", "prime256v1", "secp224r1"}) {
    keys.push_back(generate(nullptr, curve));
  }
  const Pkey public_only = import_key(nullptr, "P-256", public_key_of(keys[0]));
  const Pkey edwards = ed25519_key(nullptr, Bytes(32));
  constexpr std::size_t count = 270;
  const Bytes blank(72, 0xaa);
  std::vector<Bytes> signatures(count, blank);
  std::vector<Bytes> digests;
  std::vector<sternmul_ECDSA_request> requests;
  for (std::size_t i = 0; i < count; ++i) {
    const Bytes& digest = digests.emplace_back(32, static_cast<std::uint8_t>(i));
    requests.push_back({keys[i % 4].get(), digest.data(), 32, signatures[i].data(), 72});
  }
  std::vector<std::size_t> lengths(count, 7);
  const auto run = [&](std::size_t size) {
    return sternmul_ECDSA_sign_batch(requests.data(), size, format, lengths.data(), nullptr,
                                     nullptr);
  };
  CHECK(run(0) == 1);
  requests[8].key = nullptr;
  requests[9].key = public_only.get();
  requests[10].key = edwards.get();
  requests[11].digest = nullptr;
  requests[12].signature = nullptr;
  requests[13].signature_room = 63;
  CHECK(run(8) == 1);
  CHECK(run(count) == 0);
  CHECK(take_error() == EC_R_BUFFER_TOO_SMALL);
  for (std::size_t i = 0; i < count; ++i) {
    CAPTURE(i);
    if (i >= 8 && i <= 13) {
      CHECK((lengths[i] == 0 && signatures[i] == blank));
    } else {
      const Bytes der = as_der({signatures[i].data(), lengths[i]}, format);
      CHECK(verify(nullptr, keys[i % 4], digests[i], der) == 1);
    }
  }
  CHECK(sternmul_ECDSA_sign_batch(requests.data(), 1, 2, lengths.data(), nullptr, nullptr) == 0);
  CHECK((lengths[0] == 0 && take_error() == ERR_R_PASSED_INVALID_ARGUMENT));
}

TEST_CASE("Signing is refused under properties that EVP refuses", "[sign][policy]") {
  const LibraryContext library(checked(OSSL_LIB_CTX_new()));
  const Pkey key = generate(library.get(), "prime256v1");
  const auto signs_under = [&](const char* query) {
    return !our_signature(key, Bytes(32), STERNMUL_ECDSA_DER, library.get(), query).empty();
  };
  CHECK(!signs_under("fips=yes"));
  CHECK(signs_under("?fips=yes"));
  REQUIRE(EVP_default_properties_enable_fips(library.get(), 1) == 1);
  CHECK(!signs_under(nullptr));
  CHECK(signs_under("-fips"));
  ERR_clear_error();
}

TEST_CASE("A key with an EC_KEY_METHOD of its own signs through it", "[sign][policy]") {
  const Owned<EC_KEY_METHOD, EC_KEY_METHOD_free> token(EC_KEY_METHOD_new(EC_KEY_OpenSSL()));
  EC_KEY_METHOD_set_sign(
      token.get(),
      [](int, const unsigned char*, int, unsigned char* out, unsigned* size, const BIGNUM*,
         const BIGNUM*, EC_KEY*) {
        const Bytes der = der_signature({1}, {2});
        std::ranges::copy(der, out);
        *size = static_cast<unsigned>(der.size());
        return 1;
      },
      nullptr, nullptr);
  const Owned<EC_KEY, EC_KEY_free> held(checked(EC_KEY_new_by_curve_name(NID_secp256k1)));
  checked(EC_KEY_generate_key(held.get()));
  checked(EC_KEY_set_method(held.get(), token.get()));
  const Pkey key(checked(EVP_PKEY_new()));
  checked(EVP_PKEY_set1_EC_KEY(key.get(), held.get()));
  CHECK(our_signature(key, Bytes(32), STERNMUL_ECDSA_R_S) ==
        Bytes(31) + Bytes{1} + Bytes(31) + Bytes{2});
}

TEST_CASE("A job signs with an EVP_PKEY, and is refused a raw key", "[sign][jobs]") {
  const Pkey key = generate(nullptr, GENERATE(from_range(our_curves)));
  const Bytes digest(32, 1);
  CHECK(verify(nullptr, key, digest, in_job([&] { return our_signature(key, digest); })) == 1);
  Bytes signature(64);
  const sternmul_ECDSA_raw_request request{digest.data(), digest.data(), 32, signature.data()};
  CHECK(in_job([&] {
          return sternmul_ECDSA_sign_raw_batch("P-256", 32, &request, 1, nullptr, nullptr);
        }) == 0);
  CHECK(take_error() == ERR_R_PASSED_INVALID_ARGUMENT);
}

TEST_CASE("Raw keys must be in range, and fit their curve", "[sign]") {
  const Bytes digest(32, 1);
  const std::array keys{Bytes(32), Bytes(32, 1),
                        bytes_of(EC_GROUP_get0_order(group_named("P-256").get()))};
  std::vector<Bytes> signatures(3, Bytes(64));
  std::vector<sternmul_ECDSA_raw_request> requests;
  for (std::size_t i = 0; i < 3; ++i) {
    requests.push_back({keys[i].data(), digest.data(), 32, signatures[i].data()});
  }
  const auto refusal = [&](const char* curve, std::size_t size, const std::vector<int>& expected) {
    std::vector<int> results(3, 7);
    CHECK(sternmul_ECDSA_sign_raw_batch(curve, size, requests.data(), 3, results.data(), nullptr) ==
          0);
    CHECK(results == expected);
    return take_error();
  };
  CHECK(refusal("P-256", 32, {0, 1, 0}) == 0);
  CHECK(sternmul_ECDSA_sign_raw_batch("P-256", 32, requests.data(), 3, nullptr, nullptr) == 0);
  CHECK(take_error() == EC_R_INVALID_PRIVATE_KEY);
  CHECK((signatures[0] == Bytes(64) && signatures[1] != Bytes(64) && signatures[2] == Bytes(64)));
  CHECK(refusal("P-384", 32, {-1, -1, -1}) == ERR_R_PASSED_INVALID_ARGUMENT);
  for (const char* curve : {"edwards25519", "BLS12-381-G1", "BN254-G1", "alt_bn128"}) {
    CAPTURE(curve);
    CHECK(refusal(curve, 32, {-1, -1, -1}) == EC_R_UNKNOWN_GROUP);
  }
  CHECK(refusal(nullptr, 32, {-1, -1, -1}) == ERR_R_PASSED_NULL_PARAMETER);
  requests[2].key = nullptr;
  CHECK(refusal("P-256", 32, {-1, -1, -1}) == ERR_R_PASSED_NULL_PARAMETER);
}

TEST_CASE("A SecretScalar signs, alone and in a batch", "[sign]") {
  const Bytes digest(64, 3);
  const auto secret = SecretScalar<P521>::from_bytes(digest);
  const auto point = mul_base(secret).encode();
  const Pkey key = import_key(nullptr, "P-521", {point.bytes().begin(), point.bytes().end()});
  std::set<Bytes> seen;
  const auto is_new_and_valid = [&](const EcdsaSignature<P521>& signature) {
    const Bytes der = as_der(signature.encode(), STERNMUL_ECDSA_R_S);
    return seen.insert(der).second && verify(nullptr, key, digest, der) == 1;
  };
  CHECK(is_new_and_valid(ecdsa_sign_hedged(secret, digest).value()));
  CHECK(ecdsa_sign_hedged(secret, {}).status() == Status::bad_length);
  CHECK(ecdsa_sign_hedged(SecretScalar<P521>{}, digest).status() == Status::scalar_out_of_range);

  std::vector keys(40, secret);
  keys[5] = {};
  const std::vector<ByteSpan> digests(40, digest);
  std::vector<EcdsaSignature<P521>> signatures(40);
  std::vector<Status> statuses(40);
  batch_ecdsa_sign_hedged<P521>(keys, digests, signatures, statuses, Threads{2});
  for (std::size_t i = 0; i < 40; ++i) {
    CHECK(statuses[i] == (i == 5 ? Status::scalar_out_of_range : Status::ok));
    CHECK((i == 5 ? signatures[i] == EcdsaSignature<P521>{} : is_new_and_valid(signatures[i])));
  }
  CHECK(take_error() == 0);
  batch_ecdsa_sign_hedged<P521>({}, {}, {}, {});
  CHECK_THROWS_AS(batch_ecdsa_sign_hedged<P521>(keys, {}, signatures, statuses),
                  std::invalid_argument);
}

}  // namespace
}  // namespace sternmul::test::evp
