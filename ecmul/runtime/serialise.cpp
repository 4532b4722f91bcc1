#include <sternmul/ecmul/detail/serialise.hpp>

#include <algorithm>
#include <bit>
#include <cstring>

namespace sternmul::detail {
namespace {

/// Converts a limb between the processor's byte order and `order`.
Limb reorder(Limb limb, ByteOrder order) {
  const bool native = (order == ByteOrder::big_endian) == (std::endian::native == std::endian::big);
  return native ? limb : __builtin_bswap64(limb);
}

/// Where, in `size` bytes, the `count` bytes from significance `low` up begin.
std::size_t offset(std::size_t size, ByteOrder order, std::size_t low, std::size_t count) {
  return order == ByteOrder::little_endian ? low : size - low - count;
}

}  // namespace

void load_limbs(ByteSpan bytes, ByteOrder order, std::span<Limb> limbs) {
  const std::size_t whole = bytes.size() / sizeof(Limb);
  for (std::size_t i = 0; i < whole; ++i) {
    Limb limb = 0;
    std::memcpy(&limb, &bytes[offset(bytes.size(), order, 8 * i, 8)], sizeof limb);
    limbs[i] = reorder(limb, order);
  }
  std::ranges::fill(limbs.subspan(whole), 0);
  for (std::size_t i = 8 * whole; i < bytes.size(); ++i) {
    limbs[whole] |= Limb{bytes[offset(bytes.size(), order, i, 1)]} << (8 * (i % 8));
  }
}

void store_limbs(std::span<const Limb> limbs, ByteOrder order, std::span<std::uint8_t> bytes) {
  const std::size_t whole = bytes.size() / sizeof(Limb);
  for (std::size_t i = 0; i < whole; ++i) {
    const Limb limb = reorder(limbs[i], order);
    std::memcpy(&bytes[offset(bytes.size(), order, 8 * i, 8)], &limb, sizeof limb);
  }
  for (std::size_t i = 8 * whole; i < bytes.size(); ++i) {
    bytes[offset(bytes.size(), order, i, 1)] =
        static_cast<std::uint8_t>(limbs[whole] >> (8 * (i % 8)));
  }
}

}  // namespace sternmul::detail
