#include "input/lines.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

#include "frame/errors.hpp"
#include "frame/limits.hpp"

namespace sternmul::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t signature_bytes = 4;

/// The encoding of a file that starts with these bytes, or null for UTF-8. Without a byte-order
/// mark, the zero bytes of the first character tell.
const char* wide_encoding(std::string_view start) {
  if (start.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (start.starts_with("\xff\xfe")) return "UTF-16LE";
  if (start.starts_with("\xfe\xff")) return "UTF-16BE";
  if (start.size() < 2 || (start[0] == 0) == (start[1] == 0)) return nullptr;
  return start[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

const char* advice_on_binary(std::string_view start) {
  if (start.starts_with("PK\3\4") || start.starts_with("\xd0\xcf\x11\xe0")) {
    return "a workbook or an archive, not text; save the sheet as CSV";
  }
  return start.starts_with("\x1f\x8b") ? "compressed with gzip; pipe it through zcat" : nullptr;
}

bool has_input_soon(int descriptor) {
  constexpr int patience_ms = 25;
  pollfd source{descriptor, POLLIN, 0};
  return poll(&source, 1, patience_ms) != 0;
}

/// Undoes what editors and web pages put in unasked.
void replace_typography(std::string& text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 6> replacements{{
      {"\xef\xbb\xbf", ""},   // byte-order mark, which joined files have in the middle too
      {"\xe2\x80\x8b", ""},   // zero-width space
      {"\xc2\xa0", " "},      // no-break space
      {"\xe2\x80\xaf", " "},  // narrow no-break space
      {"\xe2\x80\x89", " "},  // thin space
      {"\x1a", " "},          // the end-of-file mark of DOS
  }};
  if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; })) return;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const auto* found =
        std::find_if(replacements.begin(), replacements.end(),
                     [&](const auto& pair) { return rest.starts_with(pair.first); });
    plain += found == replacements.end() ? rest.substr(0, 1) : found->second;
    rest.remove_prefix(found == replacements.end() ? 1 : found->first.size());
  }
  text = std::move(plain);
}

}  // namespace

HeldText hold_file(const std::string& path, std::string_view option, std::string_view content) {
  LineReader lines(path, option);
  HeldText file{lines.name(), {}};
  for (std::string line; lines.next(line);) {
    file.text.append(line).push_back('\n');
    if (file.text.size() > limits::source_bytes) {
      lines.refuse(lines.line_number(),
                   "past the limit of 4 MiB for a file of " + std::string(content));
    }
  }
  return file;
}

LineReader::LineReader(const std::string& path, std::string_view option,
                       std::function<void()> on_idle)
    : name_(path == "-" ? "standard input" : file_name(path, option)),
      on_idle_(std::move(on_idle)),
      descriptor_(path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY)) {
  if (descriptor_ < 0) fail_io("cannot read " + name_);
  if (struct stat file{}; fstat(descriptor_, &file) == 0 && S_ISREG(file.st_mode)) {
    file_size_ = static_cast<std::size_t>(file.st_size);
  }
  if (isatty(descriptor_) == 0) progress_.emplace("working through " + name_.substr(0, 30));
}

LineReader::~LineReader() {
  if (converter_) iconv_close(*converter_);
  if (descriptor_ > STDIN_FILENO) close(descriptor_);
}

std::string LineReader::place(std::size_t line) const {
  return name_ + ", line " + std::to_string(line);
}

void LineReader::refuse(std::size_t line, const std::string& cause) const {
  throw BadInput(place(line) + ": " + cause);
}

bool LineReader::next(std::string& line) {
  if (peeked_fault_) std::rethrow_exception(peeked_fault_);
  if (std::exchange(has_peeked_, false)) {
    line.swap(peeked_);
  } else if (!read_line(line)) {
    return false;
  }
  ++line_number_;
  return true;
}

const std::string* LineReader::peek() {
  if (!has_peeked_ && !peeked_fault_ && is_ready()) {
    try {
      has_peeked_ = read_line(peeked_);
    } catch (const BadInput&) {
      peeked_fault_ = std::current_exception();
    }
  }
  return has_peeked_ ? &peeked_ : nullptr;
}

bool LineReader::read_line(std::string& line) {
  line.clear();
  if (!append_line(line)) return false;
  replace_typography(line);
  return true;
}

bool LineReader::is_ready() const {
  const bool half_an_ending = after_carriage_return_ && text_[position_] == '\n';
  if (position_ + (half_an_ending ? 1 : 0) < text_.size()) return true;
  return !ended_ && has_input_soon(descriptor_);
}

bool LineReader::extend(std::string& record) {
  std::string line;
  if (!next(line)) return false;
  record.append(" ").append(line);
  if (record.size() > limits::line_bytes) {
    refuse(line_number_, "past the limit of 1 MiB for a row; is a closing quote missing?");
  }
  return true;
}

bool LineReader::append_line(std::string& text) {
  while (position_ < text_.size() || refill()) {
    if (std::exchange(after_carriage_return_, false) && text_[position_] == '\n') {
      ++position_;
      continue;
    }
    const std::string_view rest = std::string_view(text_).substr(position_);
    const auto* end = std::find_if(rest.begin(), rest.end(),
                                   [](char c) { return c == '\n' || c == '\r' || c == '\0'; });
    text.append(rest.begin(), end);
    position_ += static_cast<std::size_t>(end - rest.begin());
    if (text.size() > limits::line_bytes) {
      refuse(line_number_ + 1, "past the limit of 1 MiB for a line");
    }
    if (end == rest.end()) continue;
    if (*end == '\0') refuse(line_number_ + 1, "a zero byte: the file is damaged, or is not text");
    after_carriage_return_ = *end == '\r';
    ++position_;
    return true;
  }
  return !text.empty();
}

bool LineReader::refill() {
  text_.clear();
  position_ = 0;
  if (bytes_read_ == 0) detect_encoding();
  do {
    if (converter_) {
      convert();
    } else {
      text_.swap(raw_);
    }
  } while (text_.empty() && read_block());
  if (text_.empty() && !raw_.empty()) {
    refuse(line_number_ + 1, "the file ends in the middle of a character");
  }
  return !text_.empty();
}

bool LineReader::read_block() {
  constexpr std::size_t block_bytes = std::size_t{1} << 16;
  if (ended_) return false;
  if (file_size_ > 0 && progress_) {
    progress_->set(static_cast<double>(bytes_read_) / static_cast<double>(file_size_));
  }
  if (!has_input_soon(descriptor_)) {
    if (on_idle_) on_idle_();
    pollfd source{descriptor_, POLLIN, 0};
    poll(&source, 1, -1);
  }
  const std::size_t kept = raw_.size();
  raw_.resize(kept + block_bytes);
  const ssize_t size = read(descriptor_, &raw_[kept], block_bytes);
  if (size < 0) fail_io("cannot read " + name_);
  raw_.resize(kept + static_cast<std::size_t>(size));
  bytes_read_ += static_cast<std::size_t>(size);
  ended_ = size == 0;
  return !ended_;
}

void LineReader::detect_encoding() {
  // A short first line that is typed or piped must not wait for the second.
  const auto is_whole_line = [&] { return raw_.size() > 1 && raw_.back() == '\n'; };
  while (raw_.size() < signature_bytes && !is_whole_line() && read_block()) continue;
  if (const char* advice = advice_on_binary(raw_)) refuse(1, advice);
  if (const char* encoding = wide_encoding(raw_)) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) fail_io("cannot decode " + name_);
    converter_ = converter;
  }
}

/// Decodes as far as it can. A fault is reported once the lines before it have been read.
void LineReader::convert() {
  text_.resize(2 * raw_.size());
  char* in = raw_.data();
  char* out = text_.data();
  std::size_t in_left = raw_.size();
  std::size_t out_left = text_.size();
  const bool damaged = iconv(*converter_, &in, &in_left, &out, &out_left) != 0 && errno == EILSEQ;
  text_.resize(text_.size() - out_left);
  raw_.erase(0, raw_.size() - in_left);
  if (damaged && text_.empty()) refuse(line_number_ + 1, "damaged UTF-16 or UTF-32");
}

}  // namespace sternmul::cli
