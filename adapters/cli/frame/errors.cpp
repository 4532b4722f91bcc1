#include "frame/errors.hpp"

#include <cerrno>
#include <system_error>

namespace sternmul::cli {

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 80;
  constexpr std::string_view hex_digits = "0123456789abcdef";
  std::string shown = "'";
  for (const char c : text.substr(0, longest)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte <= '~') {
      shown += c;
    } else {
      shown += {'\\', 'x', hex_digits[byte / 16], hex_digits[byte % 16]};
    }
  }
  return shown + (text.size() > longest ? "...'" : "'");
}

void fail_io(const std::string& action) {
  throw std::system_error(errno, std::generic_category(), action);
}

}  // namespace sternmul::cli
