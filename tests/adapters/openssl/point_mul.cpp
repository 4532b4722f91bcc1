#include <sternmul/openssl.h>

#include <random>

#include <openssl/obj_mac.h>

#include "pairing_groups.hpp"
#include "support/catch.hpp"
#include "support/evp/evp.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test::evp {
namespace {

constexpr std::array drop_ins{sternmul_EC_POINT_mul, sternmul_EC_POINT_mul_vartime};

Bignum random_integer(std::size_t size) {
  static std::mt19937 random(2021);
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
  return bignum(bytes);
}

Bignum negated(const Bignum& integer) {
  Bignum copy(BN_dup(integer.get()));
  BN_set_negative(copy.get(), 1 - BN_is_negative(copy.get()));
  return copy;
}

EcPoint product(const EC_GROUP* group, const BIGNUM* n, const EC_POINT* q, const BIGNUM* m) {
  EcPoint point(EC_POINT_new(group));
  REQUIRE(EC_POINT_mul(group, point.get(), n, q, m, nullptr) == 1);
  return point;
}

EcPoint random_point(const EC_GROUP* group) {
  return product(group, random_integer(16).get(), nullptr, nullptr);
}

void check_product(const EC_GROUP* group, const BIGNUM* n, const EC_POINT* q, const BIGNUM* m) {
  const Bytes expected = encode(group, product(group, n, q, m).get());
  for (const auto mul : drop_ins) {
    const EcPoint result(EC_POINT_dup(EC_GROUP_get0_generator(group), group));
    REQUIRE(mul(group, result.get(), n, q, m, nullptr) == 1);
    CHECK(encode(group, result.get()) == expected);
    if (q == nullptr) continue;
    const EcPoint aliased(EC_POINT_dup(q, group));
    REQUIRE(mul(group, aliased.get(), n, aliased.get(), m, BnContext(BN_CTX_new()).get()) == 1);
    CHECK(encode(group, aliased.get()) == expected);
  }
}

/// Zero, small, near the order, all ones, past the limbs and random, with both signs.
std::vector<Bignum> hard_scalars(const EC_GROUP* group) {
  const Bytes order = bytes_of(EC_GROUP_get0_order(group));
  std::vector<Bignum> scalars;
  for (const Bytes& bytes : {Bytes{}, Bytes{1}, Bytes{6}, order, Bytes(order.size(), 0xff)}) {
    scalars.push_back(bignum(bytes));
  }
  checked(BN_sub_word(scalars.emplace_back(bignum(order)).get(), 18));
  checked(BN_add_word(scalars.emplace_back(bignum(order)).get(), 30));
  scalars.push_back(random_integer(order.size()));
  scalars.push_back(random_integer(order.size() + 9));
  for (std::size_t i = scalars.size(); i-- > 1;) scalars.push_back(negated(scalars[i]));
  return scalars;
}

void for_each_group(const auto& check) {
  const auto run = [&](const char* curve) {
    CAPTURE(curve);
    check(group_named(curve).get());
  };
  for (const char* curve : our_curves) run(curve);
  for (const char* curve : other_curves) run(curve);
}

void check_hard_scalars(const EC_GROUP* group) {
  const EcPoint q = random_point(group);
  const auto scalars = hard_scalars(group);
  for (std::size_t i = 0; i < scalars.size(); ++i) {
    CAPTURE(i);
    check_product(group, scalars[i].get(), nullptr, nullptr);
    check_product(group, nullptr, q.get(), scalars[i].get());
    check_product(group, scalars[(i + 5) % scalars.size()].get(), q.get(), scalars[i].get());
  }
}

TEST_CASE("Products equal EC_POINT_mul's for hard scalars") { for_each_group(check_hard_scalars); }

void check_odd_terms(const EC_GROUP* group) {
  const Bignum k = random_integer(20);
  const EC_POINT* generator = EC_GROUP_get0_generator(group);
  const EcPoint infinity = decode(group, {0});
  check_product(group, nullptr, nullptr, nullptr);
  check_product(group, nullptr, generator, nullptr);
  check_product(group, k.get(), generator, nullptr);
  check_product(group, k.get(), nullptr, k.get());
  check_product(group, k.get(), infinity.get(), k.get());
  check_product(group, k.get(), generator, k.get());
  check_product(group, k.get(), generator, negated(k).get());

  const EcPoint projective = random_point(group);
  REQUIRE(EC_POINT_dbl(group, projective.get(), projective.get(), nullptr) == 1);
  check_product(group, nullptr, projective.get(), k.get());
}

TEST_CASE("Missing terms, infinity and colliding terms are as in EC_POINT_mul") {
  for_each_group(check_odd_terms);
}

TEST_CASE("A multiple of infinity or of no point is infinity, where OpenSSL may fail",
          "[portable]") {
  const EcGroup group = group_named(GENERATE(from_range(our_curves)));
  const EcPoint q = GENERATE(false, true) ? decode(group.get(), {0}) : nullptr;
  for (const auto mul : drop_ins) {
    const EcPoint r = random_point(group.get());
    REQUIRE(mul(group.get(), r.get(), nullptr, q.get(), random_integer(20).get(), nullptr) == 1);
    CHECK(encode(group.get(), r.get()) == Bytes{0});
  }
}

TEST_CASE("A group is taken by its parameters and not its name", "[portable]") {
  const Bignum k = random_integer(32);
  const EcGroup group = group_named(GENERATE("prime256v1", "secp256k1", "brainpoolP256t1"));
  SECTION("another generator") {
    const Bignum order(BN_dup(EC_GROUP_get0_order(group.get())));
    REQUIRE(EC_GROUP_set_generator(group.get(), random_point(group.get()).get(), order.get(),
                                   BN_value_one()) == 1);
  }
  SECTION("no name") { EC_GROUP_set_curve_name(group.get(), NID_undef); }
  const EcPoint q = random_point(group.get());
  check_product(group.get(), k.get(), nullptr, nullptr);
  check_product(group.get(), k.get(), q.get(), k.get());
}

TEST_CASE("A group that bears the name and order of one of ours is not mistaken for it") {
  const EcGroup twist = group_named("brainpoolP256t1");
  const Bytes generator = encode(twist.get(), EC_GROUP_get0_generator(twist.get()));
  const Bignum order(BN_dup(EC_GROUP_get0_order(twist.get())));
  EC_GROUP_set_curve_name(twist.get(), NID_undef);
  const EcGroup renamed(EC_GROUP_dup(twist.get()));
  REQUIRE(EC_GROUP_set_generator(renamed.get(), decode(twist.get(), generator).get(), order.get(),
                                 BN_value_one()) == 1);
  EC_GROUP_set_curve_name(renamed.get(), NID_brainpoolP256r1);
  check_product(renamed.get(), nullptr, decode(renamed.get(), generator).get(),
                random_integer(32).get());
}

TEST_CASE("A point outside the subgroup is multiplied by the whole scalar") {
  const EcGroup group = group_named("sect163k1");
  const EcPoint order_two = decode(group.get(), Bytes{4} + Bytes(41) + Bytes{1});
  const Bignum odd(BN_dup(EC_GROUP_get0_order(group.get())));
  const EcPoint result(EC_POINT_new(group.get()));
  REQUIRE(sternmul_EC_POINT_mul_vartime(group.get(), result.get(), nullptr, order_two.get(),
                                        odd.get(), nullptr) == 1);
  CHECK(encode(group.get(), result.get()) == encode(group.get(), order_two.get()));
}

TEST_CASE("A pairing group is multiplied as any other explicit curve", "[pairing]") {
  for (const PairingParameters& curve : pairing_parameters) {
    CAPTURE(curve.name);
    const EcGroup group = explicit_group(curve);
    check_product(group.get(), random_integer(32).get(), random_point(group.get()).get(),
                  random_integer(32).get());
  }
  // (0, 2) has order 3. Our own G1 refuses it, and would reduce the order to 0 and not to 1.
  const EcGroup group = explicit_group(bls12_381_parameters);
  const EcPoint outsider = decode(group.get(), Bytes{4} + Bytes(95) + Bytes{2});
  const EcPoint result(EC_POINT_new(group.get()));
  REQUIRE(sternmul_EC_POINT_mul_vartime(group.get(), result.get(), nullptr, outsider.get(),
                                        EC_GROUP_get0_order(group.get()), nullptr) == 1);
  CHECK(encode(group.get(), result.get()) == encode(group.get(), outsider.get()));
}

TEST_CASE("On a binary curve a point with y = 0 is not its own negative", "[binary]") {
  const EcGroup owned = group_named("sect283r1");
  const EC_GROUP* group = owned.get();
  const Bytes x =
      bytes_from_hex("045ba60b0890874e20f4d4f6cb6909e33e300548c4c55f32d2cc3ce126055c2a0b1b855c");
  const EcPoint point = decode(group, Bytes{4} + x + Bytes(x.size()));
  const EcPoint opposite = decode(group, Bytes{4} + x + x);
  const auto check = [&](const EC_POINT* q, const Bignum& k, const EcPoint& expected) {
    const EcPoint result(EC_POINT_new(group));
    for (const auto mul : drop_ins) {
      REQUIRE(mul(group, result.get(), nullptr, q, k.get(), nullptr) == 1);
      CHECK(encode(group, result.get()) == encode(group, expected.get()));
    }
  };
  // Additions alone give the multiples.
  const EcPoint multiple = decode(group, {0});
  for (std::uint8_t k = 1; k <= 64; ++k) {
    CAPTURE(k);
    REQUIRE(EC_POINT_add(group, multiple.get(), multiple.get(), point.get(), nullptr) == 1);
    check(point.get(), bignum({k}), multiple);
    check(opposite.get(), negated(bignum({k})), multiple);
  }
  check(point.get(), negated(bignum({1})), opposite);
  const Bignum k = random_integer(35);
  check(point.get(), k, product(group, nullptr, point.get(), k.get()));
}

TEST_CASE("Bad arguments are refused with their cause, and the result is left alone",
          "[portable]") {
  const auto mul = drop_ins.at(GENERATE(0U, 1U));
  const EcGroup group = group_named(GENERATE("prime256v1", "secp384r1"));
  const EcGroup other = group_named("brainpoolP384r1");
  const EcPoint stranger = random_point(other.get());
  const EcPoint result = random_point(group.get());
  const Bytes before = encode(group.get(), result.get());
  const BIGNUM* one = BN_value_one();
  const auto refusal = [&](const EC_GROUP* on, EC_POINT* r, const BIGNUM* n, const EC_POINT* q,
                           const BIGNUM* m) {
    ERR_clear_error();
    CHECK(mul(on, r, n, q, m, nullptr) == 0);
    return take_error();
  };
  constexpr int null_parameter = ERR_R_PASSED_NULL_PARAMETER;
  CHECK(refusal(nullptr, result.get(), one, nullptr, nullptr) == null_parameter);
  CHECK(refusal(group.get(), nullptr, one, nullptr, nullptr) == null_parameter);
  CHECK(refusal(group.get(), stranger.get(), one, nullptr, nullptr) == EC_R_INCOMPATIBLE_OBJECTS);
  CHECK(refusal(group.get(), result.get(), one, stranger.get(), one) == EC_R_INCOMPATIBLE_OBJECTS);
  CHECK(refusal(group.get(), result.get(), one, stranger.get(), nullptr) ==
        EC_R_INCOMPATIBLE_OBJECTS);

  const EcPoint off_curve(EC_POINT_new(group.get()));
  EC_POINT_set_Jprojective_coordinates_GFp(group.get(), off_curve.get(), one, one, one, nullptr);
  CHECK(refusal(group.get(), result.get(), one, off_curve.get(), one) ==
        EC_R_POINT_IS_NOT_ON_CURVE);
  CHECK(encode(group.get(), result.get()) == before);

  const EcGroup bare(EC_GROUP_new_curve_GFp(bignum({23}).get(), one, one, nullptr));
  CHECK(refusal(bare.get(), EcPoint(EC_POINT_new(bare.get())).get(), one, nullptr, nullptr) ==
        EC_R_UNDEFINED_GENERATOR);
}

void check_sums(const EC_GROUP* group) {
  const auto scalars = hard_scalars(group);
  const std::array pool{random_point(group), random_point(group), decode(group, {0})};
  std::vector<const EC_POINT*> p;
  std::vector<const BIGNUM*> m;
  for (std::size_t i = scalars.size(); i-- > 0;) {
    p.push_back(pool[i % pool.size()].get());
    m.push_back(scalars[i].get());
  }
  for (const std::size_t count : {std::size_t{0}, std::size_t{1}, std::size_t{2}, p.size()}) {
    for (const BIGNUM* n : {m[7], static_cast<const BIGNUM*>(nullptr)}) {
      const EcPoint expected(EC_POINT_new(group));
      REQUIRE(EC_POINTs_mul(group, expected.get(), n, count, p.data(), m.data(), nullptr) == 1);
      const EcPoint aliased(EC_POINT_dup(p[0], group));
      auto points = p;
      points[0] = aliased.get();
      REQUIRE(sternmul_EC_POINTs_mul_vartime(group, aliased.get(), n, count, points.data(),
                                             m.data(), nullptr) == 1);
      CHECK(encode(group, aliased.get()) == encode(group, expected.get()));
    }
  }
  EC_POINT* r = pool[0].get();
  CHECK(sternmul_EC_POINTs_mul_vartime(group, r, nullptr, 1, nullptr, m.data(), nullptr) == 0);
  m[1] = nullptr;
  CHECK(sternmul_EC_POINTs_mul_vartime(group, r, nullptr, 2, p.data(), m.data(), nullptr) == 0);
  CHECK(take_error() == ERR_R_PASSED_NULL_PARAMETER);
}

TEST_CASE("Sums equal EC_POINTs_mul's") { for_each_group(check_sums); }

TEST_CASE("P-256 gives the same where it goes to OpenSSL's assembly", "[portable]") {
  const EcGroup group = group_named("prime256v1");
  for (const auto check : {check_hard_scalars, check_odd_terms, check_sums}) check(group.get());
}

TEST_CASE("Published multiples and sums, on EC_POINTs", "[vectors]") {
  for (const auto& vector : vectors::base_multiples()) {
    const EcGroup group = group_named(vector.curve);
    const EcPoint r(EC_POINT_new(group.get()));
    for (const auto mul : drop_ins) {
      REQUIRE(mul(group.get(), r.get(), bignum(vector.k).get(), nullptr, nullptr, nullptr) == 1);
      CHECK(encode(group.get(), r.get()) == vector.product);
    }
  }
  for (const auto& vector : vectors::two_scalar_sums()) {
    const EcGroup group = group_named(vector.curve);
    const std::array points{decode(group.get(), vector.p), decode(group.get(), vector.q)};
    const std::array scalars{bignum(vector.x), bignum(vector.y)};
    const EC_POINT* p[] = {points[0].get(), points[1].get()};
    const BIGNUM* m[] = {scalars[0].get(), scalars[1].get()};
    const EcPoint r(EC_POINT_new(group.get()));
    REQUIRE(sternmul_EC_POINTs_mul_vartime(group.get(), r.get(), nullptr, 2, p, m, nullptr) == 1);
    CHECK(EC_POINT_cmp(group.get(), r.get(), decode(group.get(), vector.sum).get(), nullptr) == 0);
  }
}

}  // namespace
}  // namespace sternmul::test::evp
