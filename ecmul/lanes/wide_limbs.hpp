// What the eight lanes' two radices share.
#pragma once

#include "lanes/field_parts.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// An integer in each lane, as `Size` limbs in radix 2^Radix.
template <std::size_t Radix, std::size_t Size>
struct WideLimbs {
  static constexpr std::size_t radix = Radix;
  static constexpr std::size_t size = Size;
  static constexpr Limb limb_mask = low_bits(radix);

  /// Limbs are signed, and may exceed the radix, until they are carried.
  using Value = Words<Lanes, size>;

  template <std::size_t N>
  static constexpr Natural<size> split(const Natural<N>& value) {
    return split_digits<size, radix>(value);
  }

  static constexpr Value broadcast(const Natural<size>& limbs) {
    Value value{};
    for (std::size_t i = 0; i < size; ++i) value[i] = Lanes{limbs[i]};
    return value;
  }

  /// Leaves `radix` bits in each limb but the last, which takes the sign.
  STERNMUL_INLINE static void carry(Value& a) {
    STERNMUL_UNROLL
    for (std::size_t i = 0; i + 1 < size; ++i) {
      a[i + 1] = a[i + 1] + shift_right_signed(a[i], radix);
      a[i] = a[i] & Lanes{limb_mask};
    }
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
