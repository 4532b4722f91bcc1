#include "input/unread_columns.hpp"

#include "frame/errors.hpp"
#include "input/character_set.hpp"
#include "input/hex_groups.hpp"
#include "input/literal.hpp"
#include "input/spreadsheet.hpp"
#include "input/terms.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

bool numbers_the_rows(std::string_view name) {
  return is_named_any(name, {"#", "id", "index", "line", "row"});
}

/// What this command prints beside `n` or `point`, but for the names that a user's scalars may
/// have.
bool is_own_field(std::string_view name) {
  return is_named_any(name, {"additions", "digits", "doublings", "least_length", "least_weight",
                             "length", "loop_weight", "naf_length", "optimal_forms", "p_bits",
                             "r_bits", "steps", "temporaries", "weight", "zeros"});
}

/// An integer in any radix or an expression, even if a spreadsheet has rounded it.
bool could_be_scalar(std::string_view cell, Radix radix) {
  static constexpr CharacterSet in_integers("0123456789abcdefABCDEFxXnuULl \t:_+-*/^<>(){}");
  if (cell.empty() || is_date(cell)) return false;
  if (radix != Radix::decimal && hex_groups(without_sign(cell)).count > 0) return true;
  const auto fits = [&](char c) {
    const bool is_typeset = static_cast<unsigned char>(c) > 0x7f;
    return is_typeset || in_integers.covers({&c, 1}) || (c == '.' && has_part(cell, "E+"));
  };
  return std::any_of(cell.begin(), cell.end(), is_digit) &&
         std::all_of(cell.begin(), cell.end(), fits);
}

/// An encoding or a coordinate, even if it is damaged or of another curve.
bool could_be_point(std::string_view cell, const Reading& reading) {
  if (cell.size() < least_point_digits) return false;
  for (std::string_view rest = cell; !rest.empty();) {
    const std::size_t run = hex_characters.run_in(rest);
    if (run >= least_point_digits) return true;
    rest.remove_prefix(std::min(run + 1, rest.size()));
  }
  return is_as_long_as_point(cell, reading);
}

/// The first of the columns whose cell passes. The list is then emptied, since one note is enough.
template <class Test>
std::optional<std::size_t> take_first(std::vector<std::size_t>& columns, const Fields& row,
                                      const Test& test) {
  const auto found = std::find_if(columns.begin(), columns.end(), [&](std::size_t i) {
    return i < row.size() && test(without_text_marks(row[i]));
  });
  if (found == columns.end()) return std::nullopt;
  const std::size_t column = *found;
  columns.clear();
  return column;
}

}  // namespace

UnreadColumns::UnreadColumns(const Fields& names, Positions positions, const Reading& reading)
    : names_(names), positions_(positions), reading_(reading) {
  const bool points_alone = reading.content == RowContent::point;
  const bool scalars_are_named =
      !points_alone && (!reading.column.empty() || has_column(names, "scalar"));
  const bool lacks_points = reading.content == RowContent::scalar_and_point && !positions.second;
  const bool own = points_alone || is_own_output(names);
  if (!points_alone && own && names.size() == 2) return;  // of stern or weights
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i == positions.main || i == positions.second || (own && is_own_field(names[i]))) continue;
    if (lacks_points) maybe_points_.push_back(i);
    const bool is_point = is_named_any(names[i], {"point"}) ||
                          (has_coordinates(names) && is_named_any(names[i], {"x", "y"}));
    if (!scalars_are_named && !is_point && !numbers_the_rows(names[i])) maybe_scalars_.push_back(i);
  }
}

std::vector<std::string> UnreadColumns::doubts(const Fields& row) {
  std::vector<std::string> found;
  if (const auto column = take_first(maybe_points_, row, [&](std::string_view cell) {
        return could_be_point(cell, reading_);
      })) {
    found.push_back("column " + shown(*column) +
                    " could hold the points, but is not read; --point-column chooses");
  }
  if (const auto column = take_first(maybe_scalars_, row, [&](std::string_view cell) {
        return could_be_scalar(cell, reading_.radix);
      })) {
    const std::string read = reading_.content == RowContent::point
                                 ? "the points are added up, without column "
                                 : "column " + names_[positions_.main] + " is read, not ";
    found.push_back(read + shown(*column) + "; --column chooses");
  }
  return found;
}

std::string UnreadColumns::shown(std::size_t column) const {
  const bool by_number = reading_.secret || names_[column].empty();
  return by_number ? "number " + std::to_string(column + 1) : quote(names_[column]);
}

}  // namespace sternmul::cli
