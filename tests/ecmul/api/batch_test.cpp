// Batches: every count, every lane, and threads.
#include <thread>

#include "check.hpp"
#include "hard_values.hpp"

namespace sternmul::test {
namespace {

std::vector<Route> batch_routes(const Subject& curve) {
  std::vector<Route> routes = curve.routes();
  std::erase_if(routes, [](const Route& route) { return route.way == Way::single; });
  return routes;
}

/// Eleven different items, so that neighbouring lanes and neighbouring groups differ, and yet the
/// oracle has little to do.
Items repeating_items(const Subject& curve, const Route& route, std::size_t count) {
  const Items pool = Sampler(curve, 4).items(route, 11);
  Items items;
  while (items.size() < count) items.push_back(pool[items.size() % pool.size()]);
  return items;
}

/// Changes to an ordinary item that take it off the ordinary path.
Items odd_items(const Subject& curve, Op op, const Item& ordinary) {
  Items odd;
  const auto add = [&]() -> Item& { return odd.emplace_back(ordinary); };
  const Bytes identity = oracle_of(curve).identity();
  if (op == Op::verify || op == Op::bip340_verify) {
    add().p = identity;
    add().digest[0] ^= 1;
    std::fill_n(add().signature.rbegin(), curve.order_bytes, 0);
    std::fill_n(add().signature.begin(), curve.order_bytes, 0xff);
    if (!curve.is_weierstrass()) add().p = Bytes{2} + Bytes(31);  // Off the curve.
    return odd;
  }
  if (op == Op::recover) {
    add().recovery_id = 2;
    std::fill_n(add().signature.begin(), curve.order_bytes, 0);
    return odd;
  }
  if (op != Op::mul_base && op != Op::mul_base_vartime) add().p = identity;
  if (op == Op::encode || op == Op::mul_each_vartime || op == Op::run_chain) return odd;
  if (op == Op::sign) add().l = 0;
  add().k = 0;
  add().k = curve.n - 2;
  return odd;
}

}  // namespace

TEST_CASE("batches of every small count, and around 64", "[sweep]") {
  for (const Subject& curve : curves()) {
    for (const Route& route : batch_routes(curve)) {
      Items items = repeating_items(curve, route, 65);
      for (std::size_t count = 66; count-- > 0;) {
        const bool wanted = route.way == Way::in_place ? count == 65 || count == 9 || count < 4
                                                       : count >= 63 || count <= 17;
        items.resize(count);
        if (wanted) check(curve, route, items);
      }
    }
  }
}

TEST_CASE("one odd item in each lane leaves its neighbours alone", "[sweep]") {
  for (const Subject& curve : curves()) {
    for (const Route& route : batch_routes(curve)) {
      if (reads(route.op, Reads::point_bytes) || route.way == Way::in_place) continue;
      const Items ordinary = repeating_items(curve, route, 64);
      for (const Item& odd : odd_items(curve, route.op, ordinary[0])) {
        Items items = ordinary;
        for (std::size_t lane = 0; lane < 8; ++lane) items[8 * lane + lane] = odd;
        check(curve, route, items);
        check(curve, route, Items(9, odd));
      }
    }
  }
}

TEST_CASE("many threads use a curve for the first time at once", "[threads]") {
  // No curve is asked for its back end beforehand, since that is a first use too.
  for (const Subject& curve : subjects()) {
    Oracle& oracle = oracle_of(curve);
    Sampler sampler(curve, 7);
    const Items items(9, {sampler.scalar(), ordinary_point(curve), sampler.scalar()});
    const std::vector<Route> routes{{Op::mul_base},
                                    {Op::mul_add_vartime},
                                    {Op::mul_base, Way::batch},
                                    {Op::mul_base_vartime},
                                    {Op::mul_base_vartime, Way::batch},
                                    {Op::mul, Way::single, 3}};
    std::vector<Outcomes> outcomes(2 * routes.size());
    {
      std::atomic<std::size_t> waiting = outcomes.size();
      std::vector<std::jthread> threads;
      for (std::size_t i = 0; i < outcomes.size(); ++i) {
        threads.emplace_back([&, i] {
          for (--waiting; waiting > 0;) std::this_thread::yield();
          outcomes[i] = curve.run(routes[i / 2], items);
        });
      }
    }
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      INFO(curve.name << " " << to_text(routes[i / 2]));
      CHECK((outcomes[i] == oracle.expected(routes[i / 2], items)));
    }
  }
  curves();
}

TEST_CASE("a thread count changes no result", "[threads]") {
  for (const Subject* named : curves_named({"P-256", "edwards25519", "BLS12-381-G1"})) {
    const Subject& curve = *named;
    for (Route route : batch_routes(curve)) {
      for (const auto& [count, threads] :
           {std::pair{0U, 2U}, {5U, 8U}, {64U, 2U}, {133U, 3U}, {100U, 1000U}}) {
        route.threads = threads;
        check(curve, route, repeating_items(curve, route, count));
      }
    }
  }
}

}  // namespace sternmul::test
