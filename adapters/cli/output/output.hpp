#pragma once

#include <string>
#include <string_view>

namespace sternmul::cli {

/// Who may read a file that is written.
enum class Readers {
  usual,  ///< Those of the file that it replaces, or else those whom the umask allows.
  owner,
};

/// Where a command's results go: standard output, or a file that appears whole or not at all.
///
/// A failed write throws std::system_error. A closed pipe ends the process quietly with status 0.
/// One thread may use it at a time, and a process has one at a time.
class Output {
 public:
  /// "-" is standard output.
  explicit Output(const std::string& path, Readers readers = Readers::usual);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  /// Removes a file that was not committed.
  ~Output();

  [[nodiscard]] bool is_terminal() const;
  [[nodiscard]] bool is_file() const { return !destination_.empty(); }

  void write(std::string_view text);
  /// As write, but leaves all I/O to a later call.
  void append(std::string_view text) { buffer_ += text; }
  /// Sends what is buffered.
  void flush();
  /// Flushes, and gives a file its name.
  void commit();

 private:
  void send(std::string_view rest);

  int descriptor_;
  std::string name_;
  std::string destination_;
  std::string temporary_;
  std::string buffer_;
};

}  // namespace sternmul::cli
