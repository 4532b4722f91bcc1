#include "input/spreadsheet.hpp"

#include "frame/errors.hpp"
#include "input/literal.hpp"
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

constexpr std::size_t kept_digits = 15;

/// Whether `shown` starts the digits, which may be rounded up, and the rest is then lost or zero.
Likeness likeness_of_start(const std::string& digits, std::string shown) {
  if (shown.size() > digits.size()) {
    if (!made_of(std::string_view(shown).substr(digits.size()), "0")) return Likeness::different;
    shown.resize(digits.size());
  }
  const std::string start = digits.substr(0, shown.size());
  if (start == shown && made_of(std::string_view(digits).substr(shown.size()), "0")) {
    return Likeness::exact;
  }
  const bool rounds_up = shown.size() < digits.size() && digits[shown.size()] >= '5' &&
                         mpz_class(start, 10) + 1 == mpz_class(shown, 10);
  return start == shown || rounds_up ? Likeness::rounded : Likeness::different;
}

Likeness likeness_of_scientific(std::string_view mantissa, std::string_view exponent,
                                const std::string& digits) {
  if (exponent.starts_with('+')) exponent.remove_prefix(1);
  std::string shown(mantissa);
  if (shown.size() > 1 && (shown[1] == '.' || shown[1] == ',')) shown.erase(1, 1);
  if (!all_digits(shown) || !all_digits(exponent) || exponent.size() > 5 ||
      (shown.size() > 1 && shown.size() == mantissa.size())) {
    return Likeness::different;
  }
  const std::size_t length = std::stoul(std::string(exponent)) + 1;
  if (shown.size() > kept_digits) shown.resize(kept_digits);  // a double's noise
  // 9.99999 rounds up into the next power of ten.
  if (length == digits.size() + 1 && digits[0] == '9')
    return likeness_of_start('0' + digits, shown);
  return length == digits.size() ? likeness_of_start(digits, shown) : Likeness::different;
}

}  // namespace

Likeness likeness_as_shown(std::string_view cell, const mpz_class& n) {
  if (cell.empty() || (without_sign(cell) != cell && cell[0] != '+') != (n < 0)) {
    return Likeness::different;
  }
  cell = without_sign(cell);
  const std::string digits = mpz_class(abs(n)).get_str();
  if (const std::size_t e = cell.find_first_of("eE"); e != cell.npos) {
    return likeness_of_scientific(cell.substr(0, e), cell.substr(e + 1), digits);
  }
  const std::size_t point = cell.find_last_of(".,");
  const bool may_have_fraction = point != cell.npos && made_of(cell.substr(point + 1), "0");
  for (const std::string_view whole : {cell, cell.substr(0, may_have_fraction ? point : 0)}) {
    constexpr std::string_view group_marks = ".,' ";
    const std::size_t last_mark = whole.find_last_of(group_marks);
    if (last_mark != whole.npos && whole.size() - last_mark != 4) continue;
    std::string shown(whole);
    std::erase_if(shown, [&](char c) { return has_part(group_marks, {&c, 1}); });
    if (shown == digits) return Likeness::exact;
    if (shown.size() == digits.size() && shown.size() > kept_digits && all_digits(shown) &&
        made_of(std::string_view(shown).substr(kept_digits), "0")) {
      return likeness_of_start(digits, shown.substr(0, kept_digits));
    }
  }
  return Likeness::different;
}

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
  constexpr std::size_t telling_zeros = 5;
  if (cell.starts_with('-')) cell.remove_prefix(1);
  const std::size_t significant = cell.find_last_not_of('0') + 1;
  return cell.size() >= kept_digits + telling_zeros && significant <= kept_digits &&
         significant + 2 >= kept_digits && all_digits(cell);
}

}  // namespace sternmul::cli
