#include <algorithm>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/selection.hpp>
#include <thread>

#include "brute_force.hpp"
#include "support/catch.hpp"

using namespace sternmul;

namespace {

using Ranking = std::vector<std::pair<std::uint64_t, mpz_class>>;

/// Runs each chain, and checks its integer, its rules and its cost.
Ranking checked_ranking(const CheapestMembers& found, const ChainSearch& search) {
  Ranking ranking;
  for (const auto& [n, chain, claimed] : found.members) {
    std::vector<mpz_class> values{1};
    std::uint64_t cost = 0;
    for (const auto& [operation, first, second] : chain.steps()) {
      const bool doubles = operation == ChainOperation::twice;
      const int sign = operation == ChainOperation::subtract ? -1 : 1;
      CHECK((sign == 1 || search.subtraction));
      values.push_back(doubles ? mpz_class{values[first] << second}
                               : mpz_class{values[first] + sign * values[second]});
      cost += doubles ? search.cost_model().run_cost(second) : search.costs.addition;
    }
    CHECK(values.back() == n);
    CHECK(cost == claimed);
    CHECK(chain.temporaries() <= search.max_temporaries.value_or(SIZE_MAX));
    ranking.emplace_back(cost, n);
  }
  CHECK(std::adjacent_find(ranking.begin(), ranking.end(), std::greater_equal{}) == ranking.end());
  return ranking;
}

/// The least number of steps to each integer that so many reach, by listing every chain.
void list_chains(std::vector<long>& values, std::size_t most,
                 std::map<long, std::uint64_t>& least) {
  const std::size_t steps = values.size() - 1;
  std::uint64_t& known = least.try_emplace(values.back(), steps).first->second;
  known = std::min<std::uint64_t>(known, steps);
  for (std::size_t i = 0; i <= steps && steps < most; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      for (const long value : {values[i] + values[j], std::abs(values[i] - values[j])}) {
        // Two steps that do not depend on each other may as well rise.
        if (value <= (i == steps ? 0 : values.back())) continue;
        if (std::find(values.begin(), values.end(), value) != values.end()) continue;
        values.push_back(value);
        list_chains(values, most, least);
        values.pop_back();
      }
    }
  }
}

bool is_probable_prime(const mpz_class& n) { return mpz_probab_prime_p(n.get_mpz_t(), 25) != 0; }

Criteria of_bits_and_weight(std::size_t bits, std::size_t weight) {
  return {.range = bit_interval(bits), .weights = WeightRange::exactly(weight)};
}

}  // namespace

TEST_CASE("the cheapest of a small set are those of a listing of all chains") {
  std::map<long, std::uint64_t> least;
  std::vector<long> start{1};
  list_chains(start, 8, least);
  const auto check = [&](const Criteria& criteria, std::size_t size, auto passes) {
    Ranking expected;
    for (const mpz_class& n : brute_force::scan(criteria.range, passes)) {
      if (least.contains(n.get_si())) expected.emplace_back(least[n.get_si()], n);
    }
    std::sort(expected.begin(), expected.end());
    REQUIRE(expected.size() >= size);
    expected.resize(size);
    const ChainSearch search{.effort = 1};
    const CheapestMembers found = Selection{criteria}.cheapest(size, search);
    CHECK(found.coverage == Coverage::every_member);
    CHECK(checked_ranking(found, search) == expected);
  };
  using brute_force::optimum;
  check({.range = {1, 70}}, 70, [](long) { return true; });
  check({.range = {60, 250}, .weights = {3, 4}, .min_forms = 2}, 12, [](long n) {
    return optimum(n).weight >= 3 && optimum(n).weight <= 4 && optimum(n).forms >= 2;
  });
  check({.range = {20, 200}, .congruences = {{1, 3}}, .prime = true}, 7,
        [](long n) { return n % 3 == 1 && is_probable_prime(n); });
  check({.range = {90, 200}, .accept = [](const mpz_class& n) { return n % 5 == 0; }}, 6,
        [](long n) { return n % 5 == 0; });
}

TEST_CASE("a small set is ranked as find_chain costs it, and so are its shards") {
  const ChainSearch search{.costs = {3, 7}, .effort = 1, .compressed_runs = {{4, 1}}};
  const Selection selection{{.range = {-40, 40}}};
  Ranking expected;
  for (long n = -40; n <= 40; ++n) {
    expected.emplace_back(cost_of(find_chain(n, search), search.cost_model()), n);
  }
  std::sort(expected.begin(), expected.end());
  CHECK(checked_ranking(selection.cheapest(SIZE_MAX, search), search) == expected);

  Ranking joined;
  for (std::uint64_t i = 0; i < 3; ++i) {
    const Ranking part = checked_ranking(selection.shard(i, 3).cheapest(9, search), search);
    joined.insert(joined.end(), part.begin(), part.end());
  }
  std::sort(joined.begin(), joined.end());
  CHECK(std::equal(joined.begin(), joined.begin() + 9, expected.begin()));
}

TEST_CASE("a set of middle size has every member tried") {
  // An addition spares a doubling at best, and of two that spare one the result has weight 2 or
  // less. So the least cost is 17 + 2, which the least members have.
  const Selection selection{of_bits_and_weight(18, 3)};
  const ChainSearch search{.effort = 1};
  const CheapestMembers found = selection.cheapest(2, search);
  CHECK(found.coverage == Coverage::every_member_briefly);
  CHECK(checked_ranking(found, search) == Ranking{{19, (1 << 17) + 3}, {19, (1 << 17) + 5}});
}

TEST_CASE("64 bits of weight 12 take 67 steps, on any number of threads", "[threads]") {
  const Selection selection{of_bits_and_weight(64, 12)};
  std::vector<double> reports;
  const std::thread::id caller = std::this_thread::get_id();
  ChainSearch search{.effort = 1, .threads = Threads{3}, .progress = [&](double done) {
                       reports.push_back(std::this_thread::get_id() == caller ? done : -1);
                     }};
  const CheapestMembers found = selection.cheapest(2, search);
  CHECK(found.coverage == Coverage::part);
  REQUIRE(checked_ranking(found, search).size() == 2);
  CHECK(std::is_sorted(reports.begin(), reports.end()));
  CHECK((reports.front() >= 0 && reports.back() == 1));

  const CheapestMembers alone = selection.cheapest(2, {.effort = 1});
  for (std::size_t i = 0; i < 2; ++i) {
    const ChainedMember& member = found.members[i];
    CHECK(member.cost <= 67);
    CHECK(bit_interval(64).contains(member.n));
    CHECK(weight(member.n) == 12);
    CHECK(member.chain == alone.members.at(i).chain);
  }

  search.progress = [](double done) {
    if (done > 0.25) throw std::domain_error("cancelled");
  };
  CHECK_THROWS_AS(selection.cheapest(2, search), std::domain_error);
}

TEST_CASE("members that are built from chains pass every filter", "[.built]") {
  using brute_force::power_of_two;
  const auto check = [](const Selection& selection, ChainSearch search, std::uint64_t most,
                        auto passes) {
    search.effort = 1;
    const Ranking ranking = checked_ranking(selection.cheapest(2, search), search);
    REQUIRE(ranking.size() == 2);
    CHECK(ranking.front().first <= most);
    for (const auto& [cost, n] : ranking) CHECK(passes(n));
  };
  SECTION("primes under congruences, without subtraction") {
    Criteria criteria = of_bits_and_weight(64, 14);
    criteria.prime = true;
    criteria.congruences = {{1, 1 << 10}, {2, 7}};
    check(Selection{criteria}, {.subtraction = false}, 69, [](const mpz_class& n) {
      return (n >> 63) == 1 && weight(n) == 14 && n % 1024 == 1 && n % 7 == 2 &&
             is_probable_prime(n);
    });
  }
  SECTION("a shard of negative integers with many forms, and the caller's filter") {
    const Selection whole{{.range = {-power_of_two(64), -power_of_two(63)},
                           .weights = {14, 16},
                           .min_forms = 20,
                           .accept = [](const mpz_class& n) { return n % 11 != 0; }}};
    const Selection shard = whole.shard(2, 4);
    const mpz_class first = shard.first(1).front();
    const mpz_class next = whole.shard(3, 4).first(1).front();
    check(shard, {.max_temporaries = 2}, 68, [&](const mpz_class& n) {
      return first <= n && n < next && weight(n) >= 14 && weight(n) <= 16 &&
             count_optimal_forms(n) >= 20 && n % 11 != 0;
    });
  }
  SECTION("seeds of either sign, by the size of p and the weight of the loop") {
    const Selection seeds{{.range = seed_range(PairingFamily::bn, {190, 190}, {}),
                           .families = {PairingFamily::bn},
                           .field_bits = {190, 190},
                           .loop_weights = {12, 14}}};
    check(seeds, {}, 50, [](const mpz_class& x) {
      const mpz_class r = 36 * x * x * x * x + 36 * x * x * x + 18 * x * x + 6 * x + 1;
      const mpz_class p = r + 6 * x * x;
      const std::size_t loop_weight = weight(6 * x + 2);
      return (p >> 189) == 1 && is_probable_prime(p) && is_probable_prime(r) && loop_weight >= 12 &&
             loop_weight <= 14;
    });
  }
  SECTION("compressed runs") {
    // Four additions, and few runs that are long.
    check(Selection{of_bits_and_weight(64, 12)}, {.costs = {3, 9}, .compressed_runs = {{20, 1}}},
          4 * 9 + 63 + 20 + 2 * 20,
          [](const mpz_class& n) { return (n >> 63) == 1 && weight(n) == 12; });
  }
}

TEST_CASE("the search for the cheapest refuses what has no meaning") {
  const Selection selection{{.range = {0, 9}}};
  CHECK_THROWS_AS(selection.cheapest(1, {.subtraction = false}), std::invalid_argument);
  CHECK_THROWS_AS(selection.cheapest(1, {.costs = {1, 0}}), std::invalid_argument);
  CHECK_THROWS_AS(selection.cheapest(1, {.effort = 0}), std::invalid_argument);
  CHECK_THROWS_AS(selection.cheapest(1, {}, 0), std::invalid_argument);
  CHECK(selection.cheapest(0).members.empty());
  const CheapestMembers none = Selection{{.range = {24, 28}, .prime = true}}.cheapest(1);
  CHECK((none.members.empty() && none.coverage == Coverage::every_member));
}
