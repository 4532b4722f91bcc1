#include "support/bytes.hpp"

#include <charconv>
#include <stdexcept>

#include <openssl/evp.h>

namespace sternmul::test {

Bytes bytes_from_hex(std::string_view text) {
  const std::string digits = std::string(text.size() % 2, '0').append(text);
  Bytes bytes(digits.size() / 2);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char* pair = &digits[2 * i];
    if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) {
      throw std::invalid_argument("not hexadecimal: " + digits);
    }
  }
  return bytes;
}

std::string hex_of(std::span<const std::uint8_t> bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  for (const std::uint8_t byte : bytes) text += {digits[byte / 16], digits[byte % 16]};
  return text;
}

Bytes operator+(Bytes first, const Bytes& second) {
  for (const std::uint8_t byte : second) first.push_back(byte);
  return first;
}

Bytes digest_of(const std::string& hash, const Bytes& message) {
  Bytes digest(EVP_MAX_MD_SIZE);
  std::size_t size = 0;
  if (EVP_Q_digest(nullptr, hash.c_str(), nullptr, message.data(), message.size(), digest.data(),
                   &size) != 1) {
    throw std::invalid_argument("no hash is named " + hash);
  }
  digest.resize(size);
  return digest;
}

}  // namespace sternmul::test
