#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/chain_source.hpp>

#include "frame/chain_options.hpp"
#include "frame/integers.hpp"
#include "frame/source_options.hpp"
#include "frame/stored_chains.hpp"
#include "output/progress.hpp"

namespace sternmul::cli {
namespace {

AdditionChain find_with_progress(const mpz_class& n, ChainSearch search) {
  Progress progress("searching");
  search.progress = [&](double done) { progress.set(done); };
  return find_chain(n, search);
}

JointChain chain_to_emit(const Arguments& arguments, const ChainSearch& search) {
  if (arguments.has("--read")) return read_stored_chain(arguments);
  if (arguments.texts("N").size() != 1 || arguments.has("--input")) {
    throw BadInput("--emit writes one function, so it needs one integer N");
  }
  arguments.needs("--column", "--input");
  return JointChain(find_with_progress(arguments.integer("N"), search));
}

void run_chain_search(const Arguments& arguments, Output& output) {
  const ChainSearch search = read_chain_search(arguments);
  if (const auto request = read_source_request(arguments, search.cost_model())) {
    return output.write(request->source_of(chain_to_emit(arguments, search)));
  }
  Rows rows(arguments, output,
            {{"n", Kind::integer},
             {"doublings", Kind::number},
             {"additions", Kind::number},
             {"temporaries", Kind::number},
             {"steps", Kind::list}});
  if (arguments.has("--read")) {
    for (const JointChain& joint : read_stored_chains(arguments)) {
      const AdditionChain& chain = joint.chain();
      rows.add({evaluate(chain), chain.doublings(), chain.additions(), chain.temporaries(),
                chain.steps()});
    }
    return;
  }
  for_each_integer(arguments, rows, [&](const mpz_class& n) {
    const AdditionChain chain = find_with_progress(n, search);
    rows.add({n, chain.doublings(), chain.additions(), chain.temporaries(), chain.steps()});
    if (wants_data(arguments)) rows.flush();
  });
}

}  // namespace

Command chain_command() {
  return {
      .name = "chain",
      .summary = "Search for the cheapest addition-subtraction chain",
      .usage = "N... [--no-subtraction] [--cost D:A] [--effort E] [OPTIONS]\nN --emit L [OPTIONS]",
      .description =
          "N has at most 4096 bits. The steps build a list that starts as [1]: double:i:count "
          "appends value i, doubled count times; add:i:j and subtract:i:j append a sum and a "
          "difference. The last value is N, which is checked before the chain is printed.\n"
          "The result depends on the effort and the seed, and not on the clock or the threads.",
      .options = integer_options() +
                 Options{{"--no-subtraction", "", "Only double and add, as for an exponent"}} +
                 cost_options() +
                 Options{{"--effort", "E", "Search for a time in proportion to E (default: 10)"},
                         {"--seed", "S", "Make other random choices (default: 0)"},
                         threads_option,
                         read_option} +
                 source_options() + format_options(),
      .example =
          "sternmul chain 0xbfcfffff --effort 1 --emit rust\n"
          "sternmul chain 2^127-3 --no-subtraction --cost 0.8:1 --effort 1",
      .run = run_chain_search};
}

}  // namespace sternmul::cli
