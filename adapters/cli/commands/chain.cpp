#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/chain_source.hpp>

#include "frame/chain_options.hpp"
#include "frame/chain_rows.hpp"
#include "frame/integers.hpp"
#include "frame/source_options.hpp"
#include "frame/stored_chains.hpp"
#include "output/progress.hpp"

namespace sternmul::cli {
namespace {

JointChain find_with_progress(std::span<const mpz_class> integers, ChainSearch search) {
  Progress progress("searching");
  search.progress = [&](double done) { progress.set(done); };
  return find_joint_chain(integers, search);
}

JointChain find_together(const Arguments& arguments, const ChainSearch& search) {
  std::vector<mpz_class> integers;
  for_each_integer(arguments, [&](const mpz_class& n) {
    if (integers.size() == ChainSearch::max_joint_integers) {
      throw BadInput("--together takes at most " + std::to_string(integers.size()) + " integers");
    }
    integers.push_back(n);
  });
  return find_with_progress(integers, search);
}

JointChain chain_to_emit(const Arguments& arguments, const ChainSearch& search) {
  if (arguments.has("--read")) return read_stored_chain(arguments);
  if (arguments.has("--together")) return find_together(arguments, search);
  if (arguments.texts("N").size() != 1 || arguments.has("--input")) {
    throw BadInput("--emit writes one function, so it needs one integer N, or --together");
  }
  arguments.needs("--column", "--input");
  const mpz_class n = arguments.integer("N");
  return find_with_progress({&n, 1}, search);
}

void print_stored_chains(const Arguments& arguments, const CostModel& model, Output& output) {
  const std::vector<JointChain> chains = read_stored_chains(arguments);
  ChainRows::Fields fields;
  fields.results = std::any_of(chains.begin(), chains.end(), [](const JointChain& joint) {
    return joint.results().size() > 1 || joint.results()[0] != joint.chain().steps().size();
  });
  if (arguments.has("--cost") || model.compressed_runs) fields.cost = model;
  ChainRows rows(arguments, output, fields);
  for (const JointChain& joint : chains) rows.add(joint);
}

void run_chain_search(const Arguments& arguments, Output& output) {
  const ChainSearch search = read_chain_search(arguments);
  if (const auto request = read_source_request(arguments, search.cost_model())) {
    return output.write(request->source_of(chain_to_emit(arguments, search)));
  }
  if (arguments.has("--read")) return print_stored_chains(arguments, search.cost_model(), output);

  ChainRows::Fields fields{.results = arguments.has("--together")};
  if (search.compressed_runs) fields.cost = search.cost_model();
  ChainRows rows(arguments, output, fields);
  if (fields.results) return rows.add(find_together(arguments, search));
  for_each_integer(arguments, rows.rows(), [&](const mpz_class& n) {
    rows.add(find_with_progress({&n, 1}, search));
    if (wants_data(arguments)) rows.rows().flush();
  });
}

}  // namespace

Command chain_command() {
  return {.name = "chain",
          .summary = "Search for the cheapest addition-subtraction chain",
          .usage =
              "N... [--no-subtraction] [--cost D:A] [--effort E] [OPTIONS]\n"
              "N --emit L [OPTIONS]\n[N...] --read FILE [OPTIONS]",
          .description =
              "N has at most 16384 bits. The steps build a list that starts as [1]: double:i:count "
              "appends value i, doubled count times; add:i:j and subtract:i:j append a sum and a "
              "difference. The last value is N, which is checked before the chain is printed.\n"
              "The result depends on the effort and the seed, and not on the clock or the threads.",
          .options =
              integer_options() +
              Options{{"--no-subtraction", "", "Only double and add, as for an exponent"}} +
              cost_options() +
              Options{{"--max-temporaries", "T", "Use at most T variables besides the input"},
                      {"--together", "", "One chain through every N; results lists their indices"},
                      {"--effort", "E", "Search for a time in proportion to E (default: 10)"},
                      {"--seed", "S", "Make other random choices (default: 0)"},
                      threads_option,
                      read_option} +
              source_options() + format_options(),
          .example =
              "sternmul chain 0xbfcfffff --effort 1 --emit rust\n"
              "sternmul chain 18 50 75 89 --together --cost 0:1\n"
              "sternmul chain 2^127-3 --no-subtraction --cost 0.8:1 --effort 1",
          .run = run_chain_search};
}

}  // namespace sternmul::cli
