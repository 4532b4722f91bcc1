// The stack, heap and table memory of each entry point. The first test needs a fresh process.
#include <cstdio>

#include "probes.hpp"
#include "support/calls/samples.hpp"
#include "support/catch.hpp"

namespace sternmul::test {
namespace {

std::size_t stack_limit(const Subject& curve, const Route& route) {
  return route.way == Way::single ? curve.single_stack_bytes : curve.batch_stack_bytes;
}

/// Returns the depth without the wiping, which would hide it.
std::size_t check_footprint(const Subject& curve, const Route& route, const Items& items) {
  INFO(curve.name << " " << to_text(route) << ", " << items.size() << " items");
  const std::unique_ptr<Call> call = curve.load(route, items);
  const Footprint footprint = footprint_of(*call, Wiping::off);
  CHECK(footprint.stack.size() <= stack_limit(curve, route));
  CHECK(footprint_of(*call, Wiping::on).stack.size() <= stack_limit(curve, route));
  if (route.op == Op::evaluate_form || route.op == Op::run_chain ||
      route.op == Op::multi_mul_vartime) {
    CHECK(footprint.allocations > 0);  // These may, and so show that they are counted.
  } else if (route.op != Op::multi_mul_prepared) {
    CHECK(footprint.allocations == 0);
  }
  return footprint.stack.size();
}

bool holds(const std::vector<Memory>& places, std::span<const std::byte> bytes) {
  return std::any_of(places.begin(), places.end(), [&](Memory place) {
    return std::search(place.begin(), place.end(), bytes.begin(), bytes.end()) != place.end();
  });
}

/// Runs one call on two sets of secrets. Counts the words of the stack that then differ, apart
/// from copies of the result. So it finds a secret in any form: digits, residues or coordinates.
std::size_t secret_words_left(const Subject& curve, const Route& route, std::size_t count,
                              Wiping wiping) {
  const Items items = Sampler(curve, 1).items(route, count);
  const Items others = Sampler(curve, 2).items(route, count);
  const std::unique_ptr<Call> call = curve.load(route, items);
  const std::unique_ptr<Call> other = curve.load(route, others);
  call->run();
  const std::vector<std::byte> first = footprint_of(*call, wiping).stack;
  for (std::size_t i = 0; i < call->secrets().size(); ++i) {
    const Memory secret = other->secrets()[i];
    std::copy(secret.begin(), secret.end(), call->secrets()[i].begin());
  }
  const std::vector<std::byte> second = footprint_of(*call, wiping).stack;

  std::size_t words = 0;
  for (std::size_t depth = 8; depth <= std::min(first.size(), second.size()); depth += 8) {
    std::span before = std::span{first}.last(depth).first(8);
    std::span after = std::span{second}.last(depth).first(8);
    while (!after.empty() && after.back() == before[after.size() - 1])
      after = after.first(after.size() - 1);
    // A copy of the result need not start on a word.
    for (; !after.empty() && after.front() == before.front(); before = before.subspan(1))
      after = after.subspan(1);
    if (after.empty() || holds(call->outputs(), after)) continue;
    if (wiping == Wiping::on) UNSCOPED_INFO("at depth " << depth);
    ++words;
  }
  return words;
}

}  // namespace

TEST_CASE("first use keeps within the stack, the heap and the table size") {
  require_expected_backend();
  const Items none;
  footprint_of(*subjects()[0].load({Op::negate}, none), Wiping::on);  // The probe's own memory.
  for (const Subject& curve : subjects()) {
    const std::size_t before = anonymous_bytes();
    const Items items{{.k = curve.n / 3, .l = curve.n / 5}};
    std::size_t depth = check_footprint(curve, {Op::mul_base}, items);
    const Items on_a_point = Sampler(curve, 1).items({Op::mul_add_vartime}, 1);
    depth = std::max(depth, check_footprint(curve, {Op::mul_add_vartime}, on_a_point));
    for (const Route& route : curve.routes()) {
      if (route.width != 0) continue;
      const Items some = Sampler(curve, 1).items(route, route.way == Way::single ? 1 : 8);
      check_footprint(curve, route, some);
    }
    const std::size_t tables = std::max(anonymous_bytes(), before) - before;
    std::printf("%-16s first use: %6zu bytes of stack, %7zu of memory\n", curve.name.c_str(), depth,
                tables);
    CHECK(tables < 1'500'000);
  }
}

TEST_CASE("every entry point keeps within its stack, and off the heap") {
  require_expected_backend();
  for (const Subject& curve : subjects()) {
    std::array<std::size_t, 2> deepest{};
    for (const Route& route : curve.routes()) {
      const bool is_single = route.way == Way::single;
      const std::size_t count = is_single                                                   ? 1
                                : gives(route.op, Gives::sum) && !handles_secrets(route.op) ? 300
                                                                                            : 19;
      const std::size_t depth =
          check_footprint(curve, route, Sampler(curve, 1).items(route, count));
      deepest.at(is_single ? 0 : 1) = std::max(deepest.at(is_single ? 0 : 1), depth);
    }
    std::printf("%-16s stack: single %6zu of %6zu, batch %6zu of %6zu\n", curve.name.c_str(),
                deepest[0], curve.single_stack_bytes, deepest[1], curve.batch_stack_bytes);
  }
}

TEST_CASE("nothing that depends on a secret stays on the stack") {
  require_expected_backend();
  for (const Subject& curve : subjects()) {
    for (const Route& route : curve.routes()) {
      if (!handles_secrets(route.op) || route.way == Way::in_place) continue;
      for (const std::size_t count : {1U, 9U}) {
        if (count > 1 && route.way == Way::single) continue;
        INFO(curve.name << " " << to_text(route) << ", " << count << " items");
        CHECK(secret_words_left(curve, route, count, Wiping::on) == 0);
      }
    }
    // The control: without the wiping, much stays.
    CHECK(secret_words_left(curve, {Op::mul}, 1, Wiping::off) > 10);
  }
}

}  // namespace sternmul::test
