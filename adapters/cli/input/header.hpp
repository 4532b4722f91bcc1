// Which columns of a table, or members of a JSON object, hold the scalar and the point.
#pragma once

#include <optional>

#include "input/expression.hpp"
#include "input/fields.hpp"
#include "output/progress.hpp"

namespace sternmul::cli {

/// How a command wants its file read.
struct Reading {
  Radix radix = Radix::decimal;
  bool points = false;
  /// Messages then show nothing that the file holds.
  bool secret = false;
  /// Is told of what is read but may not be meant.
  void (*note)(std::string_view) = cli::note;
};

struct Positions {
  std::size_t scalar;
  std::optional<std::size_t> point;
};

/// Nothing if no name is scalar, n or k. Throws BadInput if the names are ambiguous.
std::optional<Positions> find_positions(const Fields& names, const Reading& reading);

struct Header {
  Fields names;
  char delimiter;
  Positions positions;
  /// A row with fewer is damaged.
  std::size_t least_cells;
};

/// Nothing if the line is not a header. Throws as find_positions does.
std::optional<Header> parse_header(std::string_view line, const Reading& reading);

}  // namespace sternmul::cli
