// Encodings, the causes for refusing them, and arithmetic on points.
#include "check.hpp"
#include "hard_values.hpp"

namespace sternmul::test {
namespace {

/// Steps one byte until the oracle refuses the encoding.
Bytes first_refused(const Subject& curve, Bytes bytes, std::size_t counter, std::uint8_t step) {
  while (oracle_of(curve).decode(bytes)) bytes[counter] += step;
  return bytes;
}

Bytes little_endian(const mpz_class& value) {
  return to_bytes(value, 32, ByteOrder::little_endian);
}

}  // namespace

TEST_CASE("SEC 1 encodings are refused with their cause") {
  for (const Subject& curve : curves()) {
    if (!curve.is_weierstrass()) continue;
    Oracle& oracle = oracle_of(curve);
    const auto field = [&](const mpz_class& value) { return to_bytes(value, curve.field_bytes); };
    const Bytes point = point_near(curve, 0, 1);
    const mpz_class x = oracle.x_of(point);
    const mpz_class y = to_integer(std::span{point}.last(curve.field_bytes));
    const Bytes both = field(x) + field(y);

    for (const Bytes& bytes :
         {Bytes{}, Bytes{0, 0}, Bytes{2}, Bytes{4} + field(x), Bytes{3} + both, Bytes{0} + both,
          point + Bytes{0}, Bytes(point.begin(), point.end() - 1)}) {
      check_refused(curve, bytes, Status::bad_length);
    }
    for (const Bytes& bytes : {Bytes{1} + field(x), Bytes{5} + both, Bytes{6} + both,
                               Bytes{7} + both, Bytes{0x84} + both}) {
      check_refused(curve, bytes, Status::bad_prefix);
    }
    for (const Bytes& bytes :
         {Bytes{2} + field(x + curve.p), Bytes{3} + field(curve.p),
          Bytes{4} + field(x + curve.p) + field(y), Bytes{4} + field(x) + field(curve.p),
          Bytes{2} + Bytes(curve.field_bytes, 0xff)}) {
      check_refused(curve, bytes, Status::coordinate_out_of_range);
    }
    for (const Bytes& bytes : {Bytes{4} + field(0) + field(0), Bytes{4} + field(x) + field(y ^ 1),
                               Bytes{4} + field(y) + field(x),
                               first_refused(curve, Bytes{3} + field(0), curve.field_bytes, 1)}) {
      check_refused(curve, bytes, Status::not_on_curve);
    }
  }
}

TEST_CASE("edwards25519 and ristretto255 encodings are refused with their cause") {
  STERNMUL_NEEDS_CURVE(edwards, "edwards25519");
  STERNMUL_NEEDS_CURVE(ristretto, "ristretto255");
  const mpz_class sign = two_to(255);
  for (const Subject* curve : {&edwards, &ristretto}) {
    for (const std::size_t size : {0U, 1U, 31U, 33U, 64U})
      check_refused(*curve, Bytes(size), Status::bad_length);
    // ristretto255's s is no coordinate.
    const Status cause =
        curve == &edwards ? Status::coordinate_out_of_range : Status::non_canonical;
    for (mpz_class value = curve->p; value < sign; ++value) {
      check_refused(*curve, little_endian(value), cause);
    }
    check_refused(*curve, first_refused(*curve, little_endian(2), 0, 2), Status::not_on_curve);
  }
  // x = 0 has no negative, and s is never negative.
  check_refused(edwards, little_endian(sign + 1), Status::non_canonical);
  check_refused(edwards, little_endian(sign + edwards.p - 1), Status::non_canonical);
  const mpz_class s = to_integer(oracle_of(ristretto).generator(), ByteOrder::little_endian);
  check_refused(ristretto, little_endian(ristretto.p - s), Status::non_canonical);
  check_refused(ristretto, little_endian(sign + s), Status::non_canonical);
  check_refused(ristretto, little_endian(ristretto.p - 1), Status::not_on_curve);
}

TEST_CASE("random encodings are accepted exactly when the oracle accepts them") {
  for (const Subject& curve : curves()) {
    if (curve.is_pairing_group()) continue;
    Sampler sampler(curve, 8);
    Items items(curve.is_weierstrass() ? 40 : 400);
    for (Item& item : items) {
      const mpz_class x = abs(sampler.below(2) == 0 ? sampler.scalar() : sampler.uneven_scalar());
      const Bytes prefix{static_cast<std::uint8_t>(2 + sampler.below(2))};
      item.bytes =
          curve.is_weierstrass() ? prefix + to_bytes(x, curve.field_bytes) : sampler.bytes(32);
    }
    check(curve, {Op::decode, Way::batch}, items, check_without_causes(curve, {Op::decode}, items));
  }
}

TEST_CASE("hard points encode, decode, add and compare") {
  for (const Subject& curve : curves()) {
    Oracle& oracle = oracle_of(curve);
    std::vector<Bytes> points = hard_points(curve);
    points.push_back(ordinary_point(curve));
    Items singles;
    Items pairs;
    for (const Bytes& p : points) {
      singles.push_back({.p = p, .bytes = p});
      singles.push_back({.p = oracle.negate(p), .bytes = oracle.compress(oracle.negate(p))});
      singles.push_back({.p = p, .bytes = oracle.compress(p)});
      for (const Bytes& q : points) pairs.push_back({.p = p, .q = q});
    }
    for (const Route& route : routes_of(curve, {Op::encode, Op::decode, Op::decode_trusted,
                                                Op::coordinates, Op::negate, Op::in_subgroup})) {
      check(curve, route, singles);
    }
    if (curve.is_short_weierstrass()) {
      Items coordinates;
      for (const Outcome& both : oracle.expected({Op::coordinates}, singles)) {
        coordinates.push_back({.bytes = both.bytes});
      }
      check(curve, {Op::from_coordinates}, coordinates);
    }
    for (const Op op : {Op::add, Op::subtract, Op::running_sum, Op::equal})
      check(curve, {op}, pairs);
  }
}

}  // namespace sternmul::test
