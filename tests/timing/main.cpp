// Times the constant-time entry points on a fixed secret and on random ones, in random order, and
// compares the two by Welch's t-test. The method is dudect's (Reparaz, Balasch and Verbauwhede,
// "Dude, is my code constant time?", 2017).
#include <chrono>
#include <cstdio>

#include "statistics.hpp"
#include "support/calls/samples.hpp"

namespace sternmul::test {
namespace {

constexpr const char* timing_usage = "Usage: ./dev timing [MEASUREMENTS [CURVE [CALL]]]\n";
constexpr double leak_threshold = 10;
constexpr std::size_t max_measurements = 1'000'000;
constexpr std::size_t min_measurements = 1000;

/// The fixed secret is in every lane. All secrets are laid out beforehand, so that the two
/// classes do the same work before each call.
std::vector<Measurement> time_route(const Subject& curve, const Route& route,
                                    const mpz_class& fixed, std::size_t count) {
  const std::size_t lanes = route.way == Way::single ? 1 : 8;
  Sampler sampler(curve, std::random_device{}());
  std::vector<Measurement> measurements(count);
  std::vector<std::byte> secrets;
  for (Measurement& measurement : measurements) {
    measurement.is_fixed = sampler.below(2) == 0;
    Items items(lanes, {.k = fixed, .l = fixed});
    for (Item& item : items) {
      if (!measurement.is_fixed) item = {.k = sampler.scalar(), .l = sampler.scalar()};
    }
    const std::unique_ptr<Call> source = curve.load({Op::declassify}, items);
    for (const Memory scalars : source->secrets())
      secrets.insert(secrets.end(), scalars.begin(), scalars.end());
  }

  const Items items = sampler.items(route, lanes);
  const std::unique_ptr<Call> call = curve.load(route, items);
  const std::vector<Memory> places = call->secrets();
  call->run();
  const std::byte* next = secrets.data();
  for (Measurement& measurement : measurements) {
    for (const Memory scalars : std::span{places}.first(2)) {
      std::copy_n(next, scalars.size(), scalars.begin());
      next += scalars.size();
    }
    const auto start = std::chrono::steady_clock::now();
    call->run();
    measurement.ns =
        std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count();
  }
  return measurements;
}

/// As many measurements as fit in about three seconds, within limits.
std::size_t default_count(const Subject& curve, const Route& route) {
  const std::vector<Measurement> trial = time_route(curve, route, 1, 20);
  const double fastest = std::ranges::min(trial, {}, &Measurement::ns).ns;
  return static_cast<std::size_t>(std::clamp(3e9 / fastest, 1e4, 2e5));
}

void print_row(const Subject& curve, const std::string& call, std::size_t count,
               Difference difference, const char* verdict) {
  std::printf("%-16s %-8s %-28s %7zu %9.1f %+8.3f%%  %s\n", curve.name.c_str(),
              backend_name(curve.backend()).data(), call.c_str(), count, difference.t,
              100 * difference.size, verdict);
  std::fflush(stdout);
}

/// Times the secret 1, and returns whether the route behaved as it should. If it leaks, a second
/// row says whether an ordinary key does too.
bool report(const Subject& curve, const Route& route, std::size_t count) {
  const Difference one = difference_of(time_route(curve, route, 1, count));
  const bool leaks = one.t > leak_threshold;
  if (route.op == Op::declassify) {
    print_row(curve, "control: mul_base_vartime", count, one,
              leaks ? "leaks, as it must" : "FAILED: leak not seen");
    return leaks;
  }
  print_row(curve, to_text(route), count, one, leaks ? "FAILED: leaks" : "no leak seen");
  if (leaks) {
    const mpz_class key = Sampler(curve, std::random_device{}()).scalar();
    const Difference full = difference_of(time_route(curve, route, key, count));
    print_row(curve, "  with a full-size secret", count, full,
              full.t > leak_threshold ? "leaks too" : "no leak seen");
  }
  return !leaks;
}

bool is_timed(const Route& route) {
  constexpr std::array ops{Op::scalar_invert, Op::mul,  Op::mul_base,
                           Op::ecdh,          Op::sign, Op::declassify};
  // ECDH is `mul` and a copy.
  const bool is_repeat =
      route.way == Way::in_place || (route.op == Op::ecdh && route.way == Way::single);
  return !is_repeat && std::find(ops.begin(), ops.end(), route.op) != ops.end();
}

int run_timing(std::span<char*> arguments) {
  char* end = nullptr;
  const std::size_t count =
      arguments.empty() ? min_measurements : std::strtoul(arguments[0], &end, 10);
  if (arguments.size() > 3 || (end != nullptr && *end != '\0') || count < min_measurements ||
      count > max_measurements) {
    std::fprintf(stderr, "%sMEASUREMENTS is from 1000 to 1000000.\n", timing_usage);
    return 2;
  }
  const std::span<const Subject> curves =
      arguments.size() >= 2 ? std::span{&subject_named(arguments[1]), 1} : std::span{subjects()};
  std::printf("%-16s %-8s %-28s %7s %9s %9s\n", "curve", "backend", "call", "count", "|t|", "size");
  bool passed = true;
  bool found_call = arguments.size() < 3;
  for (const Subject& curve : curves) {
    for (const Route& route : curve.routes()) {
      if (!is_timed(route)) continue;
      const bool is_wanted = arguments.size() < 3 || to_text(route) == arguments[2];
      found_call = found_call || is_wanted;
      if (!is_wanted && route.op != Op::declassify) continue;
      passed =
          report(curve, route, arguments.empty() ? default_count(curve, route) : count) && passed;
    }
  }
  if (!found_call) throw std::invalid_argument("no row is named " + std::string(arguments[2]));
  if (!passed) {
    std::puts(
        "\nIf `./dev test -L trace` passes, the secret 1 runs the same instructions at the same\n"
        "addresses as others, and the processor's own speed depends on the data. SECURITY.md "
        "gives\n"
        "the size of what is known.");
  }
  return passed ? 0 : 1;
}

}  // namespace
}  // namespace sternmul::test

int main(int argc, char** argv) try {
  return sternmul::test::run_timing({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "timing: %s\n", error.what());
  return 2;
}
