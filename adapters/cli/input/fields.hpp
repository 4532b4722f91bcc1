// One line of a table or of JSON, as its fields. Errors hold none of the text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sternmul::cli {

using Fields = std::vector<std::string>;

/// As a delimiter: two or more spaces, which is how this command aligns its tables.
inline constexpr char column_gap = '\0';

/// Whether a run of this delimiter counts as one, so that an empty cell leaves no trace.
constexpr bool is_spacing(char delimiter) { return delimiter == ' ' || delimiter == column_gap; }

/// Splits as RFC 4180 does and trims each field. From field `first_commented` on, a # that starts
/// a word starts a comment. Returns false if the line ends inside quotes.
bool split_fields(std::string_view line, char delimiter, std::size_t first_commented,
                  Fields& fields);

/// A field without curly quotes, or the ' or ="..." that keeps a spreadsheet from rounding it.
std::string_view without_text_marks(std::string_view field);

/// The members of an object, in order. null has the empty value, and nested values are elided.
struct JsonMembers {
  Fields names;
  Fields values;
  std::vector<bool> is_number;
  /// An array as a table shows it: [["a", 1], ["b", 2]] is "a:1 b:2". Anything else in it is "?".
  Fields items;
};

/// Throws BadInput unless the line is one JSON object. A number keeps all its digits.
JsonMembers parse_json_line(std::string_view line);

}  // namespace sternmul::cli
