// ECDSA on inputs that random signatures never reach.
#include "check.hpp"
#include "hard_values.hpp"

namespace sternmul::test {
namespace {

/// Claims whose verdicts follow from how they are made.
class EcdsaClaims {
 public:
  explicit EcdsaClaims(const Subject& curve)
      : curve_(curve), oracle_(oracle_of(curve)), n_(curve.n) {}

  /// A digest that ECDSA reads as e.
  [[nodiscard]] Bytes digest(const mpz_class& e) const {
    return to_bytes(e << (8 * curve_.order_bytes - bit_count(n_)), curve_.order_bytes);
  }

  void add(const Bytes& key, const Bytes& digest, const mpz_class& r, const mpz_class& s,
           bool valid) {
    items_.push_back(
        {.p = key,
         .digest = digest,
         .signature = to_bytes(r, curve_.order_bytes) + to_bytes(s, curve_.order_bytes)});
    verdicts_.push_back(truth(valid));
  }

  /// The claim with this r for which the verifier computes u G + v Q.
  void add_for(const Bytes& key, const mpz_class& u, const mpz_class& v, const mpz_class& r,
               bool valid) {
    const mpz_class s = r * inverse_of(v, n_) % n_;
    add(key, digest(residue(u * s, n_)), r, s, valid);
  }

  /// The same with the right r. None is right if the sum is the identity.
  void add_for(const Bytes& key, const mpz_class& u, const mpz_class& v) {
    const mpz_class r = oracle_.x_of(oracle_.add(oracle_.mul_base(u), oracle_.mul(v, key))) % n_;
    add_for(key, u, v, r != 0 ? r : 1, r != 0);
  }

  /// A claim with this r, under the key that makes the verifier arrive at `point`.
  void add_arriving_at(const Bytes& point, const mpz_class& r, bool valid) {
    add_for(oracle_.add(point, oracle_.mul_base(-5)), 5, 1, r, valid);
  }

  void check_everywhere() const {
    REQUIRE((oracle_.expected({Op::verify}, items_) == verdicts_));
    for (Route route : routes_of(curve_, {Op::verify})) {
      route.width = std::min(route.width, 3);
      check(curve_, route, items_, verdicts_);
    }
    if (curve_.name == "secp256k1") {
      CHECK((libsecp256k1_oracle()->expected({Op::verify}, items_) == verdicts_));
    }
  }

 private:
  const Subject& curve_;
  Oracle& oracle_;
  const mpz_class& n_;
  Items items_;
  Outcomes verdicts_;
};

void for_weierstrass_curves(void (*test)(const Subject&, Oracle&, EcdsaClaims&)) {
  for (const Subject& curve : curves()) {
    if (!curve.is_weierstrass()) continue;
    INFO(curve.name);
    EcdsaClaims claims(curve);
    test(curve, oracle_of(curve), claims);
    claims.check_everywhere();
  }
}

}  // namespace

TEST_CASE("ECDSA checks the range of r and s") {
  for_weierstrass_curves([](const Subject& curve, Oracle& oracle, EcdsaClaims& claims) {
    const mpz_class& n = curve.n;
    // A valid signature with a tiny r and s = r, so that r + n and s + n fit in their bytes.
    const Bytes point = point_near(curve, 1, 1);
    const mpz_class r = oracle.x_of(point);
    const Bytes key = oracle.add(point, oracle.mul_base(-5));
    const Scalars values{0, r, n - r, n, r + n, two_to(8 * curve.order_bytes) - 1};
    for (const mpz_class& first : values) {
      for (const mpz_class& second : values) {
        claims.add(key, claims.digest(5 * r), first, second,
                   first == r && (second == r || second == n - r));
      }
    }
    claims.add(key, claims.digest(0), 0, 0, false);
    // Under the identity, u G alone would have the right x.
    claims.add_for(oracle.identity(), 7, 1, oracle.x_of(oracle.mul_base(7)) % n, false);
  });
}

TEST_CASE("ECDSA reduces x modulo n, and no further", "[lanes]") {
  for_weierstrass_curves([](const Subject& curve, Oracle& oracle, EcdsaClaims& claims) {
    const mpz_class& n = curve.n;
    REQUIRE(curve.p > n);
    for (const Bytes& point : {point_near(curve, n + 1, 1), point_near(curve, curve.p - 1, -1),
                               point_near(curve, n - 1, -1)}) {
      claims.add_arriving_at(point, oracle.x_of(point) % n, true);
      claims.add_arriving_at(point, (oracle.x_of(point) + 1) % n, false);
    }
    // r + n equals x only modulo p, or only modulo a power of two.
    const Bytes small = point_near(curve, 0, 1);
    claims.add_arriving_at(small, oracle.x_of(small) + curve.p - n, false);
    const mpz_class wrapped = oracle.x_of(small) + two_to(bit_count(n)) - n;
    claims.add_arriving_at(small, wrapped, false);
  });
}

TEST_CASE("ECDSA where the two terms are equal, opposite or missing", "[sweep]") {
  for_weierstrass_curves([](const Subject& curve, Oracle& oracle, EcdsaClaims& claims) {
    Sampler sampler(curve, 11);
    const mpz_class random = sampler.scalar();
    for (const mpz_class& log : Scalars{1, -1, 2, sampler.scalar()}) {
      const Bytes key = oracle.mul_base(log);
      for (const mpz_class& v : Scalars{1, curve.n - 2, random}) {
        for (const mpz_class& u : Scalars{0, v * log, -v * log, 1 - v * log})
          claims.add_for(key, u, v);
        // An identity that is mistaken for one of its terms, or for their double.
        claims.add_for(key, -v * log, v, oracle.x_of(oracle.mul(v, key)) % curve.n, false);
        claims.add_for(key, -v * log, v, oracle.x_of(oracle.mul(2 * v, key)) % curve.n, false);
      }
    }
  });
}

TEST_CASE("ECDSA with hard scalars in the place of u and v", "[sweep]") {
  for_weierstrass_curves([](const Subject& curve, Oracle& oracle, EcdsaClaims& claims) {
    Scalars scalars = boundary_scalars(curve);
    const Scalars splitting = splitting_scalars(curve);
    scalars.insert(scalars.end(), splitting.begin(), splitting.end());
    for (const mpz_class& k : scalars) {
      if (k % curve.n != 0) claims.add_for(oracle.generator(), k, k);
    }
  });
}

TEST_CASE("ECDSA signs and verifies digests of any length") {
  for_weierstrass_curves([](const Subject& curve, Oracle& oracle, EcdsaClaims& claims) {
    Sampler sampler(curve, 12);
    const std::size_t size = curve.order_bytes;
    std::vector<Bytes> digests{Bytes(size), Bytes(size, 0xff), claims.digest(curve.n)};
    for (const std::size_t length : {1UL, 20UL, size - 1, size, size + 1, size + 8, 200UL}) {
      digests.push_back(sampler.bytes(length));
    }
    Item item{.k = sampler.scalar(), .l = sampler.scalar()};
    const Bytes key = oracle.mul_base(item.k);
    for (const Bytes& digest : digests) {
      item.digest = digest;
      check(curve, {Op::sign}, {item});
      const Bytes signature = oracle.expected({Op::sign}, {item})[0].bytes;
      const mpz_class r = to_integer(std::span{signature}.first(size));
      const mpz_class s = to_integer(std::span{signature}.last(size));
      claims.add(key, digest, r, s, true);
      claims.add(key, digest + Bytes{1}, r, s, digest.size() >= size);
    }
  });
}

TEST_CASE("ECDSA refuses an empty digest, for which r = s = x(Q) would be a signature") {
  for_weierstrass_curves([](const Subject& curve, Oracle& oracle, EcdsaClaims& claims) {
    const Bytes key = oracle.mul_base(Sampler(curve, 14).scalar());
    const mpz_class x = oracle.x_of(key) % curve.n;
    claims.add(key, {0}, x, x, true);
    claims.add(key, {}, x, x, false);

    const Bytes forgery = to_bytes(x, curve.order_bytes) + to_bytes(x, curve.order_bytes);
    const Item empty{.k = 5, .l = 7, .signature = forgery, .recovery_id = key.back() % 2U};
    Item zero = empty;
    zero.digest = {0};
    const Outcome signature = oracle.expected({Op::sign}, {zero})[0];
    for (const Route& route : routes_of(curve, {Op::sign})) {
      check(curve, route, {zero, empty, zero}, {signature, {{}, Status::bad_length}, signature});
    }
    for (const Route& route : routes_of(curve, {Op::recover})) {
      check(curve, route, {zero, empty, zero},
            {{key}, {oracle.identity(), Status::bad_length}, {key}});
    }
  });
}

TEST_CASE("ECDSA signing with extreme keys and nonces, and its failures") {
  for (const Subject& curve : curves()) {
    if (!curve.is_weierstrass()) continue;
    Oracle& oracle = oracle_of(curve);
    Sampler sampler(curve, 13);
    const mpz_class key = sampler.scalar();
    const Bytes digest = sampler.bytes(32);
    Items items;
    for (const mpz_class& k : boundary_scalars(curve)) {
      items.push_back({.k = k, .l = key, .digest = digest});
      items.push_back({.k = key, .l = k, .digest = digest});
    }
    check(curve, {Op::sign}, items);
    // e = -r d makes s zero.
    const mpz_class e = residue(-oracle.x_of(oracle.mul_base(3)) * key, curve.n);
    check(curve, {Op::sign}, {{.k = key, .l = 3, .digest = EcdsaClaims(curve).digest(e)}},
          {{{}, Status::unusable_nonce}});
  }
}

}  // namespace sternmul::test
