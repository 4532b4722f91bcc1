#include "frame/errors.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <system_error>
#include <utility>

namespace sternmul::cli {
namespace {

bool concealing = false;

/// Not what would be unseen, or would move or reorder the text around it.
bool is_printable(char32_t code) {
  static constexpr std::array<std::pair<char32_t, char32_t>, 17> hidden{{
      {0, 0x1f},
      {0x7f, 0xa0},
      {0xad, 0xad},
      {0x34f, 0x34f},
      {0x61c, 0x61c},
      {0x115f, 0x1160},
      {0x180b, 0x180f},
      {0x2000, 0x200f},
      {0x2028, 0x202f},
      {0x205f, 0x206f},
      {0x3000, 0x3000},
      {0x3164, 0x3164},
      {0xd800, 0xf8ff},  // surrogates, and private use
      {0xfdd0, 0xfe0f},
      {0xfeff, 0xfeff},
      {0xfff0, 0xffff},
      {0xe0000, 0x1fffff},
  }};
  return std::none_of(hidden.begin(), hidden.end(), [&](const auto& range) {
    return range.first <= code && code <= range.second;
  });
}

/// The bytes of the printable character that starts the text; 0 if none does.
std::size_t printable_length(std::string_view text) {
  static constexpr std::array<char32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) return is_printable(first) ? 1 : 0;
  const auto length = static_cast<std::size_t>(std::countl_one(first));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  char32_t code = first & (0x7fU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xc0) != 0x80) return 0;
    code = code << 6 | static_cast<char32_t>(c & 0x3f);
  }
  return code >= least_code[length] && is_printable(code) ? length : 0;
}

}  // namespace

void conceal_user_text() { concealing = true; }

bool is_concealing() { return concealing; }

std::string quote(std::string_view text) {
  if (concealing) return "(not shown under --secret)";
  constexpr std::size_t longest = 80;
  constexpr std::string_view hex_digits = "0123456789abcdef";
  std::string shown = "'";
  for (std::size_t count = 0; count < longest && !text.empty(); ++count) {
    const std::size_t length = printable_length(text);
    if (length > 0) {
      shown += text.substr(0, length);
    } else {
      const auto byte = static_cast<unsigned char>(text[0]);
      shown += {'\\', 'x', hex_digits[byte / 16], hex_digits[byte % 16]};
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown + (text.empty() ? "'" : "...'");
}

std::string file_name(const std::string& path, std::string_view option) {
  if (!concealing || access(path.c_str(), F_OK) == 0) return path;
  return "the file that " + std::string(option) + " names " + quote(path);
}

void fail_io(const std::string& action) {
  throw std::system_error(errno, std::generic_category(), action);
}

}  // namespace sternmul::cli
