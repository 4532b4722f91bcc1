// A text file as lines of UTF-8, however it was saved.
#pragma once

#include <iconv.h>

#include <exception>
#include <functional>
#include <optional>
#include <string>

#include "output/progress.hpp"

namespace sternmul::cli {

/// The lines that a LineReader gave, to be read again.
struct HeldText {
  std::string name;
  std::string text;
};

/// A whole file, of up to limits::source_bytes. A message calls it a file of `content`.
HeldText hold_file(const std::string& path, std::string_view option, std::string_view content);

/// Reads UTF-8, UTF-16 and UTF-32, with LF, CRLF or CR, in constant memory. Other code pages pass
/// through, since only ASCII matters. Throws BadInput, or std::system_error if reading fails.
class LineReader {
 public:
  /// "-" is standard input. `option` is the one that gave the path. `on_idle` is called when a pipe
  /// keeps the reader waiting.
  LineReader(const std::string& path, std::string_view option, std::function<void()> on_idle = {});
  explicit LineReader(const HeldText& held) : name_(held.name), text_(held.text), ended_(true) {}
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

  /// The next line, without its ending; false after the last.
  bool next(std::string& line);
  /// The line that `next` will give. Null if there is none, or a pipe does not have it ready.
  const std::string* peek();
  /// Adds the next line to `record`, after a space. The whole obeys the limit on a line.
  bool extend(std::string& record);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Of the last line read, counting from 1.
  [[nodiscard]] std::size_t line_number() const { return line_number_; }
  /// "FILE, line N".
  [[nodiscard]] std::string place(std::size_t line) const;
  [[noreturn]] void refuse(std::size_t line, const std::string& cause) const;

 private:
  bool read_line(std::string& line);
  [[nodiscard]] bool is_ready() const;
  bool append_line(std::string& text);
  bool refill();
  bool read_block();
  void detect_encoding();
  void convert();

  std::string name_;
  std::function<void()> on_idle_;
  int descriptor_ = -1;
  std::size_t file_size_ = 0;  // 0 if unknown
  std::size_t bytes_read_ = 0;
  std::optional<Progress> progress_;
  std::optional<iconv_t> converter_;
  std::string raw_;   // read, and not yet decoded
  std::string text_;  // decoded, and unread from position_ on
  std::size_t position_ = 0;
  std::string peeked_;
  bool has_peeked_ = false;
  std::exception_ptr peeked_fault_;  // waits until the lines before it are dealt with
  std::size_t line_number_ = 0;
  bool after_carriage_return_ = false;
  bool ended_ = false;
};

}  // namespace sternmul::cli
