// The files that `check --input` reads: a table with a digits column, or text for the library.
#pragma once

#include <sternmul/recoding/form_check.hpp>
#include <string>
#include <vector>

#include "input/header.hpp"

namespace sternmul::cli {

/// At least one form, or a BadInput that names the file and the cause.
std::vector<WrittenForm> read_form_file(const std::string& path,
                                        Reading::Doubt on_doubt = cli::doubt);

}  // namespace sternmul::cli
