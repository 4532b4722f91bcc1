// The point encodings of the pairing families.
#pragma once

#include <sternmul/ecmul/pairing_group.hpp>

#include "codec/weierstrass.hpp"

namespace sternmul::detail::STERNMUL_ISA {

inline bool is_all_zero_vartime(ByteSpan bytes) {
  return std::ranges::all_of(bytes, [](std::uint8_t byte) { return byte == 0; });
}

/// x, or x and y, with three flags in the top bits (draft-irtf-cfrg-pairing-friendly-curves).
template <class C>
class ZcashFormat {
  static_assert(field_bits<C> + 3 <= 8 * field_bytes<C>, "the flags need three spare bits");
  static constexpr std::size_t size = coordinate_bytes<C>;
  enum Flag : Limb { compressed = 0x80, infinity = 0x40, larger_y = 0x20 };

 public:
  static constexpr bool compresses = true;

  /// Whether y is above -y. On G2, c1 decides unless it is zero.
  static Limb sign_of(const CoordinateLimbs<C>& y) {
    CoordinateLimbs<C> negated = y;
    negate_coordinate<C>(negated);
    return less(negated, y).word() & 1;
  }

  static Parsed parse(ByteSpan given, Point<C>& point) {
    if (given.size() != size && given.size() != 2 * size) return {Status::bad_length};
    const auto has = [&](Flag flag) { return (given[0] & flag) != 0; };
    std::array<std::uint8_t, 2 * size> room;
    std::ranges::copy(given, room.begin());
    room[0] &= larger_y - 1;
    const ByteSpan bytes(room.data(), given.size());

    if (has(compressed) != (given.size() == size)) return {Status::bad_flags};
    if (has(larger_y) && (has(infinity) || !has(compressed))) return {Status::bad_flags};
    if (has(infinity)) return {is_all_zero_vartime(bytes) ? Status::ok : Status::bad_flags};
    return parse_coordinates(bytes, has(larger_y) ? 1 : 0, point);
  }

  /// In constant time. Gives the length.
  static std::size_t encode(const Point<C>& point, Compression compression,
                            std::span<std::uint8_t> bytes) {
    const CoordinateLimbs<C>& y = Access::y(point);
    const bool is_short = compression == Compression::compressed;
    store_coordinate<C>(Access::x(point), bytes);
    if (!is_short) store_coordinate<C>(y, bytes.subspan(size));
    const Limb short_flags = is_short ? compressed | sign_of(y) * larger_y : 0;
    bytes[0] |= static_cast<std::uint8_t>(short_flags | (is_zero(y).word() & infinity));
    return is_short ? size : 2 * size;
  }
};

/// x and y, and zeros for the identity (EIP-196 and EIP-197).
template <class C>
struct EthereumFormat {
  static constexpr bool compresses = false;
  static constexpr std::size_t size = coordinate_bytes<C>;

  static Parsed parse(ByteSpan bytes, Point<C>& point) {
    if (bytes.size() != 2 * size) return {Status::bad_length};
    return is_all_zero_vartime(bytes) ? Parsed{Status::ok} : parse_coordinates(bytes, 0, point);
  }

  static std::size_t encode(const Point<C>& point, Compression /*compression*/,
                            std::span<std::uint8_t> bytes) {
    store_coordinate<C>(Access::x(point), bytes);
    store_coordinate<C>(Access::y(point), bytes.subspan(size));
    return 2 * size;
  }
};

template <class C>
using PairingFormat =
    std::conditional_t<C::family == PairingFamily::bls12, ZcashFormat<C>, EthereumFormat<C>>;

}  // namespace sternmul::detail::STERNMUL_ISA
