#include <algorithm>
#include <thread>

#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/random.hpp>

#include "chains/walker.hpp"
#include "counted_integers.hpp"

using namespace sternmul;

namespace {

mpz_class power_of_two(std::size_t exponent) { return mpz_class(1) << exponent; }

std::size_t length_of(const AdditionChain& chain) { return chain.doublings() + chain.additions(); }

/// A search far below the least effort, so that there can be many.
AdditionChain glance_for(const detail::ChainProblem& problem, std::uint64_t work) {
  return detail::run_strategies(problem, {work, 1, {}, [](double) {}});
}

/// Runs, repeated patterns and noise, end to end.
mpz_class patchwork(RandomSource& random, std::size_t bits) {
  mpz_class n = 1;
  while (mpz_sizeinbase(n.get_mpz_t(), 2) < bits) {
    const std::size_t period = 1 + random.word_below(random.word_below(2) == 0 ? 3 : 40);
    const mpz_class pattern = random.below(power_of_two(period));
    for (auto left = 1 + random.word_below(100 / period); left > 0; --left)
      n = (n << period) + pattern;
  }
  return n >> (mpz_sizeinbase(n.get_mpz_t(), 2) - bits);
}

void check_against_forms(const detail::ChainProblem& problem, const AdditionChain& chain) {
  test::CountedIntegers group;
  REQUIRE(run_chain_vartime(group, chain, 1) == problem.n);
  REQUIRE((problem.subtraction || !chain.subtracts()));
  for (const ChainStep& step : chain.steps()) {
    REQUIRE((step.operation == ChainOperation::twice || step.first != step.second));
  }
  for (const Recoding recoding :
       {Recoding::binary, Recoding::naf, Recoding::shortest, Recoding::wnaf, Recoding::regular}) {
    for (int width = 2; width <= (recoding < Recoding::wnaf ? 2 : 9); ++width) {
      const std::vector<Digit> form = recode(problem.n, recoding, Width{width});
      if (!problem.subtraction && *std::min_element(form.begin(), form.end()) < 0) continue;
      const ChainCost cost = evaluate_chain_vartime(group, form, 1).cost;
      REQUIRE(problem.cost_of(chain) <= problem.cost_of(cost.doublings, cost.additions));
    }
  }
}

}  // namespace

TEST_CASE("a chain may start from a digit that it needs again outside a long pattern") {
  for (const char* text : {"0x4bf042dd8603f0225ed", "0x6fefcf060821020df9"}) {
    const mpz_class n{text};
    CHECK(evaluate(find_chain(n, {.effort = 1})) == n);
  }
}

TEST_CASE("a chain is right and no worse than any form, however little the work") {
  RandomSource random = RandomSource::seeded(16);
  const std::array<StepCosts, 5> costs{{{1, 1}, {4, 5}, {0, 1}, {3, 1}, {4'000'000'000, 1}}};
  for (std::size_t trial = 0; trial < 100; ++trial) {
    const std::size_t bits = trial == 0   ? ChainSearch::max_bits
                             : trial == 1 ? 4096
                                          : 1 + random.word_below(300);
    const detail::ChainProblem problem{patchwork(random, bits), trial % 2 == 0, costs[trial % 5]};
    CAPTURE(problem.n.get_str(16), trial);
    check_against_forms(problem, glance_for(problem, trial % 3 * 2'000'000));
  }
}

TEST_CASE("a walk starts from a chain at every width, however dear a doubling is") {
  RandomSource random = RandomSource::seeded(17);
  for (std::size_t trial = 0; trial < 84; ++trial) {
    const StepCosts costs{trial % 3 == 0 ? 1U : 1000U, 1};
    const detail::ChainProblem problem{patchwork(random, 60), trial % 2 == 0, costs};
    detail::DictionaryWalker walker(problem, std::size_t{64} << trial % 7, trial);
    REQUIRE(evaluate(walker.best_chain()) == problem.n);
  }
}

TEST_CASE("the search finds what an integer is made of") {
  const auto length = [](const mpz_class& n) {
    return length_of(glance_for({n, false, {}}, 30'000'000));
  };
  // Brauer's chain for a run of ones, from the 11 steps of 223.
  CHECK(length(power_of_two(223) - 1) <= 222 + 11);
  mpz_class product = 1;
  for (const std::size_t exponent : {5U, 13U, 29U, 47U}) product *= power_of_two(exponent) + 1;
  CHECK(length(product) == 94 + 4);
}

TEST_CASE("the search finds a pattern behind low digits") {
  // (2^41 + 5) (1 + 2^7 + ... + 2^77) 2^6 + 5, where 12 copies take four additions.
  const mpz_class n = ((power_of_two(41) + 5) * ((power_of_two(84) - 1) / 127) << 6) + 5;
  CHECK(length_of(glance_for({n, false, {}}, 100'000'000)) <= 41 + 77 + 6 + 2 + 4 + 1);
  // Plonky3's seventh root in the Goldilocks field.
  CHECK(length_of(find_chain(mpz_class("0x92492491b6db6db7"),
                             {.subtraction = false, .effort = 1})) <= 71);
}

TEST_CASE("free doublings leave the additions to count") {
  CHECK(find_chain(668307, {.costs = {0, 1}}).additions() == 5);
}

TEST_CASE("the least effort matches or beats published chains", "[long]") {
  const auto length = [](const mpz_class& n, bool subtraction) {
    return length_of(find_chain(n, {.subtraction = subtraction, .effort = 1}));
  };
  // BN254's seed in gnark-crypto, and two inversions as mmcloughlin/addchain lists them.
  CHECK(length(mpz_class("0x44e992b44a6909f1"), true) < 77);
  CHECK(length(power_of_two(448) - power_of_two(224) - 3, false) <= 460);
  CHECK(length(power_of_two(252) + mpz_class("0x14def9dea2f79cd65812631a5cf5d3eb"), false) < 283);
}

TEST_CASE("zero and negative integers have chains that subtract") {
  CHECK(length_of(find_chain(0)) == 1);
  for (long n = 1; n < 300; ++n) {
    const AdditionChain positive = find_chain(n);
    const AdditionChain negative = find_chain(-n);
    test::CountedIntegers group;
    REQUIRE(run_chain_vartime(group, negative, 1) == -n);
    const std::size_t extra = positive.subtracts() ? 0 : (n & (n - 1)) == 0 ? 2 : 1;
    REQUIRE(length_of(negative) <= length_of(positive) + extra);
  }
}

TEST_CASE("the search refuses what it cannot do") {
  CHECK(length_of(find_chain(power_of_two(16383))) == 16383);
  CHECK_THROWS_AS(find_chain(-power_of_two(16384)), std::length_error);
  CHECK_THROWS_AS(find_chain(0, {.subtraction = false}), std::invalid_argument);
  CHECK_THROWS_AS(find_chain(5, {.costs = {1, 0}}), std::invalid_argument);
  CHECK_THROWS_AS(find_chain(5, {.effort = 0}), std::invalid_argument);
  CHECK_THROWS_AS(find_chain(5, {.effort = ChainSearch::max_effort + 1}), std::invalid_argument);
  CHECK_THROWS_AS(evaluate(AdditionChain({{ChainOperation::twice, 0, 1U << 31}})),
                  std::length_error);
}

TEST_CASE("the result follows the seed and not the threads", "[threads]") {
  const detail::ChainProblem problem{mpz_class("0x396c8c005555e1560000000055555555"), true, {}};
  const auto search = [&](std::uint64_t seed, std::size_t threads) {
    std::vector<double> reports;
    const auto report = [&, caller = std::this_thread::get_id()](double done) {
      reports.push_back(std::this_thread::get_id() == caller ? done : -1);
    };
    AdditionChain chain =
        detail::run_strategies(problem, {40'000'000, seed, Threads{threads}, report});
    CHECK(std::is_sorted(reports.begin(), reports.end()));
    CHECK((reports.size() > 10 && reports.front() >= 0 && reports.back() == 1));
    return chain;
  };
  const AdditionChain alone = search(1, 1);
  CHECK(search(1, 3) == alone);
  CHECK(search(2, 2) != alone);
}

TEST_CASE("a report of progress can stop the longest search", "[threads]") {
  struct Stop {};
  const ChainSearch search{.effort = ChainSearch::max_effort,
                           .threads = Threads{2},
                           .progress = [](double) { throw Stop(); }};
  CHECK_THROWS_AS(find_chain(0xb6d9e7, search), Stop);
  CHECK_THROWS_AS(find_chain(mpz_class("0x44e992b44a6909f1"), search), Stop);
}
