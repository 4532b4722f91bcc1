// The files that --input reads: a list of integers or points, a table, or JSON lines.
#pragma once

#include "input/line_breaks.hpp"
#include "input/record_reader.hpp"
#include "input/terms.hpp"
#include "input/unread_columns.hpp"

namespace sternmul::cli {

struct Entry {
  /// Left alone in a file of points, so that the caller can say what they are multiplied by.
  mpz_class scalar;
  /// As written. Empty if the row has none.
  std::string point{};
  std::size_t line = 0;
};

/// Every row becomes an entry or a BadInput that names the file, the line and the cause.
class ScalarFile {
 public:
  ScalarFile(const std::string& path, Reading reading, std::function<void()> on_idle = {})
      : lines_(path, reading.option, std::move(on_idle)),
        reading_(std::move(reading)),
        breaks_(line_radix()) {}

  /// False after the last.
  bool next(Entry& entry);

  [[nodiscard]] const LineReader& lines() const { return lines_; }

 private:
  enum class Shape { unknown, list, table, json };

  [[nodiscard]] bool has_only_points() const { return reading_.content == RowContent::point; }
  /// Points are wrapped as hex is.
  [[nodiscard]] Radix line_radix() const {
    return has_only_points() ? Radix::hexadecimal : reading_.radix;
  }
  /// What a header or a JSON object must have, for a message.
  [[nodiscard]] std::string wanted_names() const;

  /// Settles what the terms of a sum are, if that is still open.
  void settle_terms(const Fields& names);
  void expect_points_alone();

  bool detect_shape();
  /// Why no header was found, where an option names a column.
  [[nodiscard]] std::string missing_column(std::string_view chosen) const;
  /// Joined lists do.
  [[nodiscard]] bool repeats_header();
  void join_listed_lines();
  bool joins(std::string_view line, std::size_t number);

  // These work on the current record, and throw BadInput without the place.
  bool read_record(const Fields* cells, Entry& entry);
  bool read_listed(Entry& entry);
  bool holds_term(std::string_view text);
  void read_json(Entry& entry);
  void read_fields(const Fields& names, const Fields& fields, Positions positions, Radix radix,
                   Entry& entry);
  void read_point_fields(const Fields& names, const Fields& fields, Positions positions,
                         Entry& entry);
  [[nodiscard]] mpz_class read_scalar(std::string_view field, Radix radix);
  void doubt_unread_columns(const Fields& names, const Fields& fields, Positions positions);

  LineReader lines_;
  Reading reading_;
  RecordReader records_{lines_, reading_};
  LineBreaks breaks_;
  ListedTerms listed_terms_{reading_};
  /// A line that was answered before a pipe had the next one ready; 0 if none.
  std::size_t answered_line_ = 0;
  Shape shape_ = Shape::unknown;
  std::optional<UnreadColumns> unread_;
  Fields fields_;
  bool has_rows_ = false;
  bool sums_points_alone_ = false;
  bool names_points_ = false;
  bool lacks_points_ = false;
};

}  // namespace sternmul::cli
