#include <algorithm>
#include <climits>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/selection.hpp>
#include <tuple>

#include "brute_force.hpp"
#include "support/catch.hpp"

using namespace sternmul;
using namespace brute_force;

namespace {

bool prime_by_trial_division(long n) {
  for (long divisor = 2; divisor * divisor <= n; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return n > 1;
}

// (a + b x + c x^2) / divisor
struct Quadratic {
  long a, b, c, divisor;

  [[nodiscard]] bool prime_at(long x) const {
    const long value = a + x * (b + x * c);
    return value % divisor == 0 && prime_by_trial_division(value / divisor);
  }
};

struct Case {
  Criteria criteria;
  Integers members;
};

Case random_case(Dice& dice, long bits, bool with_primes) {
  Criteria criteria{.range = dice.range(bits), .weights = dice.weights()};
  if (dice.between(0, 1) == 0) criteria.min_forms = dice.between(0, 9);
  for (long more = dice.between(0, 2); more > 0; --more) {
    const long odd = dice.between(0, 1) == 0 ? 1 : 1 + 2 * dice.between(0, 3) * dice.between(0, 7);
    criteria.congruences.push_back({dice.between(-99, 99), odd << dice.between(0, 5)});
  }
  const long shunned = dice.between(0, 11);
  if (shunned < 3) criteria.accept = [=](const mpz_class& n) { return abs(n) % 3 != shunned; };

  std::vector<Quadratic> quadratics;
  for (long more = with_primes ? dice.between(1, 2) : 0; more > 0; --more) {
    const Quadratic q{dice.between(-9, 41), dice.between(-3, 3), dice.between(-1, 5) / 2,
                      dice.between(0, 1) == 0 ? 1 : dice.between(2, 12)};
    quadratics.push_back(q);
    criteria.prime_at.push_back({{q.a, q.divisor}, {q.b, q.divisor}, {q.c, q.divisor}});
  }
  criteria.prime = with_primes && dice.between(0, 3) == 0;

  const auto passes = [&](long n) {
    const auto solves = [&](const Congruence& c) { return (n - c.residue) % c.modulus == 0; };
    return criteria.weights.contains(optimum(n).weight) && optimum(n).forms >= criteria.min_forms &&
           std::all_of(criteria.congruences.begin(), criteria.congruences.end(), solves) &&
           std::all_of(quadratics.begin(), quadratics.end(),
                       [&](const Quadratic& q) { return q.prime_at(n); }) &&
           (!criteria.prime || prime_by_trial_division(n)) &&
           (!criteria.accept || criteria.accept(n));
  };
  return {criteria, scan(criteria.range, passes)};
}

Integers best_of(Integers integers, std::size_t size) {
  const auto standing = [](const mpz_class& n) {
    const Optimum best = optimum(n.get_si());
    return std::tuple{-best.forms, best.weight, n.get_si()};
  };
  std::sort(integers.begin(), integers.end(),
            [&](const mpz_class& a, const mpz_class& b) { return standing(a) < standing(b); });
  integers.resize(std::min(size, integers.size()));
  return integers;
}

constexpr std::size_t every = SIZE_MAX;

}  // namespace

TEST_CASE("counts, listings, samples, tops and shards agree with brute force") {
  Dice dice;
  RandomSource random = RandomSource::seeded(5);
  std::size_t primes_found = 0;
  for (int round = 0; round < 1500; ++round) {
    CAPTURE(round);
    const bool with_primes = round % 2 == 1;
    const Case example = random_case(dice, 11, with_primes);
    if (with_primes) primes_found += example.members.size();
    const Selection selection{example.criteria};
    const SearchOptions options{.threads = Threads{round % 101 == 0 ? 3U : 1U}};
    REQUIRE(selection.count(options) == example.members.size());
    REQUIRE(selection.first(every, options) == example.members);

    const auto size = static_cast<std::size_t>(dice.between(0, 12));
    REQUIRE(selection.top(size, options) == best_of(example.members, size));

    Integers sample = selection.sample(every, random, options);
    std::sort(sample.begin(), sample.end());
    REQUIRE(sample == example.members);

    const auto parts = static_cast<std::uint64_t>(dice.between(2, 5));
    Integers joined;
    for (std::uint64_t index = 0; index < parts; ++index) {
      const Selection shard = selection.shard(index, parts);
      REQUIRE(shard.candidates() <= selection.candidates() / parts + 1);
      for (const mpz_class& n : shard.first(every)) joined.push_back(n);
    }
    REQUIRE(joined == example.members);
  }
  CHECK(primes_found > 1000);
}

TEST_CASE("the bounds on M lose nothing, whatever the low bits") {
  for (long residue = 0; residue < 32; ++residue) {
    for (const WeightRange weights : {WeightRange{}, {4, 4}, {5, 6}, {7, 7}}) {
      CAPTURE(residue, weights.least);
      Criteria criteria{
          .range = {-9000, 50000}, .weights = weights, .congruences = {{residue, 32}}};
      const Integers members = Selection{criteria}.first(every);
      const Integers best = best_of(members, 20);
      REQUIRE(Selection{criteria}.top(20) == best);
      if (best.empty()) continue;
      criteria.min_forms = optimum(best.back().get_si()).forms;
      REQUIRE(Selection{criteria}.count() ==
              std::count_if(members.begin(), members.end(), [&](const mpz_class& n) {
                return optimum(n.get_si()).forms >= criteria.min_forms;
              }));
    }
  }
}

TEST_CASE("a listing under a least number of forms is the same on any threads", "[threads]") {
  const IntegerRange range{-3001, 14000};
  const auto odd_half = [](const mpz_class& n) { return n / 2 % 2 != 0; };
  for (const long modulus : {1, 4, 37, 300}) {
    for (const WeightRange weights : {WeightRange{}, {4, 5}}) {
      CAPTURE(modulus, weights.least);
      Criteria criteria{
          .range = range, .weights = weights, .min_forms = 4, .congruences = {{3, modulus}}};
      Integers members = scan(range, [&](long n) {
        return (n - 3) % modulus == 0 && weights.contains(optimum(n).weight) &&
               optimum(n).forms >= 4;
      });
      for (const unsigned threads : {1U, UINT_MAX}) {
        REQUIRE((Selection{criteria}.first(every, {.threads = Threads{threads}}) == members));
      }
      criteria.accept = odd_half;
      std::erase_if(members, std::not_fn(odd_half));
      REQUIRE((Selection{criteria}.first(every) == members));
    }
  }
}

TEST_CASE("the bounds on M and a modulus each shorten a listing, whichever is the stricter") {
  const mpz_class rich = mpz_class::fibonacci(129) * 9 / 10;
  Integers members = Selection{{.range = naf_interval(256), .min_forms = rich}}.first(every);
  const Congruence of_the_last{members.at(members.size() - 1), 37};
  std::erase_if(members, [&](const mpz_class& n) { return !of_the_last.contains(n); });
  CHECK(Selection{{.range = naf_interval(256), .min_forms = rich, .congruences = {of_the_last}}}
            .first(every) == members);

  const IntegerRange range = bit_interval(256);
  const mpz_class modulus = range.first / 3001;
  members.clear();
  for (mpz_class n = range.first; n <= range.last; n += modulus) {
    if (count_optimal_forms(n) >= 1 << 22) members.push_back(n);
  }
  CHECK(!members.empty());
  CHECK(Selection{{.range = range, .min_forms = 1 << 22, .congruences = {{range.first, modulus}}}}
            .first(every) == members);
}

TEST_CASE("the best terms of a progression are found when the walk meets few of them") {
  const IntegerRange range{0, 1 << 20};
  const Congruence congruence{0, 257};
  const Integers terms = scan(range, [](long n) { return n % 257 == 0; });
  CHECK(Selection{{.range = range, .congruences = {congruence}}}.top(15) == best_of(terms, 15));
}

TEST_CASE("the best members are found when the filter passes only poor ones") {
  const auto poor = [](const mpz_class& n) { return abs(n) % 4096 < 2; };
  const IntegerRange range{-70000, 90001};
  CHECK(Selection{{.range = range, .accept = poor}}.top(30) == best_of(scan(range, poor), 30));
}

TEST_CASE("the richest integers of a NAF length have a Fibonacci number of forms") {
  CHECK(Selection{{.range = naf_interval(7)}}.top(2) == Integers{45, 51});
  for (const unsigned long k : {255UL, 256UL, 4096UL}) {
    const mpz_class most = mpz_class::fibonacci((k + 1) / 2 + 1);
    const Integers best = Selection{{.range = naf_interval(k)}}.top(10);
    REQUIRE(best.size() == 10);
    CHECK(count_optimal_forms(best.front()) == most);

    // The ascending walk and the tally reach the same integers by other routes.
    Integers richest;
    std::copy_if(best.begin(), best.end(), std::back_inserter(richest),
                 [&](const mpz_class& n) { return count_optimal_forms(n) == most; });
    const Selection by_forms{{.range = naf_interval(k), .min_forms = most}};
    CHECK(by_forms.first(every) == richest);
    CHECK(by_forms.count() == richest.size());
    CHECK(Selection{{.range = naf_interval(k), .min_forms = most + 1}}.count() == 0);
  }
}

TEST_CASE("counts under a small odd modulus are exact at full size") {
  Criteria criteria{.range = bit_interval(256), .weights = WeightRange::exactly(40)};
  const mpz_class all = Selection{criteria}.count();
  mpz_class sum;
  for (int residue = 0; residue < 3; ++residue) {
    criteria.congruences = {{residue, 3}};
    const mpz_class part = Selection{criteria}.count();
    CHECK(abs(3 * part - all) < all / 1000);
    sum += part;
  }
  CHECK(sum == all);
}

TEST_CASE("filtered samples pass a chi-square test, drawn or listed") {
  RandomSource random = RandomSource::seeded(6);
  // Members are common in the first set, and so rare in the second that draws often run out.
  for (const long one_in : {2, 40}) {
    const Selection selection{{.range = {-77, 400},
                               .weights = {2, 4},
                               .accept = [=](const mpz_class& n) { return n % one_in == 0; }}};
    const std::size_t members = selection.count().get_ui();
    std::map<std::pair<std::size_t, mpz_class>, long> tally;
    for (std::size_t round = 0; round < 800; ++round) {
      const Integers sample = selection.sample(3, random);
      for (std::size_t place = 0; place < sample.size(); ++place) ++tally[{place, sample[place]}];
    }
    CHECK(chi_square_deviation(tally, 3 * members) < 4);
  }
}

TEST_CASE("a seeded sample does not depend on the threads", "[threads]") {
  const Selection primes{{.range = bit_interval(128), .weights = {5, 9}, .prime = true}};
  const auto two_samples = [&](unsigned threads) {
    RandomSource random = RandomSource::seeded(7);
    const Integers first = primes.sample(20, random, {.threads = Threads{threads}});
    return std::pair{first, primes.sample(20, random, {.threads = Threads{threads}})};
  };
  CHECK(two_samples(1) == two_samples(3));
}

TEST_CASE("members too rare to draw are still sampled if the bounds on M find them") {
  const Selection richest{{.range = naf_interval(256), .min_forms = mpz_class::fibonacci(129)}};
  RandomSource random = RandomSource::seeded(8);
  Integers sample = richest.sample(100, random);
  std::sort(sample.begin(), sample.end());
  CHECK(sample == richest.first(every));
}

TEST_CASE("pseudoprimes that the sieve cannot see are not taken for primes") {
  // Strong pseudoprimes to base 2 without small factors: 2^67 - 1 and 2^128 + 1.
  for (const mpz_class& n : Integers{power_of_two(67) - 1, power_of_two(128) + 1}) {
    CHECK(Selection{{.range = {n, n}, .prime = true}}.count() == 0);
  }
}

TEST_CASE("hopeless searches end") {
  RandomSource random = RandomSource::seeded(9);
  const Selection squares{{.range = bit_interval(256), .prime_at = {{0, 0, 1}}}};
  CHECK_THROWS_AS(squares.sample(1, random), SearchAbandoned);
  CHECK_THROWS_AS(squares.top(1), SearchAbandoned);
  CHECK_THROWS_AS(squares.count(), std::length_error);
  const mpz_class modulus = power_of_two(100) + 1;
  CHECK_THROWS_AS((Selection{{.range = bit_interval(256), .congruences = {{1, modulus}}}}.top(1)),
                  std::length_error);

  const IntegerRange negatives{-power_of_two(256), -power_of_two(255)};
  for (const Criteria& criteria :
       {Criteria{.range = bit_interval(256), .congruences = {{0, 3}}, .prime = true},
        Criteria{.range = bit_interval(256), .prime = true, .prime_at = {{2, 1}, {4, 1}}},
        Criteria{.range = bit_interval(256), .congruences = {{1, 4}, {0, 6}}},
        Criteria{.range = negatives, .prime = true}}) {
    CHECK(Selection{criteria}.candidates() == 0);
    CHECK(Selection{criteria}.sample(1, random).empty());
  }
}

TEST_CASE("a search reports progress, and the caller's exceptions end it", "[threads]") {
  struct Stop {};
  std::vector<double> parts;
  const Selection primes{{.range = {0, 100000}, .prime = true}};
  CHECK(primes.count({.threads = Threads{2},
                      .progress = [&](double part) { parts.push_back(part); }}) == 9592);
  REQUIRE(parts.size() > 1);
  CHECK(std::is_sorted(parts.begin(), parts.end()));
  CHECK(parts.back() == 1);

  CHECK_THROWS_AS(primes.count({.progress = [](double /*part*/) { throw Stop{}; }}), Stop);
  const auto throwing = [](const mpz_class& n) { return n < 500 ? false : throw Stop{}; };
  CHECK_THROWS_AS(
      (Selection{{.range = {0, 999}, .accept = throwing}}.count({.threads = Threads{2}})), Stop);
}

TEST_CASE("a filter's exception takes its candidate's turn, on any threads", "[threads]") {
  const auto throwing = [](const mpz_class& n) { return n < 700 ? true : throw n.get_si(); };
  for (const long min_forms : {1, 2}) {
    const auto is_member = [&](long n) { return optimum(n).forms >= min_forms; };
    const Integers before = scan({0, 699}, is_member);
    const Selection selection{{.range = {0, 1999}, .min_forms = min_forms, .accept = throwing}};
    for (const unsigned threads : {1U, 2U}) {
      CHECK(selection.first(before.size(), {.threads = Threads{threads}}) == before);
      Integers visited;
      long thrown = 0;
      try {
        selection.for_each([&](const mpz_class& n) { return visited.emplace_back(n) >= 0; },
                           {.threads = Threads{threads}});
      } catch (const long n) {
        thrown = n;
      }
      CHECK(visited == before);
      CHECK(thrown == scan({700, 799}, is_member).front());
    }
  }
}

TEST_CASE("selections refuse criteria and options that make no sense") {
  RationalPolynomial seventeenth_power(18);
  seventeenth_power.back() = 1;
  for (const Criteria& criteria : {Criteria{.range = {0, 9}, .congruences = {{1, 0}}},
                                   Criteria{.range = {0, 9}, .weights = {2, 1}},
                                   Criteria{.range = {0, 9}, .prime_at = {{mpq_class{1, 0}}}}}) {
    CHECK_THROWS_AS(Selection{criteria}, std::invalid_argument);
  }
  for (const Criteria& criteria :
       {Criteria{.range = {-power_of_two(4096), 9}, .prime = true},
        Criteria{.range = bit_interval(4096), .prime_at = {seventeenth_power}}}) {
    CHECK_THROWS_AS(Selection{criteria}, std::length_error);
  }
  CHECK_THROWS_AS(value_at({mpq_class{1, 0}}, 1), std::invalid_argument);
  const Selection digits{{.range = {0, 9}}};
  CHECK_THROWS_AS(digits.shard(2, 2), std::invalid_argument);
  CHECK_THROWS_AS(digits.top(1, {.patience = 0}), std::invalid_argument);
}
