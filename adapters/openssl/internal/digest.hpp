// OpenSSL reads an empty ECDSA digest as the integer 0, and ecmul refuses it. We follow OpenSSL.
#pragma once

#include <sternmul/ecmul/bytes.hpp>

namespace sternmul::detail::ossl {

/// The same integer, in at least one byte.
inline ByteSpan nonempty_digest(ByteSpan digest) {
  static constexpr std::uint8_t zero = 0;
  return digest.empty() ? ByteSpan(&zero, 1) : digest;
}

}  // namespace sternmul::detail::ossl
