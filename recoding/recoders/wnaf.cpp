// The width-w NAF, one step for each non-zero digit.
//
// The carry out of a window equals the window's top bit, and the digits after it are zero for as
// long as the bits of n equal that carry. So the next window starts at the next edge, a set bit of
// n ^ (n << 1), and its digit is the w bits there in two's complement, with the lowest set.
// Finding the windows thus waits for no digit and no carry.
#include <sternmul/recoding/recoders.hpp>

#include <bit>
#include <cstring>

#include "room.hpp"

namespace sternmul {

std::span<Digit> wnaf_vartime(std::span<const Limb> n, Width width, std::span<Digit> out) {
  detail::require_room(n.size(), out);
  const std::size_t w = width.bits();
  const Limb past_window = ~Limb{0} << w;
  const Limb sign = Limb{1} << (w - 1);

  std::size_t length = 0;
  Limb bit_below = 0;
  Limb uncovered = ~Limb{0};  // The places of this limb past the last window of the limb below.
  for (std::size_t i = 0; i < n.size(); ++i) {
    const Limb limb = n[i];
    const Limb above = i + 1 < n.size() ? n[i + 1] : 0;
    Digit* const digits = &out[i * limb_bits];
#pragma GCC unroll 4
    for (std::size_t j = 0; j < limb_bits; j += 16) std::memset(digits + j, 0, 16 * sizeof(Digit));

    Limb edges = (limb ^ (limb << 1 | bit_below)) & uncovered;
    bit_below = limb >> (limb_bits - 1);
    uncovered = ~Limb{0};
    if (edges == 0) continue;

    std::size_t place = 0;
    do {
      place = static_cast<std::size_t>(std::countr_zero(edges));
      edges &= past_window << place;
      const Limb bits = limb >> place | (above << 1) << (limb_bits - 1 - place);
      digits[place] = static_cast<Digit>(((bits & (sign - 1)) | 1) - (bits & sign));
    } while (edges != 0);
    length = i * limb_bits + place + 1;
    uncovered = ~((~past_window >> 1) >> (limb_bits - 1 - place));
  }

  const Limb carry = bit_below & uncovered;
  out[n.size() * limb_bits] = static_cast<Digit>(carry);
  return out.first(carry != 0 ? max_digits(n.size()) : length);
}

}  // namespace sternmul
