// Scalars and points made by libsodium.
#pragma once

#include <sodium.h>

#include <random>
#include <stdexcept>

#include "support/vectors/ed25519_cases.hpp"

namespace sternmul::test {

inline Bytes drawn_bytes(std::mt19937& random, std::size_t size = 32) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
  return bytes;
}

inline Bytes small_scalar(std::uint8_t value) { return Bytes{value} + Bytes(31); }

inline Bytes edwards_identity() { return small_scalar(1); }

inline Bytes edwards_multiple(const Bytes& k) {
  Bytes p(32);
  crypto_scalarmult_ed25519_base_noclamp(p.data(), k.data());
  return p;
}

inline Bytes ristretto_multiple(const Bytes& k) {
  Bytes p(32);
  crypto_scalarmult_ristretto255_base(p.data(), k.data());
  return p;
}

inline Bytes edwards_sum(const Bytes& p, const Bytes& q) {
  Bytes sum(32);
  if (crypto_core_ed25519_add(sum.data(), p.data(), q.data()) != 0) {
    throw std::invalid_argument("a term is not on the curve");
  }
  return sum;
}

}  // namespace sternmul::test
