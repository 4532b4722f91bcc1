// Which kind of text holds the forms, and the kinds that are not source code.
#include <stdexcept>
#include <sternmul/recoding/detail/ascii.hpp>
#include <string>

#include "written_forms.hpp"

namespace sternmul {
namespace detail {
namespace {

/// The runs of tokens that `parts` does not part, in order.
template <class Parts>
std::vector<Tokens> runs_of(Tokens tokens, const Parts& parts) {
  std::vector<Tokens> runs;
  for (std::size_t start = 0, i = 1; i <= tokens.size(); ++i) {
    if (i < tokens.size() && !parts(tokens[i - 1], tokens[i])) continue;
    runs.push_back(tokens.subspan(start, i - start));
    start = i;
  }
  return runs;
}

std::vector<Tokens> lines_of(Tokens tokens) {
  return runs_of(tokens, [](const Token& a, const Token& b) { return a.line != b.line; });
}

/// The runs between spaces.
std::vector<Tokens> words_of(Tokens line) {
  return runs_of(line,
                 [](const Token& /*before*/, const Token& token) { return token.after_blank; });
}

/// The cells of a line of CSV, some of which may be empty.
std::vector<Tokens> cells_of(Tokens line) {
  std::vector<Tokens> cells;
  for (auto start = line.begin();; ++start) {
    const auto end = std::find_if(start, line.end(), [](const Token& t) { return t.is(","); });
    cells.emplace_back(start, end);
    if ((start = end) == line.end()) return cells;
  }
}

/// 10-1 as 1, 0 and -1.
std::optional<std::vector<Digit>> run_together_digits(std::string_view text) {
  std::vector<Digit> digits;
  while (!text.empty()) {
    const bool negative = text.starts_with("-1");
    if (!negative && text[0] != '0' && text[0] != '1') return std::nullopt;
    digits.push_back(static_cast<Digit>(negative ? -1 : text[0] - '0'));
    text.remove_prefix(negative ? 2 : 1);
  }
  return digits;
}

std::vector<Digit> digits_of_line(Tokens line) {
  std::string text;
  for (const Token& token : line) text += token.text;
  if (auto digits = csd_digits(text)) return std::move(*digits);
  if (words_of(line).size() > 1) return spaced_digits(line);
  if (auto digits = run_together_digits(text)) return std::move(*digits);
  refuse_line(line[0].line, "expected digits such as [1, 0, -1], 1 0 -1 or +0-");
}

/// False if the first line is not a header with a column named digits. In a table that is aligned
/// by spaces, that column is the last.
bool find_table_rows(const std::vector<Tokens>& lines, FoundForms& found) {
  const bool csv = has_comma(lines[0]);
  const auto names = csv ? cells_of(lines[0]) : words_of(lines[0]);
  const auto is_name = [](Tokens cell) {
    return cell.size() == 1 && cell[0].kind == Token::Kind::word;
  };
  if (!std::all_of(names.begin(), names.end(), is_name)) return false;
  const auto named = std::find_if(names.begin(), names.end(),
                                  [](Tokens cell) { return cell[0].text == "digits"; });
  if (named == names.end() || (!csv && named + 1 != names.end())) return false;
  const auto column = static_cast<std::size_t>(named - names.begin());

  const auto same = [](const Token& a, const Token& b) { return a.text == b.text; };
  for (const Tokens line : lines) {
    if (std::equal(line.begin(), line.end(), lines[0].begin(), lines[0].end(), same)) continue;
    const auto cells = csv ? cells_of(line) : words_of(line);
    // A spreadsheet saves an empty row as its commas.
    if (std::all_of(cells.begin(), cells.end(), [](Tokens cell) { return cell.empty(); })) continue;
    if (csv ? cells.size() != names.size() : cells.size() < column) {
      refuse_line(line[0].line, "the row does not have the header's columns");
    }
    Tokens digits = column < cells.size() ? cells[column] : Tokens{};
    if (!csv && !digits.empty()) digits = {digits.data(), line.data() + line.size()};
    found.add(spaced_digits(digits), line[0].line);
  }
  return true;
}

bool is_bare(const Token& token) {
  return token.kind == Token::Kind::number || token.is_sign() || token.is(",");
}

void find_bare_forms(Tokens tokens, const std::vector<Tokens>& lines, FoundForms& found) {
  if (has_comma(tokens)) return found.add(comma_parted_digits(tokens), tokens[0].line);
  const auto is_one_digit = [](Tokens line) {
    return line.size() <= 2 && line.back().text.size() == 1 &&
           line.back().kind == Token::Kind::number &&
           (line.size() == 1 || (line[0].is_sign() && line[1].text != "0"));
  };
  if (lines.size() > 1 && std::all_of(lines.begin(), lines.end(), is_one_digit)) {
    return found.add(spaced_digits(tokens), tokens[0].line);
  }
  for (const Tokens line : lines) found.add(digits_of_line(line), line[0].line);
}

void find_forms(Tokens tokens, FoundForms& found) {
  const std::vector<Tokens> lines = lines_of(tokens);
  if (lines.empty() || find_table_rows(lines, found)) return;
  if (std::all_of(tokens.begin(), tokens.end(), is_bare))
    return find_bare_forms(tokens, lines, found);
  const std::size_t limbs_line = find_arrays(tokens, found);
  if (!found.empty()) return;
  for (const Token& token : tokens) {
    if (token.kind != Token::Kind::string || token.text.size() < 2) continue;
    if (auto digits = csd_digits(token.text)) found.add(std::move(*digits), token.line);
  }
  if (found.empty() && limbs_line != 0) refuse_wide_digit(limbs_line);
}

}  // namespace
}  // namespace detail

std::vector<WrittenForm> forms_from_text(std::string_view text) {
  detail::FoundForms found;
  detail::find_forms(detail::tokens_of(text), found);
  if (found.empty()) {
    throw std::invalid_argument("found no form: expected digits such as [1, 0, -1], 1 0 -1 or +0-");
  }
  return std::move(found).release();
}

}  // namespace sternmul
