// The vocabulary of the recoders: limbs go in, signed digits come out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace sternmul {

/// One word of a non-negative integer. Sequences of limbs are least significant first.
using Limb = std::uint64_t;
inline constexpr std::size_t limb_bits = 64;

/// One signed digit. A form d stands for the sum of d[i] 2^i, least significant first.
using Digit = std::int16_t;

namespace detail {
[[noreturn]] void refuse_width(long long bits);
}

/// The width of a window, in bits.
class Width {
 public:
  static constexpr int min = 2;
  static constexpr int max = 15;

  /// Throws std::invalid_argument outside [min, max].
  constexpr explicit Width(long long bits) : bits_(static_cast<std::size_t>(bits)) {
    if (bits < min || bits > max) detail::refuse_width(bits);
  }

  [[nodiscard]] constexpr std::size_t bits() const { return bits_; }

 private:
  std::size_t bits_;
};

/// The room a recoder needs for an integer of `limbs` limbs: a digit for each bit and a carry.
constexpr std::size_t max_digits(std::size_t limbs) { return limbs * limb_bits + 1; }

}  // namespace sternmul
