#include "support/calls/secret_routes.hpp"

#include <algorithm>
#include <optional>

#include "support/calls/samples.hpp"

namespace sternmul::test {
namespace {

/// Scalars k and l, and points p and q as multiples of the generator. A part that is not given is
/// random.
struct Extreme {
  const char* name;
  std::optional<mpz_class> k{};
  std::optional<mpz_class> l{};
  std::optional<mpz_class> p{};
  std::optional<mpz_class> q{};
};

/// 6 on P-384 and n - 18 on P-521 make a chain add a point to itself.
std::array<Extreme, usual_secret_sets> extremes_of(const Subject& curve) {
  const mpz_class& n = curve.n;
  const mpz_class top_bit = two_to(bit_count(n) - 1);
  return {{{"random"},
           {"1", 1, 1, 1, 1},
           {"n - 1", n - 1, n - 1, 1, n - 1},
           {"another random"},
           {"0", 0, 0},
           {"the identity", {}, {}, 0, 0},
           {"2", 2, n - 2, {}, 0},
           {"6", 6, 6},
           {"n - 18", n - 18, n - 18},
           {"a power of two", top_bit, two_to(64)},
           {"all ones", top_bit - 1, two_to(128) - 1},
           {"half the order", n / 2, n / 2 + 1}}};
}

Items items_with(const Subject& curve, const Route& route, const Extreme& extreme,
                 std::uint64_t seed) {
  Sampler sampler(curve, seed);
  Items items = sampler.items(route, covering_count(curve, route));
  const auto point = [&](const mpz_class& k) {
    return curve.run({Op::mul_base_vartime}, {{.k = k}})[0].bytes;
  };
  for (Item& item : items) {
    if (extreme.k) item.k = *extreme.k;
    if (extreme.k) item.bytes = to_bytes(item.k, item.bytes.size(), route.order);
    if (extreme.l) item.l = *extreme.l;
    if (extreme.p) item.p = point(*extreme.p);
    if (!item.q.empty()) item.q = point(extreme.q ? *extreme.q : sampler.scalar());
  }
  return items;
}

/// What SECURITY.md lists as public.
bool look_alike(const Route& route, const Outcome& a, const Outcome& b) {
  if (gives(route.op, Gives::truth)) return a == b;
  return a.status == b.status && (route.op != Op::encode || a.bytes.size() == b.bytes.size());
}

/// A loaded call, and the values that its secrets take in turn.
class Variants {
 public:
  Variants(const Subject& curve, const Route& route)
      : curve_(curve),
        route_(route),
        items_(items_with(curve, route, {"random"}, 0)),
        call_(curve.load(route, items_)),
        places_(call_->secrets()) {}

  [[nodiscard]] Call& call() const { return *call_; }

  /// Takes the items' secrets as a further set, unless they change what is public.
  bool add(const Items& items) {
    Route quick = route_;  // Its table goes unused.
    quick.width = std::min(route_.width, static_cast<int>(Width::min));
    const std::unique_ptr<Call> source = curve_.load(quick, items);
    std::vector<std::byte>& values = sets_.emplace_back().values;
    for (const Memory secret : source->secrets()) {
      values.insert(values.end(), secret.begin(), secret.end());
    }
    choose(sets_.size() - 1);
    call_->run();
    sets_.back().outcomes = call_->outcomes();
    const auto alike = [&](const auto& a, const auto& b) { return look_alike(route_, a, b); };
    if (std::ranges::equal(sets_.front().outcomes, sets_.back().outcomes, alike)) return true;
    sets_.pop_back();
    return false;
  }

  void choose(std::size_t set) const {
    const std::byte* next = sets_[set].values.data();
    for (const Memory place : places_) {
      std::copy_n(next, place.size(), place.begin());
      next += place.size();
    }
  }

  [[nodiscard]] bool gave_outcomes_of(std::size_t set) const {
    return call_->outcomes() == sets_[set].outcomes;
  }

 private:
  struct Set {
    std::vector<std::byte> values;
    Outcomes outcomes;
  };

  const Subject& curve_;
  Route route_;
  Items items_;
  std::unique_ptr<Call> call_;
  std::vector<Memory> places_;
  std::vector<Set> sets_;
};

}  // namespace

std::vector<Route> secret_routes(const Subject& curve) {
  std::vector<Route> routes = curve.routes();
  std::erase_if(routes, [](const Route& route) {
    return !handles_secrets(route.op) || route.way == Way::in_place;
  });
  return routes;
}

std::size_t covering_count(const Subject& curve, const Route& route) {
  if (route.way == Way::single) return 1;
  // On lanes, a whole vector and a remainder. A fixed base spreads that over the lanes.
  return std::max<std::size_t>(lane_count_of(curve.backend()), 2) +
         (route.op == Op::mul_base || route.op == Op::x25519_public_key ? 3 : 1);
}

SecretCall secret_call(const Subject& curve, const Route& route, std::size_t sets) {
  const auto variants = std::make_shared<Variants>(curve, route);
  const auto extremes = extremes_of(curve);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < sets; ++i) {
    const Extreme extreme = i < extremes.size() ? extremes[i] : Extreme{"a further random"};
    if (variants->add(items_with(curve, route, extreme, i))) names.emplace_back(extreme.name);
  }
  return {.name = curve.name + " " + to_text(route),
          .secrets = names,
          .choose = [variants](std::size_t set) { variants->choose(set); },
          .run = [variants] { variants->call().run(); },
          .succeeded = [variants](std::size_t set) { return variants->gave_outcomes_of(set); },
          .copied_results = variants->call().outputs()};
}

}  // namespace sternmul::test
