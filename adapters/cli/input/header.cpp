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

bool is_own_output(const Fields& names) {
  return has_column(names, "n") && (has_column(names, "optimal_forms") ||
                                    (has_column(names, "digits") && has_column(names, "length")));
}

/// Single spaces part the words of a title too, so they part a header only if it has no other word.
bool is_plausible(const Fields& names, char delimiter) {
  if (delimiter == ' ') return names.size() == 2 && has_column(names, "point");
  return names.size() > 1;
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
      if (const auto positions = find_positions(names, reading)) {
        return Header{names, delimiter, *positions};
      }
    }
  }
  if (!split_fields(line, ',', 0, names)) return std::nullopt;
  const auto positions = find_positions(names, reading);
  if (!positions) return std::nullopt;
  return Header{names, ',', *positions};
}

}  // namespace sternmul::cli
