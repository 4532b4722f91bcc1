// Any file gives rows or a BadInput that names a line, and the same ones however it is encoded.
#include <cstdint>

#include "frame/errors.hpp"
#include "input/form_file.hpp"
#include "input/scalar_file.hpp"
#include "memory_file.hpp"

namespace {

using namespace sternmul::cli;

/// Every entry of the file, and whether it was refused in the end.
std::string transcript(const std::string& bytes, const Reading& reading) {
  std::string entries;
  std::size_t last_line = 0;
  try {
    ScalarFile file(file_with(bytes), reading);
    for (Entry entry; file.next(entry); last_line = entry.line) {
      expect(entry.line > last_line, "line numbers rise");
      entries += std::to_string(entry.line) + ' ' + entry.scalar.get_str(16) + ' ' + entry.point;
      entries += '\n';
    }
  } catch (const BadInput& error) {
    expect(std::string_view(error.what()).find(", line ") != std::string_view::npos,
           "a refusal names its line");
    entries += error.what();
  }
  return entries;
}

/// The same for a file of forms.
std::string transcript_of_forms(const std::string& bytes) {
  std::string forms;
  try {
    for (const sternmul::WrittenForm& form :
         read_form_file(file_with(bytes), [](std::string_view) {})) {
      forms += std::to_string(form.line) + ':';
      for (const sternmul::Digit digit : form.digits) forms += std::to_string(digit) + ' ';
    }
    expect(!forms.empty(), "a file without forms is refused");
  } catch (const BadInput& error) {
    forms += error.what();
  }
  return forms;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  const bool plain = is_plain_text(bytes);
  for (Reading reading :
       {Reading{.content = RowContent::scalar_and_point},
        Reading{.radix = Radix::hexadecimal, .content = RowContent::scalar_and_point},
        Reading{.radix = Radix::little_endian, .column = "seed"},
        Reading{.content = RowContent::point},
        Reading{.point_column = "base", .content = RowContent::term, .point_sizes = {3, 5}},
        Reading{.content = RowContent::term, .point_sizes = {3, 5}}}) {
    reading.doubt = [](std::string_view) {};
    const std::string entries = transcript(bytes, reading);
    expect(!plain || entries == transcript(as_windows_saves(bytes), reading),
           "UTF-16 with CRLF reads the same");
  }
  const std::string forms = transcript_of_forms(bytes);
  expect(!plain || forms == transcript_of_forms(as_windows_saves(bytes)),
         "forms in UTF-16 with CRLF read the same");
  return 0;
}
