// The point encodings of SEC 1, sections 2.3.3 and 2.3.4.
#pragma once

#include "codec/weierstrass.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
class Sec1Format {
  static constexpr std::size_t size = field_bytes<C>;
  enum Prefix : std::uint8_t { infinity = 0, even_y = 2, both = 4 };

 public:
  static constexpr bool compresses = true;

  static Limb sign_of(const Limbs<C>& y) { return y[0] & 1; }

  static Parsed parse(ByteSpan bytes, Point<C>& point) {
    if (bytes.empty()) return {Status::bad_length};
    if (bytes[0] == 1 || bytes[0] > both) return {Status::bad_prefix};
    if (bytes.size() != 1 + bytes[0] / 2 * size) return {Status::bad_length};
    if (bytes[0] == infinity) return {Status::ok};
    return parse_coordinates(bytes.subspan(1), bytes[0] & 1U, point);
  }

  /// Into zeros. Gives the length.
  static std::size_t encode(const Point<C>& point, Compression compression,
                            std::span<std::uint8_t> bytes) {
    const Limbs<C>& y = Access::y(point);
    // The length of the encoding shows this.
    if (any_vartime(made_public(is_zero(y)))) return 1;
    store_coordinate<C>(Access::x(point), bytes.subspan(1));
    if (compression == Compression::compressed) {
      bytes[0] = static_cast<std::uint8_t>(even_y | sign_of(y));
      return 1 + size;
    }
    bytes[0] = both;
    store_coordinate<C>(y, bytes.subspan(1 + size));
    return 1 + 2 * size;
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
