// The options that say which integers to choose among.
#pragma once

#include <sternmul/recoding/selection.hpp>

#include "frame/options.hpp"

namespace sternmul::cli {

Options filter_options();

/// Also reads the range.
Criteria read_criteria(const Arguments& arguments);

}  // namespace sternmul::cli
