#include <sternmul/recoding/regular.hpp>

#include <algorithm>
#include <stdexcept>
#include <sternmul/recoding/detail/window_digits.hpp>
#include <string>

#include "room.hpp"

namespace sternmul {
namespace {

void require_bits(std::span<const Limb> n, std::size_t bits) {
  if (bits <= n.size() * limb_bits) return;
  throw std::invalid_argument("cannot recode " + std::to_string(bits) + " bits of an integer of " +
                              std::to_string(n.size() * limb_bits));
}

/// Negates without a branch. The empty statement hides from the compiler that the mask has only
/// two values.
Limb with_sign(Limb magnitude, Limb negative) {
  Limb mask = 0 - negative;
  asm("" : "+r"(mask));
  return (magnitude ^ mask) - mask;
}

/// Writes digit_at(0) to digit_at(count - 1), a window apart, with zeros between them.
template <class DigitAt>
std::span<Digit> spread_windows(std::size_t count, Width width, std::span<Digit> out,
                                DigitAt digit_at) {
  const std::span<Digit> digits = out.first(count == 0 ? 0 : (count - 1) * width.bits() + 1);
  std::fill(digits.begin(), digits.end(), Digit{0});
  for (std::size_t place = 0; place < count; ++place) {
    digits[place * width.bits()] = static_cast<Digit>(digit_at(place));
  }
  return digits;
}

}  // namespace

std::span<Digit> regular(std::span<const Limb> n, std::size_t bits, Width width,
                         std::span<Digit> out) {
  detail::require_room(n.size(), out);
  require_bits(n, bits);
  const std::size_t count = detail::regular_length(bits, width);
  return spread_windows(count, width, out, [&](std::size_t place) {
    auto digit = detail::regular_digit(n, width, count, place);
    if (place + 1 == count) digit.index &= (Limb{1} << (bits - 1) % width.bits()) - 1;
    const Limb excess = place == 0 ? ~n[0] & 1 : 0;
    return with_sign(2 * digit.index + 1, digit.negative) - excess;
  });
}

std::span<Digit> regular(std::span<const Limb> n, Width width, std::span<Digit> out) {
  return regular(n, n.size() * limb_bits, width, out);
}

std::span<Digit> booth(std::span<const Limb> n, std::size_t bits, Width width,
                       std::span<Digit> out) {
  detail::require_room(n.size(), out);
  require_bits(n, bits);
  const std::size_t count = detail::booth_length(bits, width);
  return spread_windows(count, width, out, [&](std::size_t place) {
    if (place + 1 == count) {  // The bits that are left, and the carry into them.
      const std::size_t first = place * width.bits();
      const Limb carry = first == 0 ? 0 : detail::bit_window(n, first - 1, 1);
      return detail::bit_window(n, first, bits - first) + carry;
    }
    const auto digit = detail::booth_digit(n, width, place);
    return with_sign(digit.magnitude, digit.negative);
  });
}

std::span<Digit> booth(std::span<const Limb> n, Width width, std::span<Digit> out) {
  return booth(n, n.size() * limb_bits, width, out);
}

}  // namespace sternmul
