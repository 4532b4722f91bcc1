// No branch or address in the C interface or the libsodium drop-ins depends on a secret scalar.
#include <sternmul/sodium.h>
#include <sternmul/sternmul.h>

#include <array>
#include <cstdio>
#include <numeric>
#include <string>

#include "support/probes/taint.hpp"

namespace sternmul::test {
namespace {

constexpr std::size_t batch_items = 2;
using Buffer = std::array<std::uint8_t, batch_items * STERNMUL_BLS12_381_G2_SIZE>;
using Out = std::uint8_t*;
using In = const std::uint8_t*;

int failures = 0;

enum class ResultIs { secret, published };

/// `call` must return 0 without a leak. A secret result must carry the taint, or the test saw
/// nothing. Returns the result, made public.
Buffer check(const std::string& name, const std::function<int(Out, In)>& call,
             ResultIs kind = ResultIs::secret) {
  Buffer scalars;
  std::iota(scalars.begin(), scalars.end(), std::uint8_t{1});
  conceal(std::as_bytes(std::span(scalars)));
  Buffer out{};
  bool succeeded = false;
  const unsigned leaks = count_leaks([&] { succeeded = call(out.data(), scalars.data()) == 0; });
  const bool tainted = is_tainted(std::as_bytes(std::span(out)));
  if (leaks != 0 || !succeeded || tainted != (kind == ResultIs::secret)) {
    std::printf("%s: %u leaks, succeeded %d, tainted %d\n", name.c_str(), leaks, succeeded,
                tainted);
    ++failures;
  }
  reveal(std::as_bytes(std::span(out)));
  return out;
}

void check_drop_ins(const std::string& name, auto* base, auto* base_batch, auto* single,
                    auto* batch) {
  check(name + " base", base);
  const Buffer p = check(name + " base batch",
                         [&](Out q, In n) { return base_batch(nullptr, q, n, batch_items); });
  check(name, [&](Out q, In n) { return single(q, n, p.data()); });
  check(name + " batch", [&](Out q, In n) { return batch(nullptr, q, n, p.data(), batch_items); });
}

void check_curve25519() {
  const Buffer p = check(
      "X25519 keys",
      [](Out q, In n) { return sternmul_crypto_scalarmult_base_batch(nullptr, q, n, batch_items); },
      ResultIs::published);
  check(
      "X25519 keys in C", [](Out q, In n) { return sternmul_x25519_public_key(n, q); },
      ResultIs::published);
  check("X25519", [&](Out q, In n) { return sternmul_crypto_scalarmult(q, n, p.data()); });
  check("X25519 in C", [&](Out q, In n) { return sternmul_x25519(n, p.data(), q); });
  check("beforenm", [&](Out k, In sk) {
    return sternmul_crypto_box_beforenm_batch(nullptr, k, p.data(), sk, batch_items);
  });
  check("key pair",
        [](Out keys, In seed) { return sternmul_crypto_sign_seed_keypair(keys, keys + 32, seed); });
  check(
      "sign", [&](Out sm, In sk) { return sternmul_crypto_sign(sm, nullptr, p.data(), 32, sk); },
      ResultIs::published);
}

/// The single calls are batches of one. The scalars are longer than some curves' and shorter than
/// others'.
void check_c_interface(const char* curve, unsigned flags) {
  constexpr std::size_t scalar_size = 48;
  std::size_t size = 0;
  sternmul_point_size(curve, flags, &size);
  const Buffer points = check(std::string(curve) + " base", [&](Out out, In scalars) {
    return sternmul_batch_mul_base(curve, flags, 1, batch_items, scalars, scalar_size, out,
                                   sizeof(Buffer));
  });
  check(curve, [&](Out out, In scalar) {
    return sternmul_mul(curve, flags, scalar, scalar_size, points.data(), size, out, size);
  });
  sternmul_prepared* prepared = nullptr;
  sternmul_prepared_new(curve, flags, points.data(), size, 2, &prepared);
  check(std::string(curve) + " prepared", [&](Out out, In scalar) {
    return sternmul_prepared_mul(prepared, flags, scalar, scalar_size, out, size);
  });
  sternmul_prepared_free(prepared);
  if (size % 2 == 0) return;  // The others are SEC 1's curves.
  check(std::string(curve) + " ECDH", [&](Out out, In keys) {
    return sternmul_batch_ecdh(curve, flags, 1, batch_items, keys, scalar_size, points.data(), size,
                               out, sizeof(Buffer), nullptr);
  });
}

int check_adapters() {
  enter_taint_test();
  check_drop_ins("ed25519", sternmul_crypto_scalarmult_ed25519_base,
                 sternmul_crypto_scalarmult_ed25519_base_batch, sternmul_crypto_scalarmult_ed25519,
                 sternmul_crypto_scalarmult_ed25519_batch);
  check_drop_ins("ed25519_noclamp", sternmul_crypto_scalarmult_ed25519_base_noclamp,
                 sternmul_crypto_scalarmult_ed25519_base_noclamp_batch,
                 sternmul_crypto_scalarmult_ed25519_noclamp,
                 sternmul_crypto_scalarmult_ed25519_noclamp_batch);
  check_drop_ins("ristretto255", sternmul_crypto_scalarmult_ristretto255_base,
                 sternmul_crypto_scalarmult_ristretto255_base_batch,
                 sternmul_crypto_scalarmult_ristretto255,
                 sternmul_crypto_scalarmult_ristretto255_batch);
  check_curve25519();
  for (std::size_t i = 0; const char* curve = sternmul_curve_name(i); ++i) {
    check_c_interface(curve, i % 2 == 0 ? 0 : STERNMUL_COMPRESSED | STERNMUL_LITTLE_ENDIAN);
  }
  for (std::size_t i = 0; const char* group = sternmul_pairing_group_name(i); ++i) {
    check_c_interface(group, STERNMUL_COMPRESSED);
  }
  check_c_interface("P-256", STERNMUL_ONE_SCALAR);
  return failures == 0 && leaky_controls_are_reported() ? 0 : 1;
}

}  // namespace
}  // namespace sternmul::test

int main() { return sternmul::test::check_adapters(); }
