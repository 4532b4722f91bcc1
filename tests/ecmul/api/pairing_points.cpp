#include "pairing_points.hpp"

#include "check.hpp"
#include "support/oracles/pairing_oracle.hpp"

namespace sternmul::test {
namespace {

ComplexInteger random_coordinate(const PairingCurve& curve, Sampler& sampler) {
  return curve.field.reduced(
      {to_integer(sampler.bytes(64)), to_integer(sampler.bytes(curve.degree == 2 ? 64 : 0))});
}

CurvePoint random_point(PairingOracle& oracle, Sampler& sampler) {
  for (;;) {
    if (const auto p = oracle.arithmetic->lift(random_coordinate(oracle.curve, sampler))) return *p;
  }
}

/// The last is of that order, and each is the prime times the one before it.
std::vector<CurvePoint> points_of_order(unsigned prime, PairingOracle& oracle, Sampler& sampler) {
  mpz_class rest = oracle.curve.n * oracle.curve.cofactor;
  while (rest % prime == 0) rest /= prime;
  std::vector<CurvePoint> points;
  while (points.empty()) {
    for (CurvePoint p = oracle.arithmetic->product(rest, random_point(oracle, sampler));
         p != CurvePoint{}; p = oracle.arithmetic->product(prime, p)) {
      points.push_back(p);
      REQUIRE(points.size() < 100);
    }
  }
  return points;
}

void check_outsider(const Subject& group, const CurvePoint& point) {
  PairingOracle& oracle = pairing_oracle_of(group);
  const Bytes p = oracle.encode(point);
  const Outcome refusal{oracle.identity(), Status::not_in_subgroup};
  check_refused(group, p, Status::not_in_subgroup);
  check(group, {Op::decode}, {{.bytes = oracle.compress(p)}}, {refusal});
  check(group, {Op::from_coordinates}, {{.bytes = p}}, {refusal});
  check(group, {Op::decode, Way::batch}, Items(8, {.bytes = p}), Outcomes(8, refusal));
  // With y = 0 it would pass for the identity, so even a trusted file must not hold it.
  const bool has_order_2 = point.y == ComplexInteger{};
  check(group, {Op::decode_trusted, Way::batch}, Items(9, {.bytes = oracle.compress(p)}),
        Outcomes(9, has_order_2 ? refusal : Outcome{p}));
  if (!has_order_2) check(group, {Op::in_subgroup}, {{.p = p}}, {truth(false)});
}

/// By every decoder.
void check_malformed(const Subject& group, const Bytes& bytes, Status cause) {
  check_refused(group, bytes, cause);
  check(group, {Op::decode_trusted, Way::batch}, {{.bytes = bytes}},
        {{oracle_of(group).identity(), cause}});
}

Bytes with_flags(Bytes bytes, unsigned flags) {
  bytes[0] |= static_cast<std::uint8_t>(flags << 5);
  return bytes;
}

/// The flags are 4 for compressed, 2 for infinity and 1 for the larger y.
void check_flags(const Subject& group) {
  const Bytes both = oracle_of(group).generator();
  const Bytes x(both.begin(), both.begin() + std::ssize(both) / 2);
  for (unsigned flags = 0; flags < 8; ++flags) {
    if (flags != 0) check_malformed(group, with_flags(both, flags), Status::bad_flags);
    if (flags != 4 && flags != 5) check_malformed(group, with_flags(x, flags), Status::bad_flags);
    if (flags != 0 && flags != 2) {
      check_malformed(group, with_flags(Bytes(both.size()), flags), Status::bad_flags);
    }
    if (flags < 4 || flags == 7) {
      check_malformed(group, with_flags(Bytes(x.size()), flags), Status::bad_flags);
    }
  }
  check_malformed(group, Bytes(both.size()), Status::not_on_curve);
  // Infinity, with one more bit at either end of any residue.
  for (const Bytes& infinity :
       {with_flags(Bytes(both.size()), 2), with_flags(Bytes(x.size()), 6)}) {
    for (std::size_t start = 0; start < infinity.size(); start += group.field_bytes) {
      Bytes high = infinity;
      Bytes low = infinity;
      high[start] |= start == 0 ? 0x10 : 0x80;
      low[start + group.field_bytes - 1] = 1;
      check_malformed(group, high, Status::bad_flags);
      check_malformed(group, low, Status::bad_flags);
    }
  }
}

/// Each residue of a valid point in turn gains p, becomes p, or gains a bit where flags would be.
void check_large_residues(const Subject& group) {
  PairingOracle& oracle = pairing_oracle_of(group);
  const std::size_t size = group.field_bytes;
  const mpz_class top = two_to(8 * size - 1);
  const Outcome refusal{oracle.identity(), Status::coordinate_out_of_range};
  for (std::size_t start = 0; start < 2 * group.coordinate_bytes; start += size) {
    Bytes valid = oracle.generator();
    const auto own = [&] { return to_integer(ByteSpan{valid}.subspan(start, size)); };
    while (own() + group.p >= top / (group.compresses ? 4 : 1)) {
      valid = oracle.add(valid, oracle.generator());
    }
    for (const mpz_class& value : std::vector<mpz_class>{own() + group.p, group.p, own() + top,
                                                         own() + top / 2, top / 2, 2 * top - 1}) {
      Bytes bytes = valid;
      std::ranges::copy(to_bytes(value, size), &bytes[start]);
      check(group, {Op::from_coordinates}, {{.bytes = bytes}}, {refusal});
      if (group.compresses && start == 0 && value >= top / 4) continue;  // Those are the flags.
      check_malformed(group, bytes, refusal.status);
      if (group.compresses && start < group.coordinate_bytes) {
        check_malformed(group, oracle.compress(bytes), refusal.status);
      }
    }
  }
}

/// Some x = a + c i for which y^2 is real, as 3 a^2 c - c^3 = -Im(b), and then y is real or purely
/// imaginary. And some for which y^2 is purely imaginary, as a^3 - 3 a c^2 = -Re(b).
std::vector<ComplexInteger> x_with_y_squared_on_an_axis(const PairingCurve& curve) {
  std::vector<ComplexInteger> found;
  for (mpz_class part = 1; found.size() < 16; ++part) {
    const auto other_part = [&](const mpz_class& offset) {
      return curve.field
          .root(ComplexInteger{part * part * part + offset} * curve.field.inverse({3 * part}))
          .value();
    };
    if (const auto a = other_part(-curve.b.imaginary); a.imaginary == 0)
      found.push_back({a.real, part});
    if (const auto c = other_part(curve.b.real); c.imaginary == 0) found.push_back({part, c.real});
  }
  return found;
}

}  // namespace

std::vector<unsigned> check_outsiders(const Subject& group) {
  PairingOracle& oracle = pairing_oracle_of(group);
  Sampler sampler(group, 22);
  std::vector<unsigned> primes;
  std::vector<CurvePoint> outsiders;
  mpz_class rest = oracle.curve.cofactor;
  for (unsigned prime = 2; prime < 20000; ++prime) {
    if (rest % prime != 0) continue;
    while (rest % prime == 0) rest /= prime;
    primes.push_back(prime);
    const std::vector<CurvePoint> points = points_of_order(prime, oracle, sampler);
    outsiders.insert(outsiders.end(), points.end() - (points.size() > 1 ? 2 : 1), points.end());
  }
  for (int i = 0; i < 2 && oracle.curve.cofactor > 1; ++i) {
    outsiders.push_back(oracle.arithmetic->product(group.n, random_point(oracle, sampler)));
  }
  const CurvePoint member = oracle.point_of(oracle.mul_base(sampler.scalar()));
  for (const CurvePoint& outsider : outsiders) {
    check_outsider(group, outsider);
    check_outsider(group, oracle.arithmetic->sum(outsider, member));
  }
  return primes;
}

void check_malformed_encodings(const Subject& group) {
  PairingOracle& oracle = pairing_oracle_of(group);
  const std::size_t size = group.coordinate_bytes;
  for (const std::size_t length : {0 * size, std::size_t{1}, size / 2, size - 1, size, size + 1,
                                   2 * size - 1, 2 * size + 1, 4 * size}) {
    for (Bytes bytes : {oracle.identity(), oracle.compress(oracle.generator())}) {
      bytes.resize(length);
      if (length != size || !group.compresses) check_malformed(group, bytes, Status::bad_length);
      check(group, {Op::from_coordinates}, {{.bytes = bytes}},
            {{oracle.identity(), Status::bad_length}});
    }
  }
  if (group.compresses) {
    check_flags(group);
    check(group, {Op::from_coordinates}, {{.bytes = oracle.identity()}},
          {{oracle.identity(), Status::coordinate_out_of_range}});
  }
  check_large_residues(group);

  const auto [x, y] = oracle.point_of(oracle.mul_base(7));
  const ComplexField& field = oracle.curve.field;
  // The last is in a group of order n, on a curve with another b.
  std::vector<CurvePoint> strangers{
      {y, x},
      {x, {}},
      {{}, y},
      {x, {y.real ^ 1, y.imaginary}},
      {field.reduced(x * ComplexInteger{4}), field.reduced(y * ComplexInteger{8})}};
  if (oracle.curve.degree == 2) {
    strangers.push_back({{x.imaginary, x.real}, {y.imaginary, y.real}});
    strangers.push_back({x, {y.imaginary, y.real}});
    strangers.push_back({x, field.reduced({y.real, -y.imaginary})});
  }
  for (const CurvePoint& p : strangers)
    check_malformed(group, oracle.encode(p), Status::not_on_curve);
  if (!group.compresses) return;
  ComplexInteger lonely = x;
  while (oracle.arithmetic->lift(lonely)) ++lonely.real;
  check_malformed(group, with_flags(oracle.bytes_of(lonely), 4), Status::not_on_curve);
}

void check_points_of_the_curve(const Subject& group) {
  PairingOracle& oracle = pairing_oracle_of(group);
  const PairingCurve& curve = oracle.curve;
  Sampler sampler(group, 23);
  std::vector<ComplexInteger> xs;
  if (curve.degree == 2) xs = x_with_y_squared_on_an_axis(curve);
  for (int small = -4; small <= 4; ++small) {
    xs.push_back(curve.field.reduced({small}));
    if (curve.degree == 2) xs.push_back(curve.field.reduced({0, small}));
    xs.push_back(random_coordinate(curve, sampler));
  }
  Items encodings;
  Items points;
  for (const ComplexInteger& x : xs) {
    const std::optional<CurvePoint> p = oracle.arithmetic->lift(x);
    if (p && p->y == ComplexInteger{}) continue;
    for (const unsigned flags : {4U, 5U}) {
      if (group.compresses) encodings.push_back({.bytes = with_flags(oracle.bytes_of(x), flags)});
      if (!p) continue;
      points.push_back({.p = oracle.encode(flags == 4 ? *p : curve.negated(*p))});
      encodings.push_back({.bytes = points.back().p});
    }
  }
  const Outcomes trusted = check_without_causes(group, {Op::decode_trusted, Way::batch}, encodings);
  // One alone stays off the lanes.
  for (std::size_t i = 0; i < encodings.size(); ++i) {
    check(group, {Op::decode_trusted, Way::batch}, {encodings[i]}, {trusted[i]});
  }
  check(group, {Op::decode, Way::batch}, encodings,
        check_without_causes(group, {Op::decode}, encodings));
  for (const Route& route : routes_of(group, {Op::encode, Op::in_subgroup})) {
    check(group, route, points);
  }
}

}  // namespace sternmul::test
