#include <sternmul/recoding/integer.hpp>

#include "frame/integers.hpp"

namespace sternmul::cli {
namespace {

void run_info(const Arguments& arguments, Output& output) {
  Rows rows(arguments, output,
            {{"n", Kind::integer},
             {"naf_length", Kind::number},
             {"weight", Kind::number},
             {"zeros", Kind::number},
             {"optimal_forms", Kind::integer}});
  for_each_integer(arguments, rows, [&](const mpz_class& n) {
    rows.add({n, naf_length(n), weight(n), zeros(n), count_optimal_forms(n)});
  });
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .summary = "Describe integers: NAF length, weight, zeros and optimal forms",
          .usage = "N... [OPTIONS]\n--input FILE [OPTIONS]",
          .description =
              "The weight of N is the least number of non-zero digits among its forms over "
              "{-1, 0, 1}. optimal_forms counts the forms of that weight, M(N), and zeros is "
              "naf_length - weight, Z(N).",
          .options = integer_options() + format_options(),
          .example = "sternmul info 45 2^255-19 -0xd201000000010000",
          .run = run_info};
}

}  // namespace sternmul::cli
