#include <fmt/core.h>

#include <algorithm>
#include <sternmul/recoding/stern.hpp>

#include "frame/options.hpp"
#include "output/progress.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {
namespace {

void run_weights(const Arguments& arguments, Output& output) {
  const mpz_class n = arguments.integer("N", limits::costly_integer_bits);
  const std::size_t digits = arguments.number("--digits", 0, limits::costly_integer_bits);
  const std::vector<mpz_class> counts = weight_distribution(n, digits);
  if (std::all_of(counts.begin(), counts.end(),
                  [](const mpz_class& count) { return count == 0; })) {
    note(fmt::format("this integer needs at least {} digits", mpz_sizeinbase(n.get_mpz_t(), 2)));
  }
  if (wants_data(arguments)) {
    Rows rows(arguments, output, {{"n", Kind::integer}, {"counts", Kind::list}});
    return rows.add({n, counts});
  }
  Rows rows(arguments, output, {{"weight", Kind::number}, {"count", Kind::integer}});
  for (std::size_t weight = 0; weight < counts.size(); ++weight) {
    if (counts[weight] != 0) rows.add({weight, counts[weight]});
  }
}

}  // namespace

Command weights_command() {
  return {.name = "weights",
          .summary = "Count an integer's forms of each weight",
          .usage = "N --digits I [OPTIONS]",
          .description =
              "A form has I digits from {-1, 0, 1}, leading zeros included. The table has a row "
              "for each weight that occurs. CSV and JSON list all I + 1 counts, from weight 0.",
          .options = Options{{"N", "", "An integer", Occurs::required},
                             {"--digits", "I", "The number of digits", Occurs::required},
                             hex_option} +
                     format_options(),
          .example = "sternmul weights 45 --digits 7",
          .run = run_weights};
}

}  // namespace sternmul::cli
