#include "input/record_reader.hpp"

#include "frame/errors.hpp"
#include "input/spreadsheet.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

// So much may stand above a header.
constexpr std::size_t max_title_lines = 50;
constexpr std::size_t max_title_line_bytes = 1 << 14;

/// A spreadsheet saves an empty row as its delimiters.
bool is_blank_row(std::string_view line) {
  return std::all_of(line.begin(), line.end(),
                     [](char c) { return is_space(c) || c == ',' || c == ';' || c == '"'; });
}

/// Markdown and database shells draw a line under the header.
bool is_rule(std::string_view line) {
  return line.find_first_not_of("-+|: \t") == line.npos && line.find("---") != line.npos;
}

std::size_t count_up_to_last_filled(const Fields& fields) {
  std::size_t count = fields.size();
  while (count > 0 && fields[count - 1].empty()) --count;
  return count;
}

}  // namespace

bool RecordReader::next() {
  while (lines_.next(text_)) {
    line_ = lines_.line_number();
    // A CSV writer quotes the empty cell of a single column, to tell it from a blank line.
    if (!is_table() && trim(text_) == "\"\"") return true;
    if (header_line_ != 0 && line_ == header_line_ + 1 && is_rule(text_)) continue;
    if (!is_blank_row(text_) && !is_comment()) return true;
  }
  return false;
}

bool RecordReader::skip_title() {
  return ++titles_ <= max_title_lines && text_.size() <= max_title_line_bytes && next();
}

bool RecordReader::take_header() {
  std::optional<Header> header = as_header(reading_);
  if (!header) return false;
  if (follows_title()) {
    reading_.doubt(lines_.place(line_) + " is the header; text above it is skipped");
  }
  header_ = std::move(*header);
  header_line_ = line_;
  return true;
}

bool RecordReader::is_comment() {
  std::string_view line = trim(text_);
  if (line.starts_with("//") || line.starts_with("```")) return true;
  if (line.starts_with("\"#")) line.remove_prefix(1);  // a spreadsheet quotes it if it has a comma
  if (!line.starts_with('#') || starts_with_cell_error(line)) return false;
  const bool names_a_column =
      line.size() > 1 && std::string_view(",;\t\"").find(line[1]) != line.npos;
  if (header_line_ == 0 && names_a_column) {
    // Only the main column is looked for, so that a comment's other words refuse nothing.
    Reading main{.column = reading_.column, .point_column = reading_.point_column};
    if (reading_.content == RowContent::point || reading_.content == RowContent::form) {
      main.content = reading_.content;
    }
    if (as_header(main)) return false;
  }
  if (is_table() && header_.positions.main > 0 &&
      split_fields(text_, header_.delimiter, text_.size(), cells_) &&
      cells_.size() == header_.names.size() && !cells_[header_.positions.main].empty()) {
    doubt_once("rows that start with # are comments, and are skipped");
  }
  return true;
}

std::optional<Header> RecordReader::as_header(const Reading& reading) const {
  try {
    return parse_header(text_, reading);
  } catch (const BadInput& error) {
    refuse(error.what());
  }
}

const Fields* RecordReader::cells() {
  split_row();
  if (cells_ == header_.names) return nullptr;
  if (cells_.size() < header_.least_cells ||
      count_up_to_last_filled(cells_) > count_up_to_last_filled(header_.names)) {
    refuse("the header has " + std::to_string(header_.names.size()) +
           " columns, but this row has " + std::to_string(cells_.size()));
  }
  if (is_total_label(cells_[0])) refuse("this looks like a row of totals; remove or rename it");
  return &cells_;
}

void RecordReader::split_row() {
  // Splitting anew for each line is quadratic, which this bounds.
  constexpr std::size_t max_row_lines = 100;
  const std::size_t columns = header_.names.size();
  while (!split_fields(text_, header_.delimiter, columns - 1, cells_)) {
    if (lines_.line_number() - line_ >= max_row_lines || !lines_.extend(text_)) {
      refuse("a quote is not closed");
    }
  }
  if (!header_.last_takes_rest || cells_.size() <= columns) return;
  for (std::size_t i = columns; i < cells_.size(); ++i) {
    cells_[columns - 1].append(" ").append(cells_[i]);
  }
  cells_.resize(columns);
}

void RecordReader::doubt_once(std::string_view text, std::size_t line) {
  if (text.empty() || doubted_.contains(text)) return;
  reading_.doubt(lines_.place(line) + ": " + *doubted_.emplace(text).first);
}

}  // namespace sternmul::cli
