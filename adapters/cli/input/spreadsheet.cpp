#include "input/spreadsheet.hpp"

#include "frame/errors.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

bool is_date_with(std::string_view cell, char separator) {
  if (cell.size() > 10 || !is_digit(cell[0])) return false;
  const auto parts = split(cell, separator);
  return parts.size() == 3 && std::all_of(parts.begin(), parts.end(), all_digits) &&
         parts[1].size() <= 2;
}

}  // namespace

bool starts_with_cell_error(std::string_view text) {
  const std::string_view cell = text.substr(0, text.find_first_of(",;|\" \t"));
  if (!cell.starts_with('#')) return false;
  if (cell == "#N/A" || cell == "#N/B" || cell == "#N/D" || cell == "#NV") return true;
  // In every language the others are a word in capitals and a mark: #DIV/0!, #NAME?, #WERT!.
  const auto is_small_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  return (cell.ends_with('!') || cell.ends_with('?')) &&
         std::any_of(cell.begin(), cell.end(), is_letter) &&
         std::none_of(cell.begin(), cell.end(), is_small_letter);
}

bool is_total_label(std::string_view cell) {
  if (cell.ends_with(':')) cell.remove_suffix(1);
  const auto labels = {"total", "totals", "subtotal", "grand total"};
  return std::any_of(labels.begin(), labels.end(),
                     [&](const char* label) { return equal_ignoring_case(cell, label); });
}

bool is_date(std::string_view cell) {
  return !cell.empty() && (is_date_with(cell, '-') || is_date_with(cell, '/'));
}

void refuse_cell_format(std::string_view cell) {
  if (cell.empty()) return;
  if (cell[0] == '#' && starts_with_cell_error(cell)) throw BadInput("a spreadsheet's error value");
  if (is_date(cell)) {
    throw BadInput("this looks like a date; if it is an expression, put spaces in it");
  }
  if (cell[0] == '(' && cell.back() == ')' && all_digits(cell.substr(1, cell.size() - 2))) {
    throw BadInput("brackets may mean a negative amount; write a minus sign, or drop them");
  }
}

bool looks_rounded(std::string_view cell) {
  constexpr std::size_t kept_digits = 15;
  constexpr std::size_t telling_zeros = 5;
  if (cell.starts_with('-')) cell.remove_prefix(1);
  const std::size_t significant = cell.find_last_not_of('0') + 1;
  return cell.size() >= kept_digits + telling_zeros && significant <= kept_digits &&
         significant + 2 >= kept_digits && all_digits(cell);
}

}  // namespace sternmul::cli
