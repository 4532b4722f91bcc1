#include "frame/source_options.hpp"

namespace sternmul::cli {

Options source_options() {
  return {{"--emit", "c|rust|go|python", "Print the chain as a function"},
          {"--name", "NAME", "The name of that function (default: chain)"},
          {"--runs", "", "Write a run of doublings as one call that takes a count"},
          {"--fuse", "", "As --runs, with the addition that follows a run in the same call"},
          {"--exponent", "", "Name the operations square, multiply and divide"},
          {"--type", "NAME", "The type of the values (default: element or Element)"}};
}

std::string SourceRequest::source_of(const JointChain& chain) const {
  const bool gives_last_value =
      chain.results().size() == 1 && chain.results()[0] == chain.chain().steps().size();
  return is_styled || !gives_last_value ? styled_chain_source(chain, language, style)
                                        : chain_source(chain.chain(), language, style.name);
}

std::optional<SourceRequest> read_source_request(const Arguments& arguments,
                                                 const CostModel& costs) {
  for (const Option& option : source_options()) arguments.needs(option.name, "--emit");
  if (arguments.at_most_one({"--csv", "--json", "--table", "--emit"}) != "--emit") {
    return std::nullopt;
  }
  if (arguments.has("--type") && arguments.text("--type").empty()) {
    throw BadInput("--type needs a name");
  }
  const std::string& word = arguments.text("--emit");
  const RunStyle runs = arguments.has("--fuse")   ? RunStyle::fused
                        : arguments.has("--runs") ? RunStyle::calls
                                                  : RunStyle::loops;
  SourceRequest request{.language = word == "c"      ? SourceLanguage::c
                                    : word == "rust" ? SourceLanguage::rust
                                    : word == "go"   ? SourceLanguage::go
                                                     : SourceLanguage::python,
                        .style = {.name = std::string(arguments.text_or("--name", "chain")),
                                  .type = std::string(arguments.text_or("--type", "")),
                                  .runs = runs,
                                  .exponent = arguments.has("--exponent"),
                                  .costs = costs},
                        .is_styled = runs != RunStyle::loops || arguments.has("--exponent") ||
                                     arguments.has("--type") || arguments.has("--together") ||
                                     costs.compressed_runs};
  static_cast<void>(request.source_of(JointChain()));
  return request;
}

}  // namespace sternmul::cli
