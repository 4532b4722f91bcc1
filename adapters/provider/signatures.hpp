// The signature algorithms that we offer.
#pragma once

#include <vector>

#include "key_type.hpp"

namespace sternmul::detail::ossl {

/// ECDSA and Ed25519, and one in front of each other that the host has for our types of key.
class Signatures {
 public:
  explicit Signatures(const Host& host);
  Signatures(const Signatures&) = delete;
  Signatures& operator=(const Signatures&) = delete;

  /// ECDSA and Ed25519 alone.
  static const OSSL_ALGORITHM* without_host();
  [[nodiscard]] const OSSL_ALGORITHM* offered() const { return offered_.data(); }

  /// An algorithm whose work is all the host's.
  struct Relayed {
    HostAlgorithm algorithm;
    const KeyType* keys;
    std::vector<OSSL_DISPATCH> functions;
  };
  const Relayed& operator[](std::size_t index) const { return relayed_[index]; }

 private:
  std::vector<Relayed> relayed_;
  std::vector<OSSL_ALGORITHM> offered_;
};

}  // namespace sternmul::detail::ossl
