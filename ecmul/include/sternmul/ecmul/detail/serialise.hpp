// Limbs to and from bytes, in constant time.
#pragma once

#include <sternmul/ecmul/bytes.hpp>
#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail {

/// Fills `limbs`, which must have room for all the bytes.
void load_limbs(ByteSpan bytes, ByteOrder order, std::span<Limb> limbs);

/// Fills `bytes` with the low end of `limbs`, which must have that many bytes.
void store_limbs(std::span<const Limb> limbs, ByteOrder order, std::span<std::uint8_t> bytes);

}  // namespace sternmul::detail
