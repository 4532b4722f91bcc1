#include "input/scalar_file.hpp"

#include "frame/errors.hpp"
#include "input/character_set.hpp"
#include "input/doubts.hpp"
#include "input/hex_groups.hpp"
#include "input/literal.hpp"
#include "input/spreadsheet.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

/// openssl prints a long integer as lines of aa:bb:cc: and ends only the last without a colon.
bool is_continued_hex(std::string_view record) {
  record = trim(record);
  return record.size() > 2 && record.ends_with(':') && is_hex_digit(record[record.size() - 2]) &&
         is_hex_digit(record[record.size() - 3]);
}

/// Spaces may group hex digits, but not in groups as long as a whole scalar or point.
bool holds_several_values(std::string_view line) {
  if (is_one_word(line)) return false;
  if (line.find_first_of(";\t") != std::string_view::npos) return true;
  if (line.find(' ') == std::string_view::npos) return false;
  const auto words = split(line, ' ');
  const auto is_long = [](std::string_view word) { return word.size() > HexGroups::widest_word; };
  return !is_expression(line) && without_sign(line) == line && !has_part(line, ":") &&
         std::any_of(words.begin(), words.end(), is_long);
}

/// Enough to tell a point from a title.
bool resembles_point(std::string_view text) {
  static constexpr CharacterSet in_points("0123456789abcdefABCDEFxXL \t:_-+*/^(),");
  return !text.empty() && in_points.covers(text);
}

}  // namespace

bool ScalarFile::next(Entry& entry) {
  while (records_.next()) {
    if (shape_ == Shape::unknown && !detect_shape()) continue;
    if (shape_ == Shape::list) join_listed_lines();
    const Fields* cells = shape_ == Shape::table ? records_.cells() : nullptr;
    entry.line = records_.line();
    entry.point.clear();
    try {
      if (!read_record(cells, entry)) continue;
    } catch (const BadInput& error) {
      records_.refuse(error.what());
    }
    has_rows_ = true;
    return true;
  }
  if (!has_rows_) reading_.doubt(lines_.name() + " has no rows");
  return false;
}

std::string ScalarFile::wanted_names() const {
  if (has_only_points()) {
    return reading_.point_column.empty() ? "point, or x and y, or the name given to --point-column"
                                         : quote(reading_.point_column);
  }
  if (reading_.content == RowContent::term && reading_.column.empty()) {
    return "scalar, n or k, or the name given to --column; --scalar 1 adds up the points alone";
  }
  return reading_.column.empty() ? "scalar, n or k, or the name given to --column"
                                 : quote(reading_.column);
}

void ScalarFile::settle_terms(const Fields& names) {
  if (reading_.content != RowContent::term) return;
  reading_.content = RowContent::scalar_and_point;
  if (reading_.column.empty() && names_points_alone(names, reading_)) expect_points_alone();
}

void ScalarFile::expect_points_alone() {
  reading_.content = RowContent::point;
  sums_points_alone_ = true;
  breaks_ = LineBreaks(line_radix());
}

/// Returns whether the record is a row; if not, it is the header. Text is a title only if a header
/// follows it, since otherwise it may be a damaged row.
bool ScalarFile::detect_shape() {
  const std::size_t first_line = records_.line();
  const std::string& first = records_.text();
  if (trim(first).starts_with('{') || trim(first).starts_with("[{") || trim(first) == "[") {
    shape_ = Shape::json;
    return true;
  }
  const bool like_a_table = is_letter(first[0]) || first.find_first_of(",;\t") != first.npos;
  const std::string_view chosen = reading_.column.empty() ? reading_.point_column : reading_.column;
  const std::string advice =
      like_a_table && chosen.empty() ? " (a table needs a header with " + wanted_names() + ")" : "";
  std::string first_fault;
  do {
    if (records_.take_header()) {
      shape_ = records_.is_table() ? Shape::table : Shape::list;
      settle_terms(records_.header().names);
      return false;
    }
    try {
      if (!chosen.empty()) throw BadInput(missing_column(chosen));
      Entry entry;
      read_listed(entry);
      if (records_.follows_title()) break;
      shape_ = Shape::list;
      return true;
    } catch (const BadInput& error) {
      if (!records_.follows_title()) first_fault = error.what();
    }
  } while (records_.skip_title());
  lines_.refuse(first_line, first_fault + advice);
}

std::string ScalarFile::missing_column(std::string_view chosen) const {
  if (!reading_.column.empty() || has_only_points()) return "no column is named " + quote(chosen);
  return "no header has both " + quote(chosen) + " and " + wanted_names();
}

bool ScalarFile::repeats_header() {
  const Fields& names = records_.header().names;
  return !names.empty() && trim(records_.text()) == names[0];
}

void ScalarFile::join_listed_lines() {
  std::string& record = records_.text();
  if (answered_line_ != 0 && answered_line_ + 1 == records_.line() &&
      joins(record, records_.line())) {
    records_.refuse(
        "this goes on with the line above, but came after that was answered; "
        "put the integer on one line");
  }
  answered_line_ = 0;
  if (line_radix() != Radix::decimal && is_continued_hex(record)) {
    while (is_continued_hex(record)) {
      if (!lines_.extend(record)) records_.refuse("the hex is cut off after a colon");
    }
    return;
  }
  if (repeats_header()) return;
  breaks_.start(record);
  const std::string* next = lines_.peek();
  for (std::string line; next != nullptr && joins(*next, lines_.line_number() + 1);) {
    if (line.empty()) record = std::string(listed_value(record));
    lines_.next(line);
    record.append(" ").append(listed_value(line));
    if (record.size() > limits::line_bytes) {
      records_.refuse("past the limit of 1 MiB for an integer's lines");
    }
    next = lines_.peek();
  }
  if (next == nullptr) answered_line_ = lines_.line_number();
}

bool ScalarFile::joins(std::string_view line, std::size_t number) {
  const LineBreak found = breaks_.before(line);
  if (found.meaning == LineBreak::Meaning::unclear)
    lines_.refuse(number, std::string(found.remark));
  records_.doubt_once(found.remark, number);
  return found.meaning == LineBreak::Meaning::joins;
}

bool ScalarFile::read_record(const Fields* cells, Entry& entry) {
  if (shape_ == Shape::list) return !repeats_header() && read_listed(entry);
  if (shape_ == Shape::json) {
    read_json(entry);
  } else if (cells != nullptr) {
    const Header& header = records_.header();
    read_fields(header.names, *cells, header.positions, reading_.radix, entry);
  }
  return shape_ == Shape::json || cells != nullptr;
}

bool ScalarFile::read_listed(Entry& entry) {
  std::string_view line = listed_value(records_.text());
  if (line.size() > 1 && line.starts_with('"') && line.ends_with('"') &&
      split_fields(line, ',', 0, fields_) && fields_.size() == 1) {
    line = fields_[0];
  }
  if (reading_.content == RowContent::term && !holds_term(without_text_marks(line))) return false;
  if (has_only_points()) {
    entry.point = without_text_marks(line);
    if (!resembles_point(entry.point)) throw BadInput("not a point in hex, nor x,y");
    return true;
  }
  if (holds_several_values(line)) {
    throw BadInput("more than one value on the line");
  }
  entry.scalar = read_scalar(line, reading_.radix);
  if (starts_with_operator(line) && !is_csd_string(line, reading_.radix)) {
    records_.doubt_once(
        "the sign is read as this integer's own; indent the line if it goes on with a sum");
  }
  return true;
}

bool ScalarFile::holds_term(std::string_view text) {
  const auto [kind, remark] = listed_terms_.judge(text);
  records_.doubt_once(remark);
  if (kind == ListedTerms::Kind::point) expect_points_alone();
  has_rows_ |= kind == ListedTerms::Kind::nothing;
  return kind != ListedTerms::Kind::nothing;
}

void ScalarFile::read_json(Entry& entry) {
  const JsonMembers members = parse_json_line(records_.text());
  const auto at = find_positions(members.names, reading_);
  if (!at) throw BadInput("the object has no member named " + wanted_names());
  settle_terms(members.names);
  if (sums_points_alone_ && !names_points_alone(members.names, reading_)) {
    throw BadInput("the rows above are points alone, but this one has other members");
  }
  read_fields(members.names, members.values, *at,
              members.is_number[at->main] ? Radix::decimal : reading_.radix, entry);
}

void ScalarFile::read_fields(const Fields& names, const Fields& fields, Positions positions,
                             Radix radix, Entry& entry) {
  if (has_only_points()) return read_point_fields(names, fields, positions, entry);
  entry.scalar = read_scalar(fields[positions.main], radix);
  doubt_unread_columns(names, fields, positions);
  if (positions.second) entry.point = without_text_marks(fields[*positions.second]);
  // JSON may name the point in some rows only.
  names_points_ |= positions.second.has_value();
  lacks_points_ |= entry.point.empty();
  if (names_points_ && lacks_points_) {
    records_.doubt_once("rows without a point take --point, or else the generator");
  }
}

void ScalarFile::read_point_fields(const Fields& names, const Fields& fields, Positions positions,
                                   Entry& entry) {
  entry.point = without_text_marks(fields[positions.main]);
  if (entry.point.empty()) throw BadInput("the point is missing");
  if (positions.second)
    entry.point.append(",").append(without_text_marks(fields[*positions.second]));
  if (has_scalar_column(names))
    records_.doubt_once("--scalar is used for every row, not the file's scalars");
  if (sums_points_alone_) doubt_unread_columns(names, fields, positions);
}

mpz_class ScalarFile::read_scalar(std::string_view field, Radix radix) {
  const std::string_view text = without_text_marks(field);
  if (text.empty()) throw BadInput("the scalar is missing");
  if (looks_rounded(text)) {
    records_.doubt_once("only zeros follow 15 digits; did a spreadsheet round the scalar?");
  }
  try {
    refuse_cell_format(text);
    mpz_class scalar = parse_integer(text, radix);
    records_.doubt_once(doubt_about_integer(text, radix));
    if (reading_.for_sodium) records_.doubt_once(doubt_about_byte_order(text, radix));
    return scalar;
  } catch (const BadInput& error) {
    throw BadInput((reading_.secret ? "the scalar" : quote(text)) + ": " + error.what());
  }
}

void ScalarFile::doubt_unread_columns(const Fields& names, const Fields& fields,
                                      Positions positions) {
  if (!unread_ || (shape_ == Shape::json && unread_->names() != names)) {
    unread_.emplace(names, positions, reading_);
  }
  for (const std::string& text : unread_->doubts(fields)) records_.doubt_once(text);
}

}  // namespace sternmul::cli
