#include <algorithm>
#include <map>
#include <sternmul/recoding/forms.hpp>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/stern.hpp>

#include "oracles.hpp"
#include "support/catch.hpp"

using namespace sternmul;
using oracle::Chain;

namespace {

/// The forms among those of `digits` digits that have this weight, in the documented order.
std::vector<Chain> expected_forms(long n, std::size_t digits, std::size_t weight) {
  std::vector<Chain> forms;
  for (const Chain& form : oracle::all_forms(n, digits)) {
    if (oracle::non_zero(form) == weight) forms.push_back(form);
  }
  std::sort(forms.begin(), forms.end(), [](const Chain& x, const Chain& y) {
    const auto differs = std::mismatch(x.begin(), x.end(), y.begin()).first;
    return differs != x.end() && differs[1] == 0;
  });
  std::transform(forms.begin(), forms.end(), forms.begin(), oracle::trimmed);
  return forms;
}

std::vector<Chain> first_forms(const Forms& forms, std::size_t limit) {
  std::vector<Chain> listed;
  for (const std::span<const Digit> form : forms) {
    if (listed.size() == limit) break;
    listed.emplace_back(form.begin(), form.end());
  }
  return listed;
}

void check_forms(const Forms& forms, const std::vector<Chain>& expected) {
  REQUIRE(forms.count() == expected.size());
  REQUIRE(first_forms(forms, expected.size() + 1) == expected);
  for (std::size_t rank = 0; rank < expected.size(); ++rank) {
    REQUIRE((forms.unrank(rank) == expected[rank] && forms.rank(expected[rank]) == rank));
  }
}

/// Listing and unranking share no code past the graph, and `rank` checks each form's sum.
void check_large_set(const Forms& forms, std::size_t listed) {
  std::vector<mpz_class> ranks(listed);
  for (std::size_t rank = 0; rank < listed; ++rank) ranks[rank] = rank;
  CHECK(forms.unrank(ranks) == first_forms(forms, listed));
  for (const mpz_class& rank : {mpz_class{forms.count() / 3}, mpz_class{forms.count() - 1}}) {
    CHECK(forms.rank(forms.unrank(rank)) == rank);
  }
}

}  // namespace

TEST_CASE("Forms of every weight and length agree with brute force") {
  for (std::size_t length = 0; length <= 9; ++length) {
    for (long n = -(1L << length) - 1; n <= (1L << length) + 1; ++n) {
      CAPTURE(n, length);
      check_forms(Forms{n, {.max_length = length}},
                  expected_forms(n, length, oracle::non_zero(oracle::naf(n))));
      for (std::size_t weight = 0; weight <= length + 1; ++weight) {
        CAPTURE(weight);
        check_forms(Forms{n, {length, weight}}, expected_forms(n, length, weight));
      }
    }
  }
}

TEST_CASE("The optimal forms start with the NAF, and none is longer") {
  for (long n = -85; n <= 85; ++n) {
    check_forms(Forms{n}, expected_forms(n, 9, oracle::non_zero(oracle::naf(n))));
    CHECK(Forms{n}.unrank(0) == oracle::naf(n));
  }
}

TEST_CASE("The forms of BN254's loop constant") {
  const mpz_class n{"29793968203157093288"};
  CHECK(Forms{n}.count() == 108);
  CHECK(Forms{n, {.max_length = 65}}.count() == 36);
  CHECK(Forms{n, {.max_length = 64}}.count() == 0);
  check_large_set(Forms{n}, 108);
  check_large_set(Forms{n, {.max_length = 65}}, 36);
  check_large_set(Forms{n, {.max_length = 65, .weight = 26}}, 3000);
}

TEST_CASE("Forms whose counts take several segments") {
  const mpz_class zigzag = oracle::power(36000) / 5 + oracle::random_bits(3000);
  const Forms optimal{zigzag};
  CHECK(optimal.count() == count_optimal_forms(zigzag));
  check_large_set(optimal, 20);

  const mpz_class n = -oracle::random_bits(1400);
  const Forms heavy{n, {.max_length = 1410, .weight = 900}};
  CHECK(heavy.count() == weight_distribution(n, 1410)[900]);
  check_large_set(heavy, 20);
}

TEST_CASE("Sampled forms are uniform") {
  const Forms forms{45};
  RandomSource random = RandomSource::seeded(45);
  std::map<Chain, double> seen;
  for (int i = 0; i < 5000; ++i) ++seen[forms.sample(random)];
  double chi_square = 0;
  for (const Chain& form : expected_forms(45, 7, 4)) {
    chi_square += (seen[form] - 1000) * (seen[form] - 1000) / 1000;
  }
  CHECK(seen.size() == 5);
  CHECK(chi_square < 18.47);  // the 99.9% point at 4 degrees of freedom
}

TEST_CASE("Forms refuses what has no answer") {
  const Forms forms{3, {.max_length = 2}};
  CHECK(forms.rank(Chain{1, 1, 0, 0}) == 0);
  CHECK_THROWS_WITH(forms.unrank(1), "rank 1 is outside 0..0");
  CHECK_THROWS_AS(forms.unrank(-1), std::out_of_range);
  CHECK_THROWS_WITH(forms.rank(Chain{-1, 2}), "the form has no rank: it has a digit outside -1..1");
  CHECK_THROWS_WITH(forms.rank(Chain{-1, 1}),
                    "the form has no rank: its digits sum to another integer");
  CHECK_THROWS_WITH(forms.rank(Chain{1, -1, 1}), "the form has no rank: it has another weight");
  CHECK_THROWS_WITH(forms.rank(Chain{-1, 0, 1}), "the form has no rank: it is too long");

  RandomSource random = RandomSource::seeded(0);
  CHECK_THROWS_AS(Forms(3, {.max_length = 1}).sample(random), std::out_of_range);
  CHECK_THROWS_AS(Forms(3, {.weight = 3}), std::invalid_argument);
  CHECK_THROWS_AS(Forms(3, {SIZE_MAX, 3}), std::length_error);
  CHECK(Forms(4, {2, SIZE_MAX}).count() == 0);
}
