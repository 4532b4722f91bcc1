// Longer integers with compressed runs, a cap or several results.
#include <sternmul/recoding/random.hpp>

#include "chains/peeler.hpp"
#include "support/catch.hpp"

using namespace sternmul;

namespace {

/// Far below the least effort.
detail::ChainBudget glance(std::uint64_t work, std::size_t threads = 1) {
  return {work, 1, Threads{threads}, [](double) {}};
}

std::size_t steps_in(const AdditionChain& chain) { return chain.doublings() + chain.additions(); }

}  // namespace

TEST_CASE("a joint chain keeps a variable for each result") {
  // 2, 3, 12, 13 need one variable, and two if 3 must last.
  const AdditionChain chain({{ChainOperation::twice, 0, 1},
                             {ChainOperation::add, 1, 0},
                             {ChainOperation::twice, 2, 2},
                             {ChainOperation::add, 3, 0}});
  CHECK(JointChain(chain).temporaries() == 1);
  const JointChain joint(chain, {4, 2, 0, 2});
  CHECK(joint.temporaries() == 2);
  CHECK(evaluate_results(joint) == std::vector<mpz_class>{13, 3, 1, 3});
  CHECK_THROWS_AS(JointChain(chain, {5}), std::invalid_argument);
  CHECK_THROWS_AS(JointChain(chain, {}), std::invalid_argument);
}

TEST_CASE("integers together share their steps") {
  const std::vector<mpz_class> small{89, 18, 75, 50};
  CHECK(find_joint_chain(small, {.costs = {0, 1}}).chain().additions() == 4);
  CHECK(steps_in(find_joint_chain(std::vector<mpz_class>{32, 4}).chain()) == 5);

  RandomSource random = RandomSource::seeded(25);
  const mpz_class top = mpz_class(1) << 127;
  const mpz_class a = top + random.below(top), b = top + random.below(top);
  const detail::ChainRules rules{false, {}};
  const auto together = [&](std::vector<mpz_class> targets) {
    std::sort(targets.begin(), targets.end());
    const JointChain joint = detail::search_together(targets, rules, glance(30'000'000));
    REQUIRE(evaluate_results(joint) == targets);
    return steps_in(joint.chain());
  };
  // Windows of four bits take about 160 steps for one integer, of which 33 are additions.
  CHECK(together({a, b}) <= 160 + 40);
  CHECK(together({a, 4 * a + 1, 8 * a + 5}) <= 160 + 8);
}

TEST_CASE("any integers get a chain under any cap that holds their results") {
  RandomSource random = RandomSource::seeded(26);
  for (std::size_t trial = 0; trial < 120; ++trial) {
    const bool subtraction = trial % 3 != 0;
    std::vector<mpz_class> targets;
    for (std::size_t i = 0; i <= trial % 4; ++i) {
      const mpz_class n = random.below(mpz_class(1) << random.word_below(trial % 5 == 0 ? 5 : 90));
      targets.emplace_back(subtraction && random.word_below(3) == 0 ? mpz_class(-n)
                                                                    : mpz_class(n + 2));
    }
    std::sort(targets.begin(), targets.end());
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    detail::ChainRules rules{subtraction, {{static_cast<std::uint32_t>(trial % 7), 3}}};
    if (trial % 11 < 4) rules.model.compressed_runs = {4, 1};
    rules.max_temporaries = targets.size() + random.word_below(3);
    const detail::ChainBudget budget = glance(random.word_below(3) * 2'000'000);
    CAPTURE(trial);
    const JointChain joint = targets.size() == 1
                                 ? JointChain(detail::search_signed(targets[0], rules, budget))
                                 : detail::search_together(targets, rules, budget);
    REQUIRE(evaluate_results(joint) == targets);
    REQUIRE(joint.temporaries() <= rules.max_temporaries);
    REQUIRE((subtraction || !joint.chain().subtracts()));
  }
}

TEST_CASE("a cap is put to use") {
  const mpz_class n("0xbce6faada7179e84f3b9cac2fc63254f");
  const auto steps = [&](std::size_t cap) {
    return steps_in(detail::search_signed(n, {false, {}, cap}, glance(30'000'000)));
  };
  CHECK(steps(1) == 127 + mpz_popcount(n.get_mpz_t()) - 1);
  // Sliding windows of three bits need the same four variables.
  std::size_t windows = 0;
  for (std::size_t place = 0; place < 128; place = mpz_scan1(n.get_mpz_t(), place + 3)) ++windows;
  CHECK(steps(4) < 126 + 4 + windows - 1);
}

TEST_CASE("a long integer costs no more than its factors do in compressed runs") {
  // 3 (2^30 + 1) 2^30 + 1: a doubling, two runs of 30 and three additions.
  const mpz_class n = (mpz_class(3) << 60) + (mpz_class(3) << 30) + 1;
  const ChainSearch search{
      .costs = {10, 10}, .effort = 1, .compressed_runs = CompressedRuns{50, 5}};
  CHECK(cost_of(find_chain(n, search), search.cost_model()) <= 10 + 2 * (50 + 30 * 5) + 3 * 10);
}

TEST_CASE("part of a recipe may start from a digit that none of its peels has") {
  const detail::ChainRules rules{false, {}};
  detail::Patterns patterns(8, rules);
  const detail::ChainDraft given;
  detail::ChainDraft draft;
  const detail::Recipe part{0, 11, {{.kind = detail::Peel::Kind::add, .shift = 3, .digit = 1}}};
  CHECK(draft.value(detail::Peeler(rules, patterns, given, 0).make(draft, part)) == 89);
}

TEST_CASE("the joint search refuses what it cannot do") {
  const auto find = [](const std::vector<mpz_class>& integers, std::optional<std::size_t> cap) {
    return find_joint_chain(integers, {.effort = 1, .max_temporaries = cap});
  };
  CHECK(find({1, 1}, 0).chain().steps().empty());
  CHECK(find({5, 1, 5}, 1).temporaries() == 1);
  CHECK_THROWS_AS(find({2}, 0), std::invalid_argument);
  CHECK_THROWS_AS(find({5, 7, 9}, 2), std::invalid_argument);
  CHECK_THROWS_AS(find({}, {}), std::invalid_argument);
  CHECK_THROWS_AS(find(std::vector<mpz_class>(257, 3), {}), std::length_error);
  CHECK_THROWS_AS(find(std::vector<mpz_class>(5, mpz_class(1) << 16000), {}), std::length_error);
}

TEST_CASE("no model's result depends on the threads", "[threads]") {
  const std::vector<mpz_class> targets{mpz_class("0x44e992b44a6909f1"),
                                       mpz_class("0x396c8c005555e156005")};
  const detail::ChainRules rules{true, {{3, 5}, CompressedRuns{6, 2}}, 3};
  CHECK(detail::search_together(targets, rules, glance(20'000'000, 1)) ==
        detail::search_together(targets, rules, glance(20'000'000, 3)));
}
