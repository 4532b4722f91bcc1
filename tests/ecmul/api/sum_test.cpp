// Sums: every way in which terms meet in a bucket, prepared bases, and threads.
#include <sternmul/ecmul/pairing_group.hpp>
#include <sternmul/ecmul/sums.hpp>

#include "check.hpp"
#include "hard_values.hpp"
#include "support/calls/backends.hpp"

namespace sternmul::test {
namespace {

/// Points with known logarithms, so that the oracle needs one multiplication for any count.
class KnownBases {
 public:
  KnownBases(const Subject& curve, Scalars logs) : curve_(curve), logs_(std::move(logs)) {
    for (Outcome& point : curve.run({Op::mul_base_vartime, Way::batch}, items_for(logs_, {}))) {
      items_.push_back({.p = std::move(point.bytes)});
    }
  }

  /// The scalars repeat until each point has one.
  void check_route(const Route& route, const Scalars& scalars) {
    mpz_class total;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      items_[i].k = scalars[i % scalars.size()];
      if (i + route.spare_bases < items_.size()) total += items_[i].k * logs_[i];
    }
    check(curve_, route, items_, {{oracle_of(curve_).mul_base(total)}});
  }

  /// The table has room for so many of the smallest.
  [[nodiscard]] Route prepared(std::size_t room) const {
    return {.op = Op::multi_mul_prepared,
            .way = Way::batch,
            .max_table_bytes = room * curve_.least_table_bytes(items_.size())};
  }

  /// Prepared bases use the buckets for any count. Copies of many points are slow to make.
  void check_sums(const Scalars& scalars, std::size_t threads = 1) {
    std::vector<Route> routes{{Op::multi_mul_vartime, Way::batch}};
    if (items_.size() <= 40) routes.push_back({Op::multi_mul, Way::batch});
    if (items_.size() <= 40 && curve_.is_short_weierstrass()) {
      routes.insert(routes.end(), {prepared(1), {Op::multi_mul_prepared, Way::batch}});
    }
    for (Route& route : routes) {
      route.threads = threads;
      check_route(route, scalars);
    }
  }

 private:
  const Subject& curve_;
  Scalars logs_;
  Items items_;
};

Scalars draw(Sampler& sampler, std::size_t count) {
  Scalars scalars(count);
  for (mpz_class& k : scalars) k = sampler.scalar();
  return scalars;
}

/// Their multiples are quick to find, and still two seldom add up to a third.
Scalars short_logs(Sampler& sampler, std::size_t count) {
  Scalars logs(count);
  for (mpz_class& log : logs) log = 1 + sampler.below(std::size_t{1} << 32);
  return logs;
}

/// Ordinary terms, with boundary scalars and repeated, opposite and identity points among them.
struct MixedTerms {
  MixedTerms(const Subject& curve, std::size_t count) {
    Sampler sampler(curve, count);
    scalars = draw(sampler, count);
    logs = short_logs(sampler, count);
    const Scalars boundary = boundary_scalars(curve);
    for (std::size_t i = 1; i < count; ++i) {
      const std::size_t other = sampler.below(i);
      const std::size_t kind = sampler.below(12);
      if (kind < 4) logs[i] = kind % 2 == 0 ? logs[other] : -logs[other];
      if (kind < 2 || kind == 4) scalars[i] = scalars[other];
      if (kind == 5) logs[i] = 0;
      if (kind == 6) scalars[i] = boundary[sampler.below(boundary.size())];
    }
  }

  Scalars scalars;
  Scalars logs;
};

void check_mixed_sums(const Subject& curve, std::size_t count) {
  const MixedTerms terms(curve, count);
  KnownBases(curve, terms.logs).check_sums(terms.scalars);
}

/// Enough for buckets on every curve and back end.
constexpr std::size_t many_terms = 230;

}  // namespace

TEST_CASE("a sum in buckets, plain and prepared", "[brief]") {
  for (const Subject& curve : curves()) {
    if (!curve.is_short_weierstrass()) continue;
    const MixedTerms terms(curve, many_terms);
    Scalars scalars = terms.scalars;
    for (mpz_class& k : scalars) k %= 1000;
    KnownBases(curve, terms.logs).check_sums(scalars);
    check_mixed_sums(curve, 7);
  }
}

TEST_CASE("sums of any number of terms", "[sweep]") {
  for (const Subject& curve : curves()) {
    for (std::size_t count = 0; count < (curve.coordinate_bytes == 32 ? 2500 : 700);
         count += 1 + count / 2) {
      check_mixed_sums(curve, count);
    }
  }
  for (const Subject* curve : curves_named({"secp256k1", "ristretto255", "BLS12-381-G1"}))
    check_mixed_sums(*curve, 10000);
}

TEST_CASE("sums on either side of the count at which buckets take over", "[sweep]") {
  for_each_group([]<Curve C>(C) {
    if constexpr (detail::ShortWeierstrass<C>) {
      const std::size_t least = detail::table<detail::SumKernels<C>>().least_terms;
      REQUIRE(least <= many_terms);
      for (const std::size_t count : {least - 1, least}) {
        check_mixed_sums(*curves_named({curve_name<C>})[0], count);
      }
    }
  });
}

TEST_CASE("sums whose terms all fall together", "[sweep]") {
  for (const Subject& curve : curves()) {
    const mpz_class k = Sampler(curve, 5).scalar();
    for (const std::size_t count : {std::size_t{2}, std::size_t{16}, many_terms}) {
      Scalars consecutive;
      Scalars alternating;
      while (consecutive.size() < count) {
        alternating.emplace_back(consecutive.size() % 2 == 0 ? 5 : -5);
        consecutive.emplace_back(consecutive.size());
      }
      KnownBases same(curve, Scalars(count, 5));
      for (const Scalars& scalars : {Scalars{k}, {k, -k}, consecutive}) same.check_sums(scalars);
      KnownBases(curve, alternating).check_sums({k, k, k, 1});
      KnownBases(curve, Scalars(count, 0)).check_sums({k});
      // Here the sums of pairs meet each other.
      KnownBases in_line(curve, consecutive);
      for (const Scalars& scalars : {Scalars{0}, {-1}, {1, -1, -1, 1}}) in_line.check_sums(scalars);
    }
  }
}

TEST_CASE("sums of witnesses' scalars", "[sweep]") {
  for (const Subject& curve : curves()) {
    Sampler sampler(curve, 18);
    const mpz_class& n = curve.n;
    KnownBases bases(curve, short_logs(sampler, many_terms));
    Scalars one_long(many_terms, 1);
    one_long.back() = sampler.scalar();
    Scalars powers;
    for (std::size_t bit = 0; bit < bit_count(n); bit += 3) powers.push_back(two_to(bit));
    for (const Scalars& scalars : {Scalars{0, 1},
                                   {3, 255, 0, -7, 65535},
                                   {n - 1},
                                   {n, 2 * n, -n},
                                   {n + 1, n - 2, 1 - n},
                                   {sampler.scalar()},
                                   one_long,
                                   powers}) {
      bases.check_sums(scalars);
    }
  }
}

TEST_CASE("one equal or opposite pair among many that share an inversion", "[sweep]") {
  for (const Subject& curve : curves()) {
    if (!curve.is_short_weierstrass()) continue;
    Sampler sampler(curve, 19);
    // With one scalar, neighbours pair off: pair i is in lane i modulo 8, and 16 is the last.
    for (const std::size_t pair : {0U, 1U, 2U, 3U, 4U, 5U, 6U, 7U, 11U, 16U}) {
      for (const int sign : {1, -1}) {
        Scalars logs = short_logs(sampler, 34);
        logs[2 * pair + 1] = sign * logs[2 * pair];
        KnownBases bases(curve, logs);
        bases.check_route(bases.prepared(1), {1});
        bases.check_route(bases.prepared(1), {1, -1});
      }
    }
  }
}

TEST_CASE("more pending additions than one inversion takes", "[sweep]") {
  for (const Subject& curve : curves()) {
    if (!curve.is_short_weierstrass()) continue;
    Sampler sampler(curve, 20);
    Scalars logs(2500);
    for (mpz_class& log : logs) log = static_cast<long>(sampler.below(41)) - 20;
    KnownBases bases(curve, logs);
    bases.check_sums({1});
    bases.check_sums({5, -3, 1});
  }
}

TEST_CASE("sums of scalars whose parts are extreme", "[sweep]") {
  for (const Subject& curve : curves()) {
    const Scalars scalars = splitting_scalars(curve);
    if (scalars.empty()) continue;
    Sampler sampler(curve, 21);
    KnownBases bases(curve, short_logs(sampler, scalars.size()));
    bases.check_sums(scalars);
    bases.check_route(bases.prepared(4), scalars);
  }
}

TEST_CASE("prepared bases of every size, and with fewer scalars than bases", "[sweep]") {
  for (const Subject& curve : curves()) {
    if (!curve.is_short_weierstrass()) continue;
    // The top digit of these lies in the last copy, whatever the stride.
    MixedTerms terms(curve, 11);
    terms.scalars[0] = curve.n / 2;
    terms.scalars[1] = curve.n / 2 + 1;
    KnownBases bases(curve, terms.logs);
    for (std::size_t room = 1; room <= 33; ++room) {
      Route route = bases.prepared(room);
      route.spare_bases = room % 3 == 0 ? room / 3 : 0;
      bases.check_route(route, terms.scalars);
      if (room % 8 == 0) bases.check_route(route, {1, -70000, 0});
    }
    Route too_small = bases.prepared(1);
    too_small.max_table_bytes = curve.least_table_bytes(11) - 1;
    CHECK_THROWS_AS(bases.check_route(too_small, {1}), std::invalid_argument);
  }
}

TEST_CASE("a thread count changes no sum", "[threads]") {
  for (const Subject* curve : curves_named({"P-256", "secp256k1", "BLS12-381-G1", "BN254-G2"})) {
    // Seven threads need 448 terms. Short scalars leave fewer windows than threads.
    const MixedTerms terms(*curve, 461);
    KnownBases bases(*curve, terms.logs);
    for (const std::size_t threads : {1U, 2U, 3U, 7U}) {
      for (const Scalars& scalars : {terms.scalars, {1}, {0}, {0, 100, -3}}) {
        bases.check_sums(scalars, threads);
      }
      Route route = bases.prepared(threads);
      route.threads = threads;
      route.spare_bases = threads - 1;
      bases.check_route(route, terms.scalars);
    }
  }
}

TEST_CASE("large sums of points of small and mixed order", "[lanes]") {
  STERNMUL_NEEDS_CURVE(curve, "edwards25519");
  const std::vector<Bytes> points = hard_points(curve);
  Sampler sampler(curve, 6);
  Items items(600);
  for (Item& item : items) item = {sampler.uneven_scalar(), points[sampler.below(points.size())]};
  check(curve, {Op::multi_mul_vartime, Way::batch}, items);
}

// It has 2^20 parts and three terms more. `Items` would cost more than the sum.
TEST_CASE("a sum that is done in pieces", "[sweep]") {
  for_each_pairing_group([]<Curve C>(C) {
    if constexpr (C::degree == 2 && C::family == PairingFamily::bn) {
      Oracle& oracle = oracle_of(*curves_named({curve_name<C>})[0]);
      std::vector<Point<C>> points{Point<C>::generator()};
      while (points.size() < 101) points.push_back(points.back() + points[0]);
      std::vector<PublicScalar<C>> scalars;
      long total = 0;
      for (long i = 0; i < (1 << 18) + 3; ++i) {
        if (i > 100) points.push_back(points[static_cast<std::size_t>(i % 101)]);
        scalars.emplace_back(1 + i % 7);
        total += (1 + i % 7) * (1 + i % 101);
      }
      CHECK(hex_of(multi_mul_vartime<C>(scalars, points).encode().bytes()) ==
            hex_of(oracle.mul_base(total)));
    }
  });
}

TEST_CASE("a sum of 2^20 terms", "[.huge]") {
  for (const Subject* curve : curves_named({"secp256k1", "ristretto255", "BLS12-381-G1"}))
    check_mixed_sums(*curve, 1 << 20);
}

}  // namespace sternmul::test
