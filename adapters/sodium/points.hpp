// Which points libsodium's multiplications accept.
#pragma once

#include <sternmul/ecmul/batch.hpp>
#include <sternmul/ecmul/curves/ristretto255.hpp>

#include "host.hpp"

namespace sternmul::sodium {

/// The size of a scalar, and of a point.
inline constexpr std::size_t item_bytes = 32;
using Item = std::array<std::uint8_t, item_bytes>;

inline Item without_top_bit(const unsigned char* bytes) {
  Item item;
  std::copy_n(bytes, item_bytes, item.begin());
  item.back() &= 0x7f;
  return item;
}

/// A point to multiply by a secret may be secret too, as the hash of a password is.
enum class PointsAre { secret, public_values };

/// Refuses each point whose order is not exactly n. It compares both coordinates of n P: x alone
/// would let a point of prime order plus (0, -1) through.
template <std::size_t Run, PointsAre Secrecy>
void require_prime_order(std::span<const Point<Edwards25519>> points, std::span<int> outcomes) {
  std::array<Point<Edwards25519>, Run> storage;
  const std::span<Point<Edwards25519>> multiples(storage.data(), points.size());
  if constexpr (Secrecy == PointsAre::secret) {
    std::array<SecretScalar<Edwards25519>, Run> orders;  // residues modulo 8 n
    for (auto& order : orders) detail::Access::limbs(order) = Edwards25519::n;
    batch_mul<Edwards25519>({orders.data(), points.size()}, points, multiples);
  } else {
    PublicScalar<Edwards25519> order;
    detail::Access::limbs(order) = Edwards25519::n;
    batch_mul_vartime<Edwards25519>(order, points, multiples);
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].is_identity() || !multiples[i].is_identity()) outcomes[i] = -1;
  }
}

/// Reads up to `Run` encodings that lie end to end. An outcome is 0, or -1 for a refusal.
template <Curve C, std::size_t Run, PointsAre Secrecy>
void read_points(const unsigned char* bytes, std::span<Point<C>> points, std::span<int> outcomes) {
  const std::size_t size = points.size();
  const bool drop_top_bit = C::form == CurveForm::ristretto && host_ignores_ristretto_top_bit();
  std::array<Item, Run> trimmed;
  std::array<ByteSpan, Run> encodings;
  for (std::size_t i = 0; i < size; ++i) {
    encodings[i] = {bytes + i * item_bytes, item_bytes};
    if (drop_top_bit) encodings[i] = trimmed[i] = without_top_bit(encodings[i].data());
  }
  std::array<Status, Run> statuses{};
  batch_decode<C>({encodings.data(), size}, points, {statuses.data(), size});
  for (std::size_t i = 0; i < size; ++i) outcomes[i] = statuses[i] == Status::ok ? 0 : -1;
  if constexpr (C::cofactor != 1) require_prime_order<Run, Secrecy>(points, outcomes);
}

}  // namespace sternmul::sodium
