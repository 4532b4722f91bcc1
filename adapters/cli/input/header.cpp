#include "input/header.hpp"

#include "frame/errors.hpp"
#include "input/literal.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

bool is_named(std::string_view field, std::string_view name) {
  return equal_ignoring_case(trim(without_text_marks(field)), name);
}

bool mentions(std::string name, std::string_view word) {
  std::transform(name.begin(), name.end(), name.begin(), lower);
  return has_part(name, word);
}

bool any_mentions(const Fields& names, std::string_view word) {
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& name) { return mentions(name, word); });
}

/// To pass over such columns would multiply the wrong point.
bool suggests_points(const Fields& names) {
  return any_mentions(names, "point") || has_coordinates(names);
}

/// In a table of pairing-friendly curves, k is the embedding degree and n the group's order.
bool suggests_seeds(const Fields& names) {
  const bool has_letter = has_column(names, "u") || has_column(names, "z") ||
                          (has_column(names, "x") && !has_coordinates(names));
  return any_mentions(names, "seed") ||
         (has_letter && (has_column(names, "curve") || has_column(names, "family")));
}

bool is_chain_table(const Fields& names) {
  return has_column(names, "n") && has_column(names, "digits") && has_column(names, "length");
}

std::string_view point_name(const Reading& reading) {
  return reading.point_column.empty() ? "point" : reading.point_column;
}

/// Single spaces part the words of a title too, so they part a header only if it has no other word.
bool is_plausible(const Fields& names, char delimiter, const Reading& reading) {
  if (delimiter == ' ') return names.size() == 2 && has_column(names, point_name(reading));
  return names.size() > 1;
}

std::size_t least_cells(const Fields& names, char delimiter, Positions at) {
  const std::size_t columns = names.size();
  // Any missing cell could shift the others, but the chain of 0, which comes last, is empty.
  if (is_spacing(delimiter))
    return is_chain_table(names) || has_column(names, "steps") ? columns - 1 : columns;
  // Empty cells at the end may be left off, so long as a delimiter shows that none we read is cut.
  return at.main == 0 ? std::min(columns, at.second.value_or(0) + 2) : columns;
}

std::optional<Header> header_of(const Fields& names, char delimiter, const Reading& reading) {
  const auto positions = find_positions(names, reading);
  if (!positions) return std::nullopt;
  const bool ends_in_form =
      reading.content == RowContent::form && positions->main + 1 == names.size();
  if (ends_in_form && (is_spacing(delimiter) || delimiter == '\t')) {
    // Where each name is a word, so is each cell before the form. That of 0 is empty.
    const bool words = delimiter != '\t' &&
                       std::none_of(names.begin(), names.end(),
                                    [](const std::string& name) { return has_part(name, " "); });
    return Header{names, words ? ' ' : delimiter, *positions, names.size() - 1, true};
  }
  return Header{names, delimiter, *positions, least_cells(names, delimiter, *positions)};
}

std::optional<Positions> only_position(const Fields& names, std::string_view name) {
  const auto position = position_of(names, name);
  if (!position) return std::nullopt;
  return Positions{*position, std::nullopt};
}

std::optional<Positions> point_positions(const Fields& names, const Reading& reading) {
  const auto point = only_position(names, point_name(reading));
  if (point || !reading.point_column.empty()) return point;
  const auto x = position_of(names, "x");
  const auto y = position_of(names, "y");
  if (x && y) return Positions{*x, y};
  return std::nullopt;
}

std::optional<std::size_t> scalar_position(const Fields& names, const Reading& reading) {
  if (!reading.column.empty()) return position_of(names, reading.column);
  if (const auto scalar = position_of(names, "scalar")) return scalar;
  const auto n = position_of(names, "n");
  const auto k = position_of(names, "k");
  if (n && k) throw BadInput("both n and k are columns; choose one with --column");
  if ((n || k) && suggests_seeds(names)) {
    throw BadInput(std::string("both ") + (n ? "n" : "k") +
                   " and a seed are columns; choose one with --column");
  }
  return n ? n : k;
}

}  // namespace

bool is_named_any(std::string_view field, std::initializer_list<std::string_view> names) {
  return std::any_of(names.begin(), names.end(),
                     [&](std::string_view name) { return is_named(field, name); });
}

bool has_column(const Fields& names, std::string_view name) {
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& field) { return is_named(field, name); });
}

std::optional<std::size_t> position_of(const Fields& names, std::string_view name) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!is_named(names[i], name)) continue;
    if (found) {
      const bool is_plain = is_one_word(name) && !is_concealing();
      throw BadInput("two columns are named " + (is_plain ? std::string(name) : quote(name)));
    }
    found = i;
  }
  return found;
}

bool has_coordinates(const Fields& names) {
  return has_column(names, "x") && has_column(names, "y");
}

bool is_own_output(const Fields& names) {
  return is_chain_table(names) ||
         (has_column(names, "n") &&
          (has_column(names, "optimal_forms") || has_column(names, "least_weight") ||
           has_column(names, "temporaries") || has_column(names, "coefficients") ||
           has_column(names, "counts")));
}

std::optional<Positions> find_positions(const Fields& names, const Reading& reading) {
  if (reading.content == RowContent::form) return only_position(names, "digits");
  const bool may_lack_scalars = reading.content == RowContent::term && reading.column.empty();
  if (reading.content == RowContent::point ||
      (may_lack_scalars && names_points_alone(names, reading))) {
    return point_positions(names, reading);
  }
  const std::optional<std::size_t> scalar = scalar_position(names, reading);
  if (!scalar) return std::nullopt;
  if (reading.radix != Radix::decimal && is_own_output(names)) {
    throw BadInput("this is sternmul's own output, whose bare digits are decimal; leave --hex out");
  }
  if (reading.content == RowContent::scalar) return Positions{*scalar, std::nullopt};
  const auto point = position_of(names, point_name(reading));
  if (!point && !reading.point_column.empty()) {
    throw BadInput("no column is named " + quote(reading.point_column));
  }
  if (!point && suggests_points(names)) {
    throw BadInput(
        "a column seems to hold points; put their encodings in one named point, "
        "or name it with --point-column");
  }
  if (point == scalar) throw BadInput("one column cannot hold both the scalars and the points");
  return Positions{*scalar, point};
}

bool names_points_alone(const Fields& names, const Reading& reading) {
  return std::all_of(names.begin(), names.end(), [&](const std::string& field) {
    return is_named_any(field,
                        {reading.point_column, "point", "x", "y", "doublings", "additions", ""});
  });
}

bool has_scalar_column(const Fields& names) {
  return has_column(names, "scalar") || has_column(names, "n") || has_column(names, "k");
}

std::optional<Header> parse_header(std::string_view line, const Reading& reading) {
  Fields names;
  for (const std::size_t first_commented : {std::size_t{0}, line.size()}) {
    for (const char delimiter : {',', ';', '\t', '|', column_gap, ' '}) {
      if (!split_fields(line, delimiter, first_commented, names)) continue;
      if (!is_plausible(names, delimiter, reading)) continue;
      if (auto header = header_of(names, delimiter, reading)) return header;
    }
  }
  if (!split_fields(line, ',', 0, names)) return std::nullopt;
  return header_of(names, ',', reading);
}

}  // namespace sternmul::cli
