#include <sternmul/recoding/stern.hpp>

#include "frame/options.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {
namespace {

/// Keeps the value, of up to 4,096 times as many bits, quick to compute.
constexpr std::size_t max_point_bits = 256;

void run_stern(const Arguments& arguments, Output& output) {
  const mpz_class n = arguments.integer("N", limits::costly_integer_bits);
  if (arguments.has("--at")) {
    Rows rows(arguments, output, {{"n", Kind::integer}, {"value", Kind::integer}});
    return rows.add({n, stern_value(n, arguments.integer("--at", max_point_bits))});
  }
  Rows rows(arguments, output, {{"n", Kind::integer}, {"coefficients", Kind::list}});
  rows.add({n, stern_polynomial(n)});
}

}  // namespace

Command stern_command() {
  return {
      .name = "stern",
      .summary = "Give the Stern polynomial of an integer",
      .usage = "N [--at T] [OPTIONS]",
      .description =
          "B(0) = 0, B(1) = 1, B(2m) = t B(m) and B(2m+1) = B(m) + B(m+1). The coefficients "
          "are listed by ascending power of t, from the constant term.",
      .options = Options{{"N", "", "An integer that is not negative", Occurs::required},
                         {"--at", "T", "Give the value at T; 1 gives Stern's diatomic sequence"},
                         hex_option} +
                 format_options(),
      .example = "sternmul stern 83 --at 1\nsternmul stern 83",
      .run = run_stern};
}

}  // namespace sternmul::cli
