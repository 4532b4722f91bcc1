#include <sternmul/recoding/plot.hpp>

#include "frame/options.hpp"
#include "input/text.hpp"
#include "output/output.hpp"
#include "output/progress.hpp"

namespace sternmul::cli {
namespace {

bool names_other_format(std::string_view path) {
  const std::string_view extension = path.substr(std::min(path.rfind('.'), path.size()));
  const auto others = {".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps"};
  return std::any_of(others.begin(), others.end(),
                     [&](const char* other) { return equal_ignoring_case(extension, other); });
}

void run_plot(const Arguments& arguments, Output& output) {
  const IntegerRange range = read_range(arguments);
  const Plotted plotted =
      arguments.text_or("--show", "forms") == "zeros" ? Plotted::zeros : Plotted::optimal_forms;
  if (arguments.has("--output") ? names_other_format(arguments.text("--output"))
                                : output.is_terminal()) {
    throw BadInput("a plot is an SVG file: name it with -o FILE.svg");
  }
  Progress progress("plotting");
  output.write(plot_svg(range, plotted, [&](double fraction) { progress.set(fraction); }));
}

}  // namespace

Command plot_command() {
  return {.name = "plot",
          .summary = "Draw the optimal forms or the zeros over a range, as SVG",
          .usage = "RANGE [--show forms|zeros] -o FILE.svg",
          .description =
              "RANGE is --naf-length K, --bits B, or --from A --to B.\n"
              "NAF lengths 14, 15 and 16 give the figures of Monroe's paper. Where integers share "
              "a column, it shows their exact greatest M, or their least and greatest Z, so no "
              "peak is lost. A range may have up to 2^1024 integers.",
          .options = range_options() +
                     Options{{"--show", "forms|zeros", "Draw M(n), the default, or Z(n)"}},
          .example = "sternmul plot --naf-length 16 -o forms.svg",
          .run = run_plot};
}

}  // namespace sternmul::cli
