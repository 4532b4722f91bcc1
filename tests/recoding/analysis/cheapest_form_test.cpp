#include <algorithm>
#include <sternmul/recoding/forms.hpp>
#include <sternmul/recoding/integer.hpp>

#include "oracles.hpp"
#include "support/catch.hpp"

using namespace sternmul;

namespace {

/// Reads the digits from the top, as Horner's rule does.
std::uint64_t cost_by_horner(std::span<const Digit> form, const CostModel& model) {
  std::uint64_t cost = 0;
  std::uint64_t run = 0;
  for (std::size_t place = form.size(); place-- > 1;) {
    ++run;
    if (form[place - 1] == 0 && place > 1) continue;
    const auto& runs = model.compressed_runs;
    cost +=
        std::min(run * model.steps.doubling, runs ? runs->fixed + run * runs->each : UINT64_MAX);
    cost += form[place - 1] == 0 ? 0 : model.steps.addition;
    run = 0;
  }
  return cost;
}

/// Returns whether the cheapest form is another than the first.
bool check_against_listing(const Forms& forms, const CostModel& model) {
  CostedForm first_cheapest{{}, UINT64_MAX};
  for (const std::span<const Digit> form : forms) {
    const std::uint64_t cost = cost_by_horner(form, model);
    if (cost < first_cheapest.cost) first_cheapest = {{form.begin(), form.end()}, cost};
  }
  const CostedForm found = forms.cheapest(model);
  REQUIRE(found.digits == first_cheapest.digits);
  REQUIRE(found.cost == first_cheapest.cost);
  return found.digits != forms.unrank(0);
}

}  // namespace

TEST_CASE("the cheapest form is the first of those that a listing finds cheapest") {
  const CostModel models[] = {
      {}, {{0, 1}}, {{3, 7}, {{4, 1}}}, {{5, 2}, {{9, 2}}}, {{4, 4}, {{5, 0}}}};
  for (const CostModel& model : models) {
    std::size_t surprises = 0;
    for (long n = -40; n <= 700; ++n) surprises += check_against_listing(Forms{n}, model) ? 1U : 0U;
    for (std::size_t bits = 20; bits < 70; ++bits) {
      check_against_listing(Forms{oracle::random_bits(bits) << bits % 7}, model);
    }
    CHECK((surprises > 0) == (model.steps.doubling > 0));
  }
}

TEST_CASE("the cheapest form obeys a length and a weight") {
  const CostModel model{{3, 7}, {{4, 1}}};
  for (long n = -20; n <= 150; ++n) {
    for (std::size_t length = 0; length <= 10; ++length) {
      for (std::size_t weight = 0; weight <= length + 1; ++weight) {
        const Forms forms{n, {length, weight > length ? std::nullopt : std::optional(weight)}};
        if (forms.count() > 0) {
          check_against_listing(forms, model);
        } else {
          REQUIRE_THROWS_AS(forms.cheapest(model), std::out_of_range);
        }
      }
    }
  }
}

TEST_CASE("the cheapest of astronomically many forms") {
  // Blocks that lie far apart choose their digits independently. Each of 45's five forms has three
  // additions, and 1 1 0 0 -1 -1 is the best: its runs of 1, 3 and 1 cost 3 + 7 + 3, and the run of
  // 27 above it costs 31. The highest block has no run above it.
  constexpr std::size_t blocks = 2000;
  mpz_class n;
  std::vector<Digit> expected;
  for (std::size_t i = 0; i < blocks; ++i) {
    n = (n << 32) + 45;
    expected.resize(32 * i);
    expected.insert(expected.end(), {-1, -1, 0, 0, 1, 1});
  }
  const Forms forms{n};
  REQUIRE(forms.count() > oracle::power(4600));
  const CostedForm found = forms.cheapest({{3, 7}, {{4, 1}}});
  CHECK(found.cost == (4 * blocks - 1) * 7 + blocks * 13 + (blocks - 1) * 31);
  CHECK(found.digits == expected);
}
