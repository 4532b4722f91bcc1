// Runs every constant-time entry point under Valgrind, with its secrets marked as undefined.
// STERNMUL_BACKEND chooses the back end, unless this is built for the IFMA code on plain lanes.
#include <cstdio>

#include <sternmul/recoding/regular.hpp>

#include "support/calls/backends.hpp"
#include "support/calls/samples.hpp"
#include "support/calls/secret_routes.hpp"
#include "support/probes/taint.hpp"

namespace sternmul::test {
namespace {

class Tally {
 public:
  void expect(bool holds, const std::string& subject, const char* fault) {
    ++checks_;
    if (holds) return;
    ++failures_;
    std::printf("FAILED: %s: %s\n", subject.c_str(), fault);
  }

  [[nodiscard]] int finish() const {
    std::printf("%u checks, %u failed\n", checks_, failures_);
    return failures_ == 0 ? 0 : 1;
  }

 private:
  unsigned checks_ = 0;
  unsigned failures_ = 0;
};

void check_recoders(Tally& tally) {
  std::array<Limb, 4> limbs{1, 2, 3, 4};
  std::array<Digit, max_digits(4)> digits{};
  conceal(std::as_bytes(std::span{limbs}));
  for (int bits = Width::min; bits <= Width::max; ++bits) {
    const unsigned leaks = count_leaks([&] {
      regular(limbs, Width{bits}, digits);
      booth(limbs, 253, Width{bits}, digits);
    });
    tally.expect(leaks == 0, "regular and booth", "leak");
    tally.expect(is_tainted(std::as_bytes(std::span{digits})), "booth", "no secret reached it");
  }
}

/// Memcheck sees only the code that runs, so an entry point that may fail gets a failing item too.
Items taint_items(const Subject& curve, const Route& route) {
  const Op op = route.op;
  const bool may_fail = row_of(op).fails != Fails::never || op == Op::encode;
  const std::size_t count = std::max<std::size_t>(covering_count(curve, route), may_fail ? 2 : 1);
  Items items = Sampler(curve, 1).items(route, count);
  if (items.size() > 1) items[1] = {.bytes = Bytes(curve.order_bytes)};
  return items;
}

void check_route(const Subject& curve, const Route& route, Tally& tally) {
  const std::string name = curve.name + " " + to_text(route);
  const Items items = taint_items(curve, route);
  const std::unique_ptr<Call> call = curve.load(route, items);
  for (const Memory secret : call->secrets()) conceal(secret);
  tally.expect(count_leaks([&] { call->run(); }) == 0, name, "leaks");

  bool reached = false;
  for (const Memory output : call->outputs()) {
    reached = reached || is_tainted(output);
    reveal(output);
  }
  const bool is_public = gives(route.op, Gives::truth) || gives(route.op, Gives::published) ||
                         route.op == Op::declassify;
  tally.expect(reached != is_public, name,
               is_public ? "its result stays secret" : "no secret reached its result");
  Outcomes outcomes;
  tally.expect(count_leaks([&] { outcomes = call->outcomes(); }) == 0 &&
                   !is_tainted(std::as_bytes(std::span{outcomes[0].bytes})),
               name, "its status or verdict stays secret");
}

/// The library's own variable-time code must be reported, if a secret is smuggled into it.
void check_controls(Tally& tally) {
  tally.expect(leaky_controls_are_reported(), "the leaky controls", "not reported");
  std::fputs("So are these, from decoding a concealed point.\n", stderr);
  const Subject& curve = subjects().front();
  const Items items = Sampler(curve, 1).items({Op::decode}, 1);
  conceal(std::as_bytes(std::span{items[0].bytes}));
  const unsigned leaks = count_leaks([&] { static_cast<void>(curve.run({Op::decode}, items)); });
  tally.expect(leaks > 0, "decoding a concealed point", "not reported");
}

int run_taint_test() {
  enter_taint_test();
#ifdef STERNMUL_ON_PLAIN_LANES
  use_plain_lanes();
  constexpr bool plain_lanes = true;
#else
  constexpr bool plain_lanes = false;
#endif
  Tally tally;
  check_recoders(tally);
  for (const Subject& curve : subjects()) {
    tally.expect((curve.backend() == Backend::ifma) == plain_lanes, curve.name, "wrong back end");
    check_route(curve, {Op::declassify}, tally);
    for (Route route : secret_routes(curve)) {
      // These run the kernels of batch_mul and mul_base, which are slow on wide plain lanes.
      const bool is_repeat = route.width != 0 || (route.op == Op::ecdh && route.way == Way::batch);
      if (plain_lanes && curve.coordinate_bytes > 32 && is_repeat) continue;
      // mul_base covers a wide table, and a narrow one is quicker to build.
      route.width = std::min(route.width, 3);
      check_route(curve, route, tally);
    }
  }
  check_controls(tally);
  return tally.finish();
}

}  // namespace
}  // namespace sternmul::test

int main() try { return sternmul::test::run_taint_test(); } catch (const std::exception& error) {
  std::fprintf(stderr, "test_taint: %s\n", error.what());
  return 2;
}
