// first_use/CURVE: the first calls of a process on a curve, which build all its tables. Each
// measurement is a fresh copy of this program, told by a variable which curve to use.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <stdexcept>

#include <sternmul/ecmul/ecmul.hpp>

#include "harness.hpp"

namespace sternmul::bench {
namespace {

constexpr const char* first_use_variable = "STERNMUL_BENCH_FIRST_USE";

double thread_ns() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e9 + static_cast<double>(now.tv_nsec);
}

/// One secret multiple of the generator, and one verification's worth of public ones.
template <Curve C>
[[noreturn]] void print_first_use() {
  std::array<std::uint8_t, order_bytes<C> - 1> bytes{};
  bytes.fill(0x5d);
  const double start = thread_ns();
  const Point<C> point = mul_base(SecretScalar<C>::from_bytes(bytes));
  const auto k = PublicScalar<C>::from_bytes(bytes);
  const Point<C> difference = mul_add_vartime(k, PublicScalar<C>{-1}, point);
  std::printf("%.0f\n", thread_ns() - start);
  std::exit(difference.is_identity() ? 0 : 1);
}

double first_use_in_child(const std::string& curve) {
  const std::string command =
      std::string(first_use_variable) + "=" + curve + " /proc/" + std::to_string(getpid()) + "/exe";
  FILE* child = popen(command.c_str(), "r");
  if (child == nullptr) throw std::runtime_error("cannot start a fresh process");
  double ns = 0;
  const bool printed = std::fscanf(child, "%lf", &ns) == 1;
  if (pclose(child) != 0 || !printed) throw std::runtime_error("the fresh process failed");
  return ns;
}

void add_first_use_row(const std::string& curve) {
  add_row("first_use/" + curve, "", [=] {
    std::array<double, 9> times{};
    for (double& ns : times) ns = first_use_in_child(curve);
    std::sort(times.begin(), times.end());
    return Timing{times[times.size() / 2], std::nullopt};
  });
}

const Rows first_use_rows([] {
  if (const char* curve = std::getenv(first_use_variable)) {
    with_curve(curve, []<Curve C>(C) { print_first_use<C>(); });
  }
  for_each_curve([]<Curve C>(C) { add_first_use_row(std::string(curve_name<C>)); });
});

}  // namespace
}  // namespace sternmul::bench
