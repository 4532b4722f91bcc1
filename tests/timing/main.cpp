// Times the constant-time entry points on a fixed secret and on random ones, in random order, and
// compares the two by Welch's t-test. The method is dudect's (Reparaz, Balasch and Verbauwhede,
// "Dude, is my code constant time?", 2017).
#include <chrono>
#include <cmath>
#include <cstdio>

#include "support/samples.hpp"

namespace sternmul::test {
namespace {

constexpr const char* timing_usage = "Usage: ./dev timing [MEASUREMENTS [CURVE]]\n";
constexpr double leak_threshold = 10;
constexpr std::size_t max_measurements = 1'000'000;
constexpr std::size_t min_measurements = 1000;

struct Measurement {
  bool is_fixed;
  double ns;
};

bool is_faster(const Measurement& a, const Measurement& b) { return a.ns < b.ns; }

/// A mean and a variance, by Welford's method.
class Moments {
 public:
  void add(double value) {
    const double step = value - mean_;
    mean_ += step / ++count_;
    squares_ += step * (value - mean_);
  }

  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] double mean() const { return mean_; }
  [[nodiscard]] double variance_of_mean() const { return squares_ / (count_ - 1) / count_; }

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// The largest |t|, with the slow tail cut at several places, since interruptions hide a leak.
double largest_t(std::vector<Measurement> measurements) {
  std::stable_sort(measurements.begin(), measurements.end(), is_faster);
  double largest = 0;
  for (const std::size_t percent : {25U, 50U, 75U, 90U, 99U, 100U}) {
    Moments fixed;
    Moments random;
    for (const Measurement& m :
         std::span{measurements}.first(measurements.size() * percent / 100)) {
      (m.is_fixed ? fixed : random).add(m.ns);
    }
    if (fixed.count() < 2 || random.count() < 2) continue;
    const double error = std::sqrt(fixed.variance_of_mean() + random.variance_of_mean());
    if (error > 0) largest = std::max(largest, std::abs(fixed.mean() - random.mean()) / error);
  }
  return largest;
}

/// The fixed secret is 1, in every lane. All secrets are laid out beforehand, so that the two
/// classes do the same work before each call.
std::vector<Measurement> time_route(const Subject& curve, const Route& route, std::size_t count) {
  const std::size_t lanes = route.way == Way::single ? 1 : 8;
  Sampler sampler(curve, std::random_device{}());
  std::vector<Measurement> measurements(count);
  std::vector<std::byte> secrets;
  for (Measurement& measurement : measurements) {
    measurement.is_fixed = sampler.below(2) == 0;
    Items items(lanes, {.k = 1, .l = 1});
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
  std::vector<Measurement> trial = time_route(curve, route, 20);
  const double fastest = std::min_element(trial.begin(), trial.end(), is_faster)->ns;
  return static_cast<std::size_t>(std::clamp(3e9 / fastest, 1e4, 2e5));
}

/// Prints a line, and returns whether the route behaved as it should.
bool report(const Subject& curve, const Route& route, std::size_t count) {
  const bool is_control = route.op == Op::declassify;
  const double t = largest_t(time_route(curve, route, count));
  const bool leaks = t > leak_threshold;
  const char* verdict = is_control ? (leaks ? "leaks, as it must" : "FAILED: leak not seen")
                                   : (leaks ? "FAILED: leaks" : "no leak seen");
  std::printf("%-16s %-8s %-28s %7zu %9.1f  %s\n", curve.name.c_str(),
              backend_name(curve.backend()).data(),
              is_control ? "control: mul_base_vartime" : to_text(route).c_str(), count, t, verdict);
  std::fflush(stdout);
  return leaks == is_control;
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
  if (arguments.size() > 2 || (end != nullptr && *end != '\0') || count < min_measurements ||
      count > max_measurements) {
    std::fprintf(stderr, "%sMEASUREMENTS is from 1000 to 1000000.\n", timing_usage);
    return 2;
  }
  const std::span<const Subject> curves =
      arguments.size() == 2 ? std::span{&subject_named(arguments[1]), 1} : std::span{subjects()};
  std::printf("%-16s %-8s %-28s %7s %9s\n", "curve", "backend", "call", "count", "|t|");
  bool passed = true;
  for (const Subject& curve : curves) {
    for (const Route& route : curve.routes()) {
      if (!is_timed(route)) continue;
      passed =
          report(curve, route, arguments.empty() ? default_count(curve, route) : count) && passed;
    }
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
