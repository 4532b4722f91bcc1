// ECDSA key recovery on inputs that random signatures never reach.
#include "check.hpp"
#include "hard_values.hpp"
#include "support/vectors/secp256k1_vectors.hpp"

namespace sternmul::test {
namespace {

Item recovery_of(const Subject& curve, const mpz_class& z, const mpz_class& r, const mpz_class& s,
                 unsigned id) {
  const std::size_t size = curve.order_bytes;
  return {.digest = to_bytes(z << (8 * size - bit_count(curve.n)), size),
          .signature = to_bytes(r, size) + to_bytes(s, size),
          .recovery_id = id};
}

/// The recovery that starts from this point.
Item recovery_from(const Subject& curve, const Bytes& point, const mpz_class& z,
                   const mpz_class& s) {
  const mpz_class x = oracle_of(curve).x_of(point);
  return recovery_of(curve, z, x % curve.n, s, (x >= curve.n ? 2U : 0U) + point.back() % 2U);
}

/// The item has this status, alone and in each lane. A key that it gives verifies it.
void check_recovery(const Subject& curve, const Item& item, Status status) {
  INFO(curve.name << " " << to_text(item));
  Oracle& oracle = oracle_of(curve);
  const Outcome expected = oracle.expected({Op::recover}, {item})[0];
  REQUIRE(expected.status == status);
  if (status == Status::ok) {
    REQUIRE(oracle.verify({.p = expected.bytes, .digest = item.digest, .signature = item.signature},
                          {}));
  }
  check(curve, {Op::recover}, {item}, {expected});

  const std::size_t lanes = lane_count_of(curve.backend());
  const Item ordinary = recovery_from(curve, oracle.generator(), 3, 5);
  Items items(lanes * lanes, ordinary);
  Outcomes outcomes(items.size(), oracle.expected({Op::recover}, {ordinary})[0]);
  for (std::size_t i = 0; i < items.size(); i += lanes + 1) {
    items[i] = item;
    outcomes[i] = expected;
  }
  check(curve, {Op::recover, Way::batch}, items, outcomes);
}

}  // namespace

TEST_CASE("recovery refuses what gives no key, and says why", "[sweep]") {
  for (const Subject& curve : curves()) {
    if (!curve.is_weierstrass()) continue;
    const mpz_class& n = curve.n;
    const mpz_class r = oracle_of(curve).x_of(point_near(curve, 1, 1));
    const auto refuses = [&](Status status, const mpz_class& first, const mpz_class& second,
                             unsigned id) {
      check_recovery(curve, recovery_of(curve, 7, first, second, id), status);
    };
    for (const mpz_class& wrong : Scalars{0, n, n + r, two_to(8 * curve.order_bytes) - 1}) {
      refuses(Status::scalar_out_of_range, wrong, 1, 0);
      refuses(Status::scalar_out_of_range, r, wrong, 1);
    }
    // r + n is p, or a point's x only modulo p or modulo a power of two.
    refuses(Status::coordinate_out_of_range, curve.p - n, 1, 2);
    refuses(Status::coordinate_out_of_range, curve.p - n + r, 1, 3);
    refuses(Status::coordinate_out_of_range, two_to(bit_count(n)) - n + r, 1, 2);
    refuses(Status::coordinate_out_of_range, n - 1, 1, 3);
    refuses(Status::coordinate_out_of_range, r, 1, 4);
    refuses(Status::coordinate_out_of_range, r, 1, ~0U);
    for (const unsigned id : {1U, 2U}) {
      const mpz_class offset = id / 2 * n;
      mpz_class x = offset + 1;
      while (oracle_of(curve).x_of(point_near(curve, x, 1)) == x) ++x;
      refuses(Status::not_on_curve, x - offset, 1, id);
    }
  }
}

TEST_CASE("recovery with an x past the order, and a digest of 0 or n", "[lanes]") {
  for (const Subject& curve : curves()) {
    if (!curve.is_weierstrass()) continue;
    const Bytes past = point_near(curve, curve.n + 1, 1);
    const Bytes last = point_near(curve, curve.p - 1, -1);
    check_recovery(curve, recovery_from(curve, past, 0, curve.n - 1), Status::ok);
    check_recovery(curve, recovery_from(curve, oracle_of(curve).negate(last), curve.n, 2),
                   Status::ok);
  }
}

TEST_CASE("recovery where s R and z G are equal, opposite or neighbours", "[sweep]") {
  for (const Subject& curve : curves()) {
    if (!curve.is_weierstrass()) continue;
    Sampler sampler(curve, 21);
    for (const mpz_class& nonce : Scalars{1, sampler.scalar()}) {
      const Bytes point = oracle_of(curve).mul_base(nonce);
      const mpz_class s = sampler.scalar();
      const auto with_digest = [&](const mpz_class& z) {
        return recovery_from(curve, point, residue(z, curve.n), s);
      };
      check_recovery(curve, with_digest(s * nonce), Status::identity_result);
      check_recovery(curve, with_digest(-s * nonce), Status::ok);
      check_recovery(curve, with_digest(s * nonce + 1), Status::ok);
    }
  }
}

TEST_CASE("recovery finds the signer from a digest of any length") {
  for (const Subject& curve : curves()) {
    if (!curve.is_weierstrass()) continue;
    Oracle& oracle = oracle_of(curve);
    Sampler sampler(curve, 22);
    Item item{.k = sampler.scalar(), .l = sampler.scalar()};
    item.recovery_id = oracle.mul_base(item.l).back() % 2U;
    Items items;
    for (const std::size_t length : {1UL, 20UL, curve.order_bytes, curve.order_bytes + 1, 200UL}) {
      item.digest = sampler.bytes(length);
      item.signature = oracle.expected({Op::sign}, {item})[0].bytes;
      items.push_back(item);
    }
    for (const Route& route : routes_of(curve, {Op::recover})) {
      check(curve, route, items, Outcomes(items.size(), {oracle.mul_base(item.k)}));
    }
  }
}

TEST_CASE("tiny-secp256k1's recoveries", "[vectors]") {
  STERNMUL_NEEDS_CURVE(curve, "secp256k1");
  const std::unique_ptr<Oracle> oracle = libsecp256k1_oracle();
  Items items;
  Outcomes keys;
  for (const vectors::Recovery& vector : vectors::secp256k1_recoveries()) {
    const Item item{
        .digest = vector.digest, .signature = vector.signature, .recovery_id = vector.id};
    if (vector.private_key.empty()) {
      const Status cause = oracle->expected({Op::recover}, {item})[0].status;
      CHECK(cause != Status::ok);
      check_recovery(curve, item, cause);
    } else {
      items.push_back(item);
      keys.push_back({oracle->mul_base(to_integer(vector.private_key))});
    }
  }
  check(curve, {Op::recover}, items, keys);
  for (std::size_t lane = 0; lane < lane_count_of(curve.backend()); ++lane) {
    check(curve, {Op::recover, Way::batch}, items, keys);
    std::rotate(items.begin(), items.begin() + 1, items.end());
    std::rotate(keys.begin(), keys.begin() + 1, keys.end());
  }
}

}  // namespace sternmul::test
