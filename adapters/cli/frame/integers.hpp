// The integers of a command that takes them as arguments or from a file.
#pragma once

#include <functional>

#include "frame/options.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {

inline constexpr Option input_option{
    "--input", "FILE",
    "Read one integer a line, a table with a scalar, n or k column, or JSON lines; - is standard "
    "input"};

/// N, --input and --hex.
Options integer_options();

/// Visits each in order. Arguments are all checked first; a file is read as it is visited, and
/// `rows` is flushed whenever a pipe stalls.
void for_each_integer(const Arguments& arguments, Rows& rows,
                      const std::function<void(const mpz_class&)>& visit);

}  // namespace sternmul::cli
