#include "input/form_file.hpp"

#include "frame/errors.hpp"
#include "input/record_reader.hpp"
#include "input/spreadsheet.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

bool may_be_source(const HeldText& file) {
  return file.text.find_first_of("([{") != std::string::npos;
}

std::string_view digits_in(const Fields& row, const Header& header) {
  const std::size_t place = header.positions.main;
  return place < row.size() ? trim(without_text_marks(row[place])) : "";
}

bool find_header(RecordReader& records) {
  if (!records.next()) return false;
  while (!records.take_header()) {
    if (!records.skip_title()) return false;
  }
  return true;
}

/// As the commas of a call or an array leave them.
bool has_split_brackets(const Fields& cells) {
  return std::any_of(cells.begin(), cells.end(), [](const std::string& cell) {
    std::ptrdiff_t depth = 0;
    for (const char c : cell) depth += has_part("([{", {&c, 1}) - has_part(")]}", {&c, 1});
    return depth != 0;
  });
}

/// Source code may have a line such as `int n, digits, width;`, so there a row must bear it out.
bool is_table(const HeldText& file) {
  const Reading quietly{.content = RowContent::form, .doubt = [](std::string_view) {}};
  LineReader lines(file);
  RecordReader records(lines, quietly);
  try {
    if (!find_header(records)) return false;
    if (!may_be_source(file)) return true;
    const Fields* row = records.next() ? records.cells() : nullptr;
    const Header& header = records.header();
    if (row == nullptr || has_split_brackets(header.names) || has_split_brackets(*row))
      return false;
    const std::string_view digits = digits_in(*row, header);
    return starts_with_cell_error(digits) || made_of(digits, "0123456789+- ");
  } catch (const BadInput&) {
    if (may_be_source(file)) return false;
    throw;
  }
}

/// The form of 0 has no digits, and `recode` and `forms` print a 0 beside it.
bool stands_for_zero(const Fields& names, const Fields& row) {
  for (std::size_t i = 0; i < std::min(names.size(), row.size()); ++i) {
    const std::string_view cell = without_text_marks(row[i]);
    if (is_named_any(names[i], {"n", "weight", "rank"}) && cell == "0") return true;
  }
  return false;
}

/// The table in the plainest shape that the library reads, with each row on the line that it had.
std::string plain_table(const HeldText& file, Reading::Doubt on_doubt) {
  const Reading reading{.content = RowContent::form, .doubt = on_doubt};
  LineReader lines(file);
  RecordReader records(lines, reading);
  find_header(records);
  const Header& header = records.header();
  std::string table = "row digits";
  for (std::size_t line = 1; records.next();) {
    const Fields* row = records.cells();
    if (row == nullptr) continue;
    const std::string_view digits = digits_in(*row, header);
    if (starts_with_cell_error(digits)) records.refuse("a spreadsheet's error value");
    const bool is_comment = digits.find_first_of("#/") == 0;
    if (is_comment || (digits.empty() && !stands_for_zero(header.names, *row))) {
      records.refuse("the digits are missing");
    }
    table.append(records.line() - line, '\n').append("0 ").append(digits);
    line = records.line();
  }
  return table;
}

/// The library would pass over them as comments.
void refuse_cell_errors(const HeldText& file) {
  LineReader lines(file);
  for (std::string line; lines.next(line);) {
    const std::size_t mark = line.find('#');
    if (mark != line.npos && starts_with_cell_error(std::string_view(line).substr(mark))) {
      lines.refuse(lines.line_number(), "a spreadsheet's error value");
    }
  }
}

}  // namespace

std::vector<WrittenForm> read_form_file(const std::string& path, Reading::Doubt on_doubt) {
  // Only a look ahead tells a table from source code.
  HeldText file = hold_file(path, "--input", "forms");
  if (is_table(file)) {
    file.text = plain_table(file, on_doubt);
  } else if (!may_be_source(file)) {
    refuse_cell_errors(file);
  }
  try {
    return forms_from_text(file.text);
  } catch (const std::logic_error& error) {
    throw BadInput(file.name + ", " + error.what());
  }
}

}  // namespace sternmul::cli
