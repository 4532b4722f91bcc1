#include "frame/chain_options.hpp"

#include "frame/errors.hpp"

namespace sternmul::cli {
namespace {

/// A decimal number up to 1000 with at most six places, in millionths.
std::optional<std::uint32_t> millionths_in(std::string_view text) {
  constexpr std::size_t places = 6;
  const std::size_t point = std::min(text.find('.'), text.size());
  const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  std::string digits = std::string(text.substr(0, point)).append(fraction);
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos ||
      fraction.size() > places) {
    return std::nullopt;
  }
  const mpz_class value(digits.append(places - fraction.size(), '0'), 10);
  if (value > 1'000'000'000) return std::nullopt;
  return static_cast<std::uint32_t>(value.get_ui());
}

/// Two such numbers with a colon between them.
template <class Pair>
Pair read_pair(std::string_view option, std::string_view text, std::string_view pattern) {
  const std::size_t colon = text.find(':');
  const auto first = millionths_in(text.substr(0, colon));
  const auto second =
      colon == std::string_view::npos ? std::nullopt : millionths_in(text.substr(colon + 1));
  if (!first || !second) {
    throw BadInput(std::string(option) + " " + quote(text) + ": write " + std::string(pattern) +
                   ", each from 0 to 1000 with up to six places");
  }
  return {*first, *second};
}

}  // namespace

Options cost_options() {
  return {{"--cost", "D:A", "What a doubling and an addition cost (default: 1:1)"},
          {"--compressed-cost", "F:C", "A run of n doublings may cost F + nC instead"}};
}

CostModel read_cost_model(const Arguments& arguments) {
  CostModel model{read_pair<StepCosts>("--cost", arguments.text_or("--cost", "1:1"),
                                       "D:A, such as 4:5 or 0.8:1")};
  if (arguments.has("--compressed-cost")) {
    model.compressed_runs = read_pair<CompressedRuns>(
        "--compressed-cost", arguments.text("--compressed-cost"), "F:C, such as 12:0.67");
  }
  return model;
}

ChainSearch read_chain_search(const Arguments& arguments) {
  const CostModel model = read_cost_model(arguments);
  ChainSearch search{.subtraction = !arguments.has("--no-subtraction"),
                     .costs = model.steps,
                     .threads = Threads{read_threads(arguments)},
                     .compressed_runs = model.compressed_runs};
  if (arguments.has("--effort")) {
    search.effort =
        static_cast<std::uint32_t>(arguments.number("--effort", 1, ChainSearch::max_effort));
  }
  if (arguments.has("--seed")) search.seed = arguments.number("--seed");
  if (arguments.has("--max-temporaries")) {
    search.max_temporaries = arguments.number("--max-temporaries");
  }
  return search;
}

}  // namespace sternmul::cli
