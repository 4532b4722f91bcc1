// What the oracles that call OpenSSL share.
#pragma once

#include <memory>
#include <stdexcept>

#include <openssl/bn.h>

#include "support/calls/job.hpp"

namespace sternmul::test {

template <class T>
using Owner = std::unique_ptr<T, void (*)(T*)>;

inline void require_openssl(bool succeeded) {
  if (!succeeded) throw std::runtime_error("a call of OpenSSL failed");
}

inline Owner<BIGNUM> to_bignum(ByteSpan bytes) {
  return {BN_bin2bn(bytes.data(), static_cast<int>(bytes.size()), nullptr), BN_free};
}

}  // namespace sternmul::test
