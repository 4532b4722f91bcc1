// The lines of a file that hold something, and the header and cells of a table among them.
#pragma once

#include <set>

#include "input/header.hpp"
#include "input/lines.hpp"

namespace sternmul::cli {

/// Passes over blank rows, comments and the rule under a header. Its errors name the place.
class RecordReader {
 public:
  /// Both must outlive it.
  RecordReader(LineReader& lines, const Reading& reading) : lines_(lines), reading_(reading) {}

  /// False after the last.
  bool next();
  /// As `next`, but takes this record for a title, and is false if too much stands above a header.
  bool skip_title();
  /// Takes this record for the header, if it is one.
  bool take_header();

  /// The cells of this row, which may go on over more lines. Null if it repeats the header, as
  /// joined files do.
  const Fields* cells();

  /// The caller may join more lines to it.
  [[nodiscard]] std::string& text() { return text_; }
  /// Where it starts.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// It has no names until one is taken.
  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] bool is_table() const { return header_.names.size() > 1; }
  [[nodiscard]] bool follows_title() const { return titles_ > 0; }

  [[noreturn]] void refuse(const std::string& cause) const { lines_.refuse(line_, cause); }
  /// Empty text is no doubt.
  void doubt_once(std::string_view text, std::size_t line);
  void doubt_once(std::string_view text) { doubt_once(text, line_); }

 private:
  [[nodiscard]] bool is_comment();
  [[nodiscard]] std::optional<Header> as_header(const Reading& reading) const;
  void split_row();

  LineReader& lines_;
  const Reading& reading_;
  std::string text_;
  std::size_t line_ = 0;
  std::size_t titles_ = 0;
  Header header_{};
  std::size_t header_line_ = 0;
  Fields cells_;
  std::set<std::string, std::less<>> doubted_;
};

}  // namespace sternmul::cli
