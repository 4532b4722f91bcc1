// The options that say what a chain costs, and how to search for one.
#pragma once

#include <sternmul/recoding/chain_search.hpp>

#include "frame/options.hpp"

namespace sternmul::cli {

Options cost_options();
/// In millionths of the user's unit.
CostModel read_cost_model(const Arguments& arguments);

/// Also reads --no-subtraction, --max-temporaries, --effort, --seed and --threads.
ChainSearch read_chain_search(const Arguments& arguments);

}  // namespace sternmul::cli
