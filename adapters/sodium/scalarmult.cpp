#include <sternmul/sodium.h>

#include <cstring>
#include <type_traits>

#include "points.hpp"
#include "runs.hpp"

namespace sternmul::sodium {
namespace {

enum class Clamping { none, clamp };

/// libsodium builds the scalar in q, a byte at a time from the lowest. That shows when q overlaps
/// n.
template <Curve C>
SecretScalar<C> stage_scalar(unsigned char* q, const unsigned char* n, Clamping clamping) {
  for (std::size_t i = 0; i < item_bytes; ++i) q[i] = n[i];
  unsigned char& top = q[item_bytes - 1];
  if (clamping == Clamping::clamp) {
    q[0] &= 0xf8;
    top |= 0x40;
  }
  top &= 0x7f;
  if constexpr (C::cofactor == 8) {
    SecretScalar<C> scalar;  // Below 2^255, and so below 8 n, it needs no reduction.
    detail::load_limbs({q, item_bytes}, ByteOrder::little_endian, detail::Access::limbs(scalar));
    return scalar;
  }
  return SecretScalar<C>::from_bytes({q, item_bytes}, ByteOrder::little_endian);
}

/// 1 or 0, in constant time. `sodium_is_zero` takes its bytes through memory one by one.
int is_zero_scalar(const unsigned char* n) {
  std::array<std::uint64_t, item_bytes / sizeof(std::uint64_t)> words{};
  std::memcpy(words.data(), n, item_bytes);
  std::uint64_t any = 0;
  for (const std::uint64_t word : words) any |= word;
  return static_cast<int>((~any & (any - 1)) >> 63);
}

/// The products of a run, which may be shared secrets.
template <Curve C, std::size_t Run>
struct Products {
  std::array<Point<C>, Run> points;
  std::array<EncodedPoint<C>, Run> encodings;

  ~Products() { detail::wipe(this, sizeof *this); }
};

/// Takes the place of the encoded points in a multiplication of the generator.
struct Generator {};

Generator from_offset(Generator generator, std::size_t /*offset*/) { return generator; }
const unsigned char* from_offset(const unsigned char* p, std::size_t offset) { return p + offset; }

/// Only the refusal of a point steers the code.
template <Curve C, std::size_t Run, class Bases>
void multiply_run(unsigned char* q, const unsigned char* n, Bases p, Clamping clamping,
                  std::span<int> outcomes) {
  constexpr bool has_points = !std::is_same_v<Bases, Generator>;
  const std::size_t size = outcomes.size();
  Products<C, Run> products;
  const std::span<Point<C>> points(products.points.data(), size);
  if constexpr (has_points) read_points<C, Run, PointsAre::secret>(p, points, outcomes);
  if (std::find(outcomes.begin(), outcomes.end(), 0) == outcomes.end()) return;

  std::array<SecretScalar<C>, Run> scalars;
  for (std::size_t i = 0; i < size; ++i) {
    if (outcomes[i] != 0) continue;
    scalars[i] = stage_scalar<C>(q + i * item_bytes, n + i * item_bytes, clamping);
  }
  if constexpr (has_points) {
    batch_mul<C>({scalars.data(), size}, points, points);
  } else {
    batch_mul_base<C>({scalars.data(), size}, points);
  }
  batch_encode<C>(points, {products.encodings.data(), size});

  for (std::size_t i = 0; i < size; ++i) {
    if (outcomes[i] != 0) continue;
    std::copy_n(products.encodings[i].bytes().data(), item_bytes, q + i * item_bytes);
    int failed = static_cast<int>(detail::basics<C>().equal(points[i], {}));
    // libsodium too reads n after it has written q.
    if constexpr (C::form == CurveForm::edwards) {
      failed |= is_zero_scalar(n + i * item_bytes);
    }
    outcomes[i] = detail::made_public(-failed);
  }
}

template <Curve C, std::size_t Run, class Bases>
int multiply(int* results, unsigned char* q, const unsigned char* n, Bases p, std::size_t count,
             Clamping clamping) {
  return in_secret_runs<Run>(results, count, [&](std::size_t first, std::span<int> outcomes) {
    const std::size_t at = first * item_bytes;
    multiply_run<C, Run>(q + at, n + at, from_offset(p, at), clamping, outcomes);
  });
}

}  // namespace

extern "C" {

int sternmul_crypto_scalarmult_ed25519(unsigned char* q, const unsigned char* n,
                                       const unsigned char* p) {
  return multiply<Edwards25519, 1>(nullptr, q, n, p, 1, Clamping::clamp);
}

int sternmul_crypto_scalarmult_ed25519_noclamp(unsigned char* q, const unsigned char* n,
                                               const unsigned char* p) {
  return multiply<Edwards25519, 1>(nullptr, q, n, p, 1, Clamping::none);
}

int sternmul_crypto_scalarmult_ristretto255(unsigned char* q, const unsigned char* n,
                                            const unsigned char* p) {
  return multiply<Ristretto255, 1>(nullptr, q, n, p, 1, Clamping::none);
}

int sternmul_crypto_scalarmult_ed25519_base(unsigned char* q, const unsigned char* n) {
  return multiply<Edwards25519, 1>(nullptr, q, n, Generator{}, 1, Clamping::clamp);
}

int sternmul_crypto_scalarmult_ed25519_base_noclamp(unsigned char* q, const unsigned char* n) {
  return multiply<Edwards25519, 1>(nullptr, q, n, Generator{}, 1, Clamping::none);
}

int sternmul_crypto_scalarmult_ristretto255_base(unsigned char* q, const unsigned char* n) {
  return multiply<Ristretto255, 1>(nullptr, q, n, Generator{}, 1, Clamping::none);
}

int sternmul_crypto_scalarmult_ed25519_batch(int* results, unsigned char* q, const unsigned char* n,
                                             const unsigned char* p, size_t count) {
  return multiply<Edwards25519, batch_run>(results, q, n, p, count, Clamping::clamp);
}

int sternmul_crypto_scalarmult_ed25519_noclamp_batch(int* results, unsigned char* q,
                                                     const unsigned char* n, const unsigned char* p,
                                                     size_t count) {
  return multiply<Edwards25519, batch_run>(results, q, n, p, count, Clamping::none);
}

int sternmul_crypto_scalarmult_ristretto255_batch(int* results, unsigned char* q,
                                                  const unsigned char* n, const unsigned char* p,
                                                  size_t count) {
  return multiply<Ristretto255, batch_run>(results, q, n, p, count, Clamping::none);
}

int sternmul_crypto_scalarmult_ed25519_base_batch(int* results, unsigned char* q,
                                                  const unsigned char* n, size_t count) {
  return multiply<Edwards25519, batch_run>(results, q, n, Generator{}, count, Clamping::clamp);
}

int sternmul_crypto_scalarmult_ed25519_base_noclamp_batch(int* results, unsigned char* q,
                                                          const unsigned char* n, size_t count) {
  return multiply<Edwards25519, batch_run>(results, q, n, Generator{}, count, Clamping::none);
}

int sternmul_crypto_scalarmult_ristretto255_base_batch(int* results, unsigned char* q,
                                                       const unsigned char* n, size_t count) {
  return multiply<Ristretto255, batch_run>(results, q, n, Generator{}, count, Clamping::none);
}

}  // extern "C"
}  // namespace sternmul::sodium
