// Ed25519 signatures on which libraries disagree, built with libsodium's group operations alone.
#pragma once

#include "support/bytes.hpp"

namespace sternmul::test {

struct Ed25519Case {
  Bytes key;
  Bytes message;
  Bytes signature;

  /// SHA-512 of R, the key and the message.
  [[nodiscard]] Bytes digest() const;
  [[nodiscard]] bool openssl_accepts() const;
  [[nodiscard]] bool libsodium_accepts() const;
};

/// The eight points of small order on edwards25519: 0 T to 7 T, for a T of order 8.
std::vector<Bytes> small_order_points();

/// Keys and commitments of small, mixed and prime order, in canonical and other encodings, with
/// messages for which the equation holds and for which it holds only after clearing the cofactor;
/// S of n and more; and keys and commitments off the curve.
std::vector<Ed25519Case> ed25519_edge_cases();

}  // namespace sternmul::test
