// Which columns of a table, or members of a JSON object, hold what a command reads.
#pragma once

#include <array>
#include <optional>

#include "frame/strict.hpp"
#include "input/expression.hpp"
#include "input/fields.hpp"

namespace sternmul::cli {

enum class RowContent {
  scalar,
  scalar_and_point,
  point,
  term,  ///< Of a sum: either of the last two, as the start of the file shows.
  form,
};

/// How a command wants its file read.
struct Reading {
  using Doubt = void (*)(std::string_view);

  /// The one that names the file.
  std::string_view option = "--input";
  Radix radix = Radix::decimal;
  /// The columns of the scalars and of the points, if the user has named them.
  std::string_view column{};
  std::string_view point_column{};
  RowContent content = RowContent::scalar;
  /// The bytes in a compressed point and in an uncompressed one.
  std::array<std::size_t, 2> point_sizes{};
  /// For terms, the identity and the generator in hex.
  std::array<std::string, 2> known_points{};
  /// Whether the scalars are for a curve of libsodium's, which stores them little-endian.
  bool for_sodium = false;
  /// Messages then show nothing that the file holds.
  bool secret = false;
  /// Is told of what is read but may not be meant.
  Doubt doubt = cli::doubt;
};

struct Positions {
  /// The scalar's or the form's. In a file of points alone, the point's, or that of x.
  std::size_t main;
  /// The point's beside a scalar, or that of y beside x.
  std::optional<std::size_t> second;
};

/// Whether a header's cell is one of these names, in any letter case.
bool is_named_any(std::string_view field, std::initializer_list<std::string_view> names);
bool has_column(const Fields& names, std::string_view name);
/// Throws BadInput if two columns have the name.
std::optional<std::size_t> position_of(const Fields& names, std::string_view name);
bool has_coordinates(const Fields& names);

/// Whether this command printed a table of integers with these names.
bool is_own_output(const Fields& names);

/// Nothing if no name is the chosen one, or else scalar, n or k; for points alone, point, or both
/// x and y; for forms, digits. Throws BadInput if the names are ambiguous.
std::optional<Positions> find_positions(const Fields& names, const Reading& reading);

/// Whether every name is a point's or one that `mul` prints. Any other might be the scalars'.
bool names_points_alone(const Fields& names, const Reading& reading);

/// Whether a file of points alone has scalars too, which are then passed over.
bool has_scalar_column(const Fields& names);

struct Header {
  Fields names;
  char delimiter;
  Positions positions;
  /// A row with fewer is damaged.
  std::size_t least_cells;
  /// Whether the last cell may hold the delimiter, as a form holds spaces.
  bool last_takes_rest = false;
};

/// Nothing if the line is not a header. Throws as find_positions does.
std::optional<Header> parse_header(std::string_view line, const Reading& reading);

}  // namespace sternmul::cli
