// The options that say what a chain costs, and how to search for one.
#pragma once

#include <sternmul/recoding/chain_search.hpp>

#include "frame/options.hpp"

namespace sternmul::cli {

/// The library gets the user's costs in millionths.
inline constexpr std::uint64_t cost_unit = 1'000'000;

Options cost_options();
CostModel read_cost_model(const Arguments& arguments);

/// Also reads --no-subtraction, --max-temporaries, --effort, --seed and --threads.
ChainSearch read_chain_search(const Arguments& arguments);

}  // namespace sternmul::cli
