// In an ASYNC job, whose stack is small, OpenSSL does the arithmetic.
#include <sternmul/openssl.h>

#include "support/catch.hpp"
#include "support/evp/job.hpp"

namespace sternmul::test::evp {
namespace {

TEST_CASE("A job multiplies", "[jobs]") {
  const EcGroup owner = group_named(GENERATE(from_range(our_curves)));
  const EC_GROUP* group = owner.get();
  const EC_POINT* g = EC_GROUP_get0_generator(group);
  const Bignum k = bignum(Bytes(30, 0x35));
  const Bignum twice_k = bignum(Bytes(30, 0x6a));
  const EcPoint result(EC_POINT_new(group));
  const auto product_of = [&](const auto& multiply) {
    checked(EC_POINT_set_to_infinity(group, result.get()));
    REQUIRE(in_job(multiply) == 1);
    return encode(group, result.get());
  };
  checked(EC_POINT_mul(group, result.get(), twice_k.get(), nullptr, nullptr, nullptr));
  const Bytes expected = encode(group, result.get());

  for (const auto mul : {sternmul_EC_POINT_mul, sternmul_EC_POINT_mul_vartime}) {
    CHECK(product_of([&] { return mul(group, result.get(), k.get(), g, k.get(), nullptr); }) ==
          expected);
  }
  std::array points{g, g};
  std::array<const BIGNUM*, 2> scalars{k.get(), k.get()};
  CHECK(product_of([&] {
          return sternmul_EC_POINTs_mul_vartime(group, result.get(), nullptr, points.size(),
                                                points.data(), scalars.data(), nullptr);
        }) == expected);
}

TEST_CASE("A job verifies a batch", "[jobs]") {
  const Pkey key = generate(nullptr, GENERATE(from_range(our_curves)));
  const Bytes digest(32, 1);
  const Bytes der = sign(nullptr, key, digest).value();
  std::vector claims(9, sternmul_ECDSA_claim{key.get(), digest.data(), 32, der.data(), der.size()});
  --claims[1].digest_len;
  --claims[2].signature_len;
  std::vector<int> results(claims.size());
  CHECK(in_job([&] {
          return sternmul_ECDSA_verify_batch_vartime(claims.data(), claims.size(), results.data(),
                                                     nullptr, nullptr);
        }) == 0);
  CHECK(results == std::vector{1, 0, -1, 1, 1, 1, 1, 1, 1});
}

}  // namespace
}  // namespace sternmul::test::evp
