#include <sternmul/sodium.h>

#include <cerrno>
#include <vector>

#include <sternmul/recoding/detail/thread_storage.hpp>

#include "points.hpp"
#include "runs.hpp"

namespace sternmul::sodium {
namespace {

enum class Sum { identity, other_point, refused, out_of_memory };

Sum out_of_memory() {
  errno = ENOMEM;
  return Sum::out_of_memory;
}

/// Writes q only if there is a sum.
template <Curve C>
Sum write_sum_vartime(unsigned char* q, const unsigned char* n, const unsigned char* p,
                      std::size_t count) try {
  if (!detail::secure_thread_storage()) return out_of_memory();
  std::vector<Point<C>> points(count);
  const auto read_run = [&](std::size_t first, std::span<int> outcomes) {
    read_points<C, batch_run, PointsAre::public_values>(
        p + first * item_bytes, {&points[first], outcomes.size()}, outcomes);
  };
  if (in_runs<batch_run>(nullptr, count, read_run) != 0) return Sum::refused;

  std::vector<PublicScalar<C>> scalars(count);
  for (std::size_t i = 0; i < count; ++i) {
    scalars[i] =
        PublicScalar<C>::from_bytes(without_top_bit(n + i * item_bytes), ByteOrder::little_endian);
  }
  const Point<C> sum = multi_mul_vartime<C>(scalars, points);
  std::copy_n(sum.encode().bytes().data(), item_bytes, q);
  return sum.is_identity() ? Sum::identity : Sum::other_point;
} catch (...) {
  return out_of_memory();
}

template <Curve C>
int core_sum_vartime(unsigned char* q, const unsigned char* n, const unsigned char* p,
                     std::size_t count) {
  const Sum sum = write_sum_vartime<C>(q, n, p, count);
  if (sum == Sum::identity || sum == Sum::other_point) return 0;
  if (sum == Sum::refused) errno = EINVAL;
  std::fill_n(q, item_bytes, 0xff);
  return -1;
}

template <Curve C>
int verify_zero_sum_vartime(const unsigned char* n, const unsigned char* p, std::size_t count) {
  Item sum;
  return write_sum_vartime<C>(sum.data(), n, p, count) == Sum::identity ? 0 : -1;
}

}  // namespace

extern "C" {

int sternmul_crypto_core_ed25519_sum_vartime(unsigned char* q, const unsigned char* n,
                                             const unsigned char* p, size_t count) {
  return core_sum_vartime<Edwards25519>(q, n, p, count);
}

int sternmul_crypto_core_ristretto255_sum_vartime(unsigned char* q, const unsigned char* n,
                                                  const unsigned char* p, size_t count) {
  return core_sum_vartime<Ristretto255>(q, n, p, count);
}

int sternmul_crypto_core_ed25519_verify_zero_sum_vartime(const unsigned char* n,
                                                         const unsigned char* p, size_t count) {
  return verify_zero_sum_vartime<Edwards25519>(n, p, count);
}

int sternmul_crypto_core_ristretto255_verify_zero_sum_vartime(const unsigned char* n,
                                                              const unsigned char* p,
                                                              size_t count) {
  return verify_zero_sum_vartime<Ristretto255>(n, p, count);
}

int sternmul_crypto_scalarmult_ed25519_noclamp_sum_vartime(unsigned char* q, const unsigned char* n,
                                                           const unsigned char* p, size_t count) {
  return write_sum_vartime<Edwards25519>(q, n, p, count) == Sum::other_point ? 0 : -1;
}

int sternmul_crypto_scalarmult_ristretto255_sum_vartime(unsigned char* q, const unsigned char* n,
                                                        const unsigned char* p, size_t count) {
  return write_sum_vartime<Ristretto255>(q, n, p, count) == Sum::other_point ? 0 : -1;
}

}  // extern "C"
}  // namespace sternmul::sodium
