// The published vectors of key recovery and BIP-340, on the terms of vectors.hpp.
#pragma once

#include "support/bytes.hpp"

namespace sternmul::test::vectors {

struct Recovery {
  Bytes private_key;  ///< empty if there is no key
  Bytes digest;
  Bytes signature;
  unsigned id = 0;
};
/// 2,020 with a key, and 7 without. The eighth refusal is of a digest's length, which libsecp256k1
/// has no argument for and ECDSA does not limit.
std::vector<Recovery> secp256k1_recoveries();

struct Bip340 {
  Bytes key;
  Bytes message;
  Bytes signature;
  bool valid = false;
};
std::vector<Bip340> bip340_signatures();  ///< 19

/// The challenge of BIP-340, by OpenSSL's SHA-256.
Bytes bip340_digest(const Bip340& item);

}  // namespace sternmul::test::vectors
