// The BIP-340 equation. The caller hashes, so a test may choose the challenge.
#include <sternmul/ecmul/bip340.hpp>

#include "check.hpp"
#include "hard_values.hpp"
#include "support/vectors/secp256k1_vectors.hpp"

namespace sternmul::test {
namespace {

/// Claims with their verdicts by the BIP's own steps, on OpenSSL's points.
class SchnorrClaims {
 public:
  const Subject& curve = *curves_named({"secp256k1"}).at(0);
  Oracle& oracle = oracle_of(curve);

  bool add(const mpz_class& key, const mpz_class& e, const mpz_class& r, const mpz_class& s) {
    const std::optional<Bytes> point = lift(key);
    const Bytes sum = point ? commitment(*point, e, s) : oracle.identity();
    const bool valid =
        s < curve.n && sum != oracle.identity() && sum.back() % 2 == 0 && oracle.x_of(sum) == r;
    Bip340Claim& claim = claims_.emplace_back();
    std::ranges::copy(to_bytes(key, 32), claim.key.begin());
    std::ranges::copy(to_bytes(e, 32), claim.digest.begin());
    std::ranges::copy(to_bytes(r, 32) + to_bytes(s, 32), claim.signature.begin());
    verdicts_.push_back(valid ? Verdict::valid : Verdict::invalid);
    return valid;
  }

  /// With the x of s G - e P as r, and with that of the sum for the other y of the key.
  bool add_fitting(const mpz_class& key, const mpz_class& e, const mpz_class& s) {
    const Bytes point = lift(key).value();
    add(key, e, oracle.x_of(commitment(oracle.negate(point), e, s)), s);
    return add(key, e, oracle.x_of(commitment(point, e, s)), s);
  }

  /// Singly, and in every lane.
  void check_everywhere() {
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      const auto& [key, digest, signature] = claims_[i];
      INFO(hex_of(key) << " " << hex_of(digest) << " " << hex_of(signature));
      REQUIRE(bip340_verify_vartime(key, digest, signature) == verdicts_[i]);
    }
    for (std::size_t lane = 0; lane < lane_count_of(curve.backend()); ++lane) {
      check_batch(claims_.size(), Threads{1});
      claims_.insert(claims_.begin(), claims_.back());
      verdicts_.insert(verdicts_.begin(), verdicts_.back());
    }
  }

  void check_batch(std::size_t count, Threads threads) const {
    std::vector<Verdict> verdicts(count, static_cast<Verdict>(0xaa));
    batch_bip340_verify_vartime(std::span(claims_).first(count), verdicts, threads);
    REQUIRE(std::equal(verdicts.begin(), verdicts.end(), verdicts_.begin()));
  }

  [[nodiscard]] std::optional<Bytes> lift(const mpz_class& x) const {
    return oracle.decode(Bytes{2} + to_bytes(x, 32));
  }

 private:
  [[nodiscard]] Bytes commitment(const Bytes& key, const mpz_class& e, const mpz_class& s) const {
    return oracle.add(oracle.mul_base(s), oracle.mul(-e, key));
  }

  std::vector<Bip340Claim> claims_;
  std::vector<Verdict> verdicts_;
};

/// About a quarter are valid: the others have an odd y in the key or the sum.
void add_random_claims(SchnorrClaims& claims, std::size_t pairs) {
  Sampler sampler(claims.curve, 340);
  std::size_t valid = 0;
  for (std::size_t i = 0; i < pairs; ++i) {
    const mpz_class key = claims.oracle.x_of(claims.oracle.mul_base(sampler.scalar()));
    const mpz_class e = sampler.scalar();
    valid += claims.add_fitting(key, e, sampler.scalar()) ? 1U : 0U;
  }
  REQUIRE((valid > 0 && valid < pairs));
}

}  // namespace

TEST_CASE("BIP-340 wants an even y in the key and in the sum", "[lanes]") {
  SchnorrClaims claims;
  add_random_claims(claims, 8);
  claims.check_everywhere();
}

TEST_CASE("BIP-340 batches of every count, on one thread and several", "[threads]") {
  SchnorrClaims claims;
  add_random_claims(claims, 34);
  for (const std::size_t count : {0U, 1U, 2U, 3U, 7U, 9U, 10U, 31U, 32U, 33U, 68U}) {
    claims.check_batch(count, Threads{1});
    claims.check_batch(count, Threads{3});
  }
  std::array<Verdict, 1> verdict{};
  CHECK_THROWS_AS(batch_bip340_verify_vartime({}, verdict), std::invalid_argument);
}

TEST_CASE("BIP-340 checks the range of the key, r and s, and reduces the challenge", "[lanes]") {
  SchnorrClaims claims;
  const mpz_class& p = claims.curve.p;
  const mpz_class& n = claims.curve.n;
  // With s = 0 and e = -1 the sum is the key, whose x is so small that x + p fits in its bytes.
  const mpz_class x = claims.oracle.x_of(point_near(claims.curve, 1, 1));
  CHECK(claims.add(x, n - 1, x, 0));
  claims.add(x, n - 1, x, n);
  // Again with both terms finite: under the key P = R - s G, e = -1 arrives at R.
  for (int s = 1; s < 6; ++s) {
    const Bytes key = claims.oracle.add(claims.lift(x).value(), claims.oracle.mul_base(-s));
    const mpz_class e = n + (key.back() % 2 == 0 ? -1 : 1);
    CHECK(claims.add(claims.oracle.x_of(key), e, x, s));
    claims.add(claims.oracle.x_of(key), e, x + p, s);
    claims.add(claims.oracle.x_of(key), e, x, s + n);
    const Bytes sum = claims.oracle.add(claims.lift(x).value(), claims.oracle.mul_base(s));
    claims.add(x, n - 1, claims.oracle.x_of(sum), s);
    claims.add(x + p, n - 1, claims.oracle.x_of(sum), s);
  }
  // With e = 0 any key would do, if it were one.
  const mpz_class gx = claims.oracle.x_of(claims.oracle.generator());
  CHECK(claims.add(x, n, gx, 1));
  for (const mpz_class& key : Scalars{0, 5, p, x + p, two_to(256) - 1}) {
    CHECK_FALSE(claims.add(key, 0, gx, 1));
    CHECK_FALSE(claims.add(key, 1, gx, 1));
  }
  claims.check_everywhere();
}

TEST_CASE("BIP-340 where the two terms are equal, opposite or missing", "[sweep]") {
  SchnorrClaims claims;
  const mpz_class& n = claims.curve.n;
  Sampler sampler(claims.curve, 341);
  for (const mpz_class& log : Scalars{1, 2, sampler.scalar()}) {
    const mpz_class key = claims.oracle.x_of(claims.oracle.mul_base(log));
    for (const mpz_class& e : Scalars{0, 1, n - 1, n, two_to(256) - 1, sampler.scalar()}) {
      for (const mpz_class& s : Scalars{0, 1, e * log, -e * log, e * log + 1}) {
        claims.add_fitting(key, e, residue(s, n));
      }
      // An identity that is mistaken for a point with x = 1.
      claims.add(key, e, 1, residue(e * log, n));
      claims.add(key, e, 1, residue(-e * log, n));
    }
  }
  claims.check_everywhere();
}

TEST_CASE("BIP-340 with hard scalars in the place of e and s", "[sweep]") {
  SchnorrClaims claims;
  const mpz_class key = claims.oracle.x_of(ordinary_point(claims.curve));
  for (const auto make : {boundary_scalars, splitting_scalars, colliding_scalars}) {
    for (const mpz_class& k : make(claims.curve)) {
      claims.add_fitting(key, residue(k, claims.curve.n), residue(k, claims.curve.n));
    }
  }
  claims.check_everywhere();
}

TEST_CASE("BIP-340's own vectors", "[vectors]") {
  SchnorrClaims claims;
  for (const vectors::Bip340& vector : vectors::bip340_signatures()) {
    const ByteSpan signature = vector.signature;
    CHECK(claims.add(to_integer(vector.key), to_integer(vectors::bip340_digest(vector)),
                     to_integer(signature.first(32)),
                     to_integer(signature.last(32))) == vector.valid);
  }
  claims.check_everywhere();
}

}  // namespace sternmul::test
