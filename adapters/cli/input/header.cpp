#include "input/header.hpp"

#include "frame/errors.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

bool is_named(std::string_view field, std::string_view name) {
  return equal_ignoring_case(trim(without_text_marks(field)), name);
}

std::optional<std::size_t> position_of(const Fields& names, std::string_view name) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!is_named(names[i], name)) continue;
    if (found) throw BadInput("two columns are named " + std::string(name));
    found = i;
  }
  return found;
}

bool has_column(const Fields& names, std::string_view name) {
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& field) { return is_named(field, name); });
}

/// To pass over such columns would multiply the wrong point.
bool suggests_points(const Fields& names) {
  const auto mentions_point = [](std::string name) {
    std::transform(name.begin(), name.end(), name.begin(), lower);
    return name.find("point") != std::string::npos;
  };
  return std::any_of(names.begin(), names.end(), mentions_point) ||
         (has_column(names, "x") && has_column(names, "y"));
}

bool is_chain_table(const Fields& names) {
  return has_column(names, "n") && has_column(names, "digits") && has_column(names, "length");
}

bool is_own_output(const Fields& names) {
  return is_chain_table(names) || (has_column(names, "n") && (has_column(names, "optimal_forms") ||
                                                              has_column(names, "coefficients") ||
                                                              has_column(names, "counts")));
}

/// Single spaces part the words of a title too, so they part a header only if it has no other word.
bool is_plausible(const Fields& names, char delimiter) {
  if (delimiter == ' ') return names.size() == 2 && has_column(names, "point");
  return names.size() > 1;
}

std::size_t least_cells(const Fields& names, char delimiter, Positions at) {
  const std::size_t columns = names.size();
  // Any missing cell could shift the others, but the chain of 0, which comes last, is empty.
  if (is_spacing(delimiter)) return is_chain_table(names) ? columns - 1 : columns;
  // Empty cells at the end may be left off, so long as a delimiter shows that none we read is cut.
  return at.scalar == 0 ? std::min(columns, at.point.value_or(0) + 2) : columns;
}

std::optional<Header> header_of(const Fields& names, char delimiter, const Reading& reading) {
  const auto positions = find_positions(names, reading);
  if (!positions) return std::nullopt;
  return Header{names, delimiter, *positions, least_cells(names, delimiter, *positions)};
}

}  // namespace

std::optional<Positions> find_positions(const Fields& names, const Reading& reading) {
  std::optional<std::size_t> scalar = position_of(names, "scalar");
  if (!scalar) {
    const auto n = position_of(names, "n");
    const auto k = position_of(names, "k");
    if (n && k) throw BadInput("both n and k are columns; name the one to read scalar");
    scalar = n ? n : k;
  }
  if (!scalar) return std::nullopt;
  if (reading.radix == Radix::hexadecimal && is_own_output(names)) {
    throw BadInput("this is sternmul's own output, which is decimal; leave --hex out");
  }
  if (!reading.points) return Positions{*scalar, std::nullopt};
  const auto point = position_of(names, "point");
  if (!point && suggests_points(names)) {
    throw BadInput("a column seems to hold points; put their encodings in one named point");
  }
  return Positions{*scalar, point};
}

std::optional<Header> parse_header(std::string_view line, const Reading& reading) {
  Fields names;
  for (const std::size_t first_commented : {std::size_t{0}, line.size()}) {
    for (const char delimiter : {',', ';', '\t', '|', column_gap, ' '}) {
      if (!split_fields(line, delimiter, first_commented, names)) continue;
      if (!is_plausible(names, delimiter)) continue;
      if (auto header = header_of(names, delimiter, reading)) return header;
    }
  }
  if (!split_fields(line, ',', 0, names)) return std::nullopt;
  return header_of(names, ',', reading);
}

}  // namespace sternmul::cli
