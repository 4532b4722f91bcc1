// Keys and signatures in OpenSSL's types, and the EVP calls on them.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "curves/peers.hpp"
#include "internal/errors.hpp"
#include "internal/handles.hpp"

namespace sternmul::bench::evp {

using namespace detail::ossl;

inline constexpr std::array<std::uint8_t, 32> digest{0x5a, 1, 2, 3,  4,  5,  6,
                                                     7,    8, 9, 10, 11, 12, 13};

/// Two library contexts that other rows do not use.
OSSL_LIB_CTX* without_provider();
OSSL_LIB_CTX* with_provider();

Bytes output_of(const auto& call) {
  Bytes output(200);
  std::size_t size = output.size();
  checked(call(output.data(), &size) > 0);
  output.resize(size);
  return output;
}

PkeyContext started(OSSL_LIB_CTX* library, const Pkey& key, int (*start)(EVP_PKEY_CTX*));
Bytes sign(const PkeyContext& context);
bool verify(const PkeyContext& context, const Bytes& signature);
Bytes derive(const PkeyContext& context);
Bytes public_bytes(const Pkey& key);

/// `pool_size` keys that differ, each with a signature on `digest`, all made through the provider.
struct Signers {
  explicit Signers(std::string name);

  Pkey generate(OSSL_LIB_CTX* library) const;
  Pkey import_public(OSSL_LIB_CTX* library, std::size_t i) const;

  std::string curve;
  std::vector<Pkey> keys;
  std::vector<Bytes> points;
  std::vector<Bytes> signatures;
};

}  // namespace sternmul::bench::evp
