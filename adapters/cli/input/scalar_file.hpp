// The files that --input reads: a list of integers, a table, or JSON lines.
#pragma once

#include "input/header.hpp"
#include "input/lines.hpp"

namespace sternmul::cli {

struct Entry {
  mpz_class scalar;
  /// As written. Empty if the row has none.
  std::string point;
  std::size_t line = 0;
};

/// Every row becomes an entry or a BadInput that names the file, the line and the cause.
class ScalarFile {
 public:
  ScalarFile(const std::string& path, Reading reading, std::function<void()> on_idle = {})
      : lines_(path, std::move(on_idle)), reading_(reading) {}

  /// False after the last.
  bool next(Entry& entry);

  [[nodiscard]] const LineReader& lines() const { return lines_; }

 private:
  enum class Shape { unknown, list, table, json };

  bool next_record();
  [[nodiscard]] bool is_comment();
  [[nodiscard]] std::optional<Header> header_in_record(const Reading& reading) const;
  bool detect_shape();
  void complete_record();

  // These work on record_, and throw BadInput without the place.
  bool read_record(Entry& entry);
  void read_listed(Entry& entry);
  bool read_table_row(Entry& entry);
  void read_json(Entry& entry);
  void read_fields(const Fields& fields, Positions positions, Radix radix, Entry& entry);
  [[nodiscard]] mpz_class read_scalar(std::string_view field, Radix radix);

  void note_once(bool& noted, const std::string& text);

  LineReader lines_;
  Reading reading_;
  Shape shape_ = Shape::unknown;
  Header header_{};
  std::size_t header_line_ = 0;
  std::string record_;
  std::size_t record_line_ = 0;
  Fields fields_;
  bool has_rows_ = false;
  bool names_points_ = false;
  bool lacks_points_ = false;
  bool noted_comment_ = false;
  bool noted_missing_point_ = false;
  bool noted_rounding_ = false;
};

}  // namespace sternmul::cli
