// Byte strings for tests.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sternmul::test {

using Bytes = std::vector<std::uint8_t>;

/// An odd number of digits gets a leading zero. Throws std::invalid_argument for other characters.
Bytes bytes_from_hex(std::string_view text);
std::string hex_of(std::span<const std::uint8_t> bytes);

Bytes operator+(Bytes first, const Bytes& second);

/// The digest under a hash that OpenSSL knows by this name, such as "SHA-256".
Bytes digest_of(const std::string& hash, const Bytes& message);

}  // namespace sternmul::test
