#include <memory>

#include "integers.hpp"
#include "support/oracles/oracle.hpp"

using namespace sternmul::test;

namespace {

using OwnedChain = std::unique_ptr<sternmul_chain, decltype(&sternmul_chain_free)>;

OwnedChain found_chain(const mpz_class& n, int subtraction) {
  sternmul_chain* chain = nullptr;
  REQUIRE(sternmul_chain_find(CInteger(n), subtraction, 4, 5, STERNMUL_DEFAULT_EFFORT, 0, 1,
                              nullptr, nullptr, &chain) == STERNMUL_OK);
  return {chain, sternmul_chain_free};
}

}  // namespace

TEST_CASE("a found chain gives its steps, counts, value and source") {
  std::size_t doublings = 0, additions = 0, temporaries = 0;
  CHECK(sternmul_chain_counts(found_chain(255, 0).get(), nullptr, &additions, nullptr) ==
        STERNMUL_OK);
  CHECK(additions == 3);

  const OwnedChain found = found_chain(-255, 1);
  std::array<sternmul_chain_step, 4> steps{};
  std::size_t size = steps.size();
  REQUIRE(sternmul_chain_steps(found.get(), steps.data(), &size) == STERNMUL_OK);
  CHECK((size == 2 && steps[0].operation == STERNMUL_STEP_DOUBLE && steps[0].second == 8));
  CHECK((steps[1].operation == STERNMUL_STEP_SUBTRACT && steps[1].first == 0 &&
         steps[1].second == 1));

  sternmul_chain* chain = nullptr;
  REQUIRE(sternmul_chain_new(steps.data(), size, &chain) == STERNMUL_OK);
  const OwnedChain copy(chain, sternmul_chain_free);
  CHECK(sternmul_chain_counts(chain, &doublings, &additions, &temporaries) == STERNMUL_OK);
  CHECK((doublings == 8 && additions == 1 && temporaries == 2));
  int negative = 0;
  CHECK(integer_output([&](std::uint8_t* out, std::size_t* room) {
          return sternmul_chain_value(chain, out, room, &negative);
        }) == 255);
  CHECK(negative == 1);
  const std::vector<char> text = sized_output<char>([&](char* out, std::size_t* room) {
    return sternmul_chain_source(chain, STERNMUL_SOURCE_PYTHON, "f", out, room);
  });
  REQUIRE(text.back() == '\0');
  CHECK(std::string_view(text.data()).find("def f(x, double, add, subtract):") !=
        std::string::npos);
}

TEST_CASE("the calls on chains refuse bad arguments, and can be cancelled") {
  sternmul_chain* chain = nullptr;
  const auto find = [&](const mpz_class& n, std::uint32_t effort,
                        sternmul_progress_callback report) {
    return sternmul_chain_find(CInteger(n), 0, 1, 1, effort, 0, 1, report, nullptr, &chain);
  };
  CHECK(find(-1, 1, nullptr) == STERNMUL_INVALID_ARGUMENT);
  CHECK(find(5, 0, nullptr) == STERNMUL_INVALID_ARGUMENT);
  CHECK(find(mpz_class(1) << 16384, 1, nullptr) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(find(0xb6d9e7, 1000, [](void*, double) { return 1; }) == STERNMUL_CANCELLED);
  for (const sternmul_chain_step step :
       {sternmul_chain_step{256, 0, 1}, {STERNMUL_STEP_ADD, 0, 1}}) {
    CHECK(sternmul_chain_new(&step, 1, &chain) == STERNMUL_INVALID_ARGUMENT);
  }
  CHECK(chain == nullptr);
  std::size_t size = 0;
  CHECK(sternmul_chain_steps(nullptr, nullptr, &size) == STERNMUL_INVALID_ARGUMENT);
  const OwnedChain five = found_chain(5, 1);
  CHECK(sternmul_chain_source(five.get(), 4, "f", nullptr, &size) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_chain_source(five.get(), 0, nullptr, nullptr, &size) == STERNMUL_INVALID_ARGUMENT);
}

TEST_CASE("the search takes several integers, compressed runs and a cap") {
  const CInteger a(257), b(1028);
  const std::array<sternmul_integer, 2> integers{*static_cast<const sternmul_integer*>(b),
                                                 *static_cast<const sternmul_integer*>(a)};
  const sternmul_chain_costs costs{10, 30, 1, 20, 5};
  sternmul_chain* chain = nullptr;
  const auto search = [&](std::size_t count, std::size_t cap) {
    return sternmul_chain_search(integers.data(), count, 1, &costs, cap, 1, 0, 1, nullptr, nullptr,
                                 &chain);
  };
  CHECK(search(2, 1) == STERNMUL_INVALID_ARGUMENT);
  CHECK(search(0, STERNMUL_NO_CAP) == STERNMUL_INVALID_ARGUMENT);
  REQUIRE(search(2, STERNMUL_NO_CAP) == STERNMUL_OK);
  const OwnedChain found(chain, sternmul_chain_free);
  std::uint64_t cost = 0;
  CHECK(sternmul_chain_cost(chain, &costs, &cost) == STERNMUL_OK);
  CHECK(cost == (20 + 8 * 5) + 30 + 2 * 10);
  const auto results = sized_output<std::uint32_t>([&](std::uint32_t* out, std::size_t* room) {
    return sternmul_chain_results(chain, out, room);
  });
  CHECK(results == std::vector<std::uint32_t>{3, 2});

  std::array<sternmul_chain_step, 3> steps{};
  std::size_t size = steps.size();
  REQUIRE(sternmul_chain_steps(chain, steps.data(), &size) == STERNMUL_OK);
  CHECK(sternmul_chain_new_together(steps.data(), 2, results.data(), 2, &chain) ==
        STERNMUL_INVALID_ARGUMENT);
  REQUIRE(sternmul_chain_new_together(steps.data(), 3, results.data(), 2, &chain) == STERNMUL_OK);
  const OwnedChain copy(chain, sternmul_chain_free);
  CHECK(sternmul_chain_counts(chain, nullptr, nullptr, &size) == STERNMUL_OK);
  CHECK(size == 2);
  int negative = 0;
  CHECK(sternmul_chain_value(chain, nullptr, &size, &negative) == STERNMUL_INVALID_ARGUMENT);
}

TEST_CASE("a chain runs on a batch, where a bad point fails alone") {
  Oracle& oracle = oracle_of(subject_named("P-256"));
  const OwnedChain chain = found_chain(-1000, 1);
  const Bytes bad(65, 4);
  const Bytes points = oracle.mul_base(3) + bad + oracle.mul_base(5);
  Bytes out(points.size(), 4);
  std::array<sternmul_status, 3> statuses{};
  const auto run = [&](const sternmul_chain* steps) {
    return sternmul_batch_run_chain_vartime("P-256", 0, 1, 3, steps, points.data(), 65, out.data(),
                                            out.size(), statuses.data());
  };
  CHECK(run(nullptr) == STERNMUL_INVALID_ARGUMENT);
  CHECK(run(chain.get()) == STERNMUL_POINT_NOT_ON_CURVE);
  CHECK(statuses ==
        std::array<sternmul_status, 3>{STERNMUL_OK, STERNMUL_POINT_NOT_ON_CURVE, STERNMUL_OK});
  CHECK(out == oracle.mul_base(-3000) + bad + oracle.mul_base(-5000));
}
