// The integers of a command that takes them as arguments or from a file.
#pragma once

#include <functional>

#include "frame/options.hpp"
#include "input/header.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {

/// --input, --column, --hex and --little-endian.
Options input_options();

/// How those say to read a file.
Reading read_input_options(const Arguments& arguments);

/// The column of --input that an option names; empty if it is absent.
std::string_view read_column_name(const Arguments& arguments, std::string_view option);

/// N and input_options().
Options integer_options();

/// Visits each in order. Arguments are all checked first; a file is read as it is visited, and
/// `rows` is flushed whenever a pipe stalls.
void for_each_integer(const Arguments& arguments, Rows& rows,
                      const std::function<void(const mpz_class&)>& visit);

/// The same where nothing is printed before the last.
void for_each_integer(const Arguments& arguments,
                      const std::function<void(const mpz_class&)>& visit);

}  // namespace sternmul::cli
