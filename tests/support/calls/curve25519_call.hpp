// The calls of X25519 and of Ed25519's signer, whose keys are bytes and not scalars.
#pragma once

#include <sodium.h>

#include <sternmul/ecmul/x25519.hpp>

#include "support/calls/untyped_call.hpp"

namespace sternmul::test {

/// It takes no heap, so the probes see only ours.
inline void sodium_sha512(std::span<const ByteSpan> parts, std::span<std::uint8_t, 64> digest) {
  crypto_hash_sha512_state state;
  crypto_hash_sha512_init(&state);
  for (const ByteSpan part : parts) crypto_hash_sha512_update(&state, part.data(), part.size());
  crypto_hash_sha512_final(&state, digest.data());
}

class Curve25519Call final : public UntypedCall {
 public:
  Curve25519Call(const Route& route, const Items& items)
      : UntypedCall(subject_named(curve_name<Edwards25519>), route, items) {
    for (std::size_t i = 0; i < size_; ++i) {
      std::ranges::copy(private_key_of(items[i]), keys_[i].bytes().begin());
      std::ranges::copy(items[i].p, peers_[i].begin());
    }
  }

  void run() override {
    const Threads threads{route_.threads};
    if (route_.way == Way::single) {
      for (std::size_t i = 0; i < size_; ++i) run_single(i);
    } else if (route_.op == Op::x25519) {
      batch_x25519(keys_.all(), peers_.all(), secrets_.all(), statuses_.all(), threads);
    } else {
      batch_x25519_public_key(keys_.all(), public_keys_.all(), threads);
    }
  }

  Outcomes outcomes() override {
    secrets_.check_guard();
    public_keys_.check_guard();
    Outcomes outcomes;
    for (std::size_t i = 0; i < size_; ++i) {
      const ByteSpan result =
          route_.op == Op::x25519 ? secrets_[i].bytes() : ByteSpan(public_keys_[i]);
      outcomes.push_back(outcome_of(i, {result.begin(), result.end()}));
    }
    return outcomes;
  }

  std::vector<Memory> secrets() override { return {keys_.memory(), peers_.memory()}; }

  std::vector<Memory> outputs() override {
    return {secrets_.memory(), public_keys_.memory(), std::as_writable_bytes(std::span{slots_})};
  }

 private:
  void run_single(std::size_t i) {
    if (route_.op == Op::x25519) {
      const Result<X25519SharedSecret> secret = x25519(keys_[i], peers_[i]);
      statuses_[i] = secret.status();
      secrets_[i] = secret ? secret.value() : X25519SharedSecret{};
    } else if (route_.op == Op::x25519_public_key) {
      public_keys_[i] = x25519_public_key(keys_[i]);
    } else {
      const Ed25519SigningKey key(keys_[i].bytes(), sodium_sha512);
      put(i, key.public_key());
      put(i, key.sign(items_[i].digest, sodium_sha512), sizeof(Ed25519Key));
    }
  }

  static X25519SharedSecret unwritten_secret() {
    X25519SharedSecret secret;
    std::ranges::fill(secret.bytes(), 0xaa);
    return secret;
  }

  Guarded<X25519PrivateKey> keys_{size_, {}};
  Guarded<X25519PublicKey> peers_{size_, {}};
  Guarded<X25519SharedSecret> secrets_{size_, unwritten_secret()};
  Guarded<X25519PublicKey> public_keys_{size_, {}};
};

}  // namespace sternmul::test
