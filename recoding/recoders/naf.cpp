// The forms with digits in {-1, 0, 1}: computed as bit masks, then spread eight digits at a time.
#include <sternmul/recoding/recoders.hpp>

#include <array>
#include <bit>
#include <cstring>

#include "room.hpp"

namespace sternmul {
namespace {

/// Where 64 digits are 1, and where they are -1.
struct DigitMasks {
  Limb plus;
  Limb minus;
};

using EightDigits = Digit __attribute__((vector_size(8 * sizeof(Digit))));

alignas(EightDigits) constexpr auto bits_of_byte = [] {
  std::array<std::array<Digit, 8>, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    for (std::size_t bit = 0; bit < 8; ++bit)
      table[byte][bit] = static_cast<Digit>(byte >> bit & 1);
  }
  return table;
}();

EightDigits spread_byte(Limb bits) { return std::bit_cast<EightDigits>(bits_of_byte[bits & 0xff]); }

inline void spread(DigitMasks masks, Digit* out) {
#pragma GCC unroll 8
  for (std::size_t bit = 0; bit < limb_bits; bit += 8) {
    const EightDigits digits = spread_byte(masks.plus >> bit) - spread_byte(masks.minus >> bit);
    std::memcpy(out + bit, &digits, sizeof digits);
  }
}

/// Calls visit(i, masks) for each limb of the NAF of n, and returns the digit above them.
/// The NAF is the digit-wise difference of n + (n >> 1) and n >> 1.
template <class Visit>
bool visit_naf(std::span<const Limb> n, Visit visit) {
  bool carry = false;
  for (std::size_t i = 0; i < n.size(); ++i) {
    const Limb above = i + 1 < n.size() ? n[i + 1] : 0;
    const Limb half = n[i] >> 1 | above << (limb_bits - 1);
    const Limb partial = n[i] + half;
    const Limb sum = partial + Limb{carry};
    carry = (partial < half) | (sum < partial);
    visit(i, DigitMasks{sum & ~half, half & ~sum});
  }
  return carry;
}

/// The number of digits up to the highest non-zero one, given those of the limbs below `limb`.
std::size_t extend_length(std::size_t length, std::size_t limb, Limb non_zero) {
  if (non_zero == 0) return length;
  return (limb + 1) * limb_bits - static_cast<std::size_t>(std::countl_zero(non_zero));
}

}  // namespace

std::span<Digit> binary_vartime(std::span<const Limb> n, std::span<Digit> out) {
  detail::require_room(n.size(), out);
  std::size_t length = 0;
  for (std::size_t i = 0; i < n.size(); ++i) {
    spread({n[i], 0}, &out[i * limb_bits]);
    length = extend_length(length, i, n[i]);
  }
  return out.first(length);
}

std::span<Digit> naf_vartime(std::span<const Limb> n, std::span<Digit> out) {
  detail::require_room(n.size(), out);
  std::size_t length = 0;
  const bool carry = visit_naf(n, [&](std::size_t i, DigitMasks masks) {
    spread(masks, &out[i * limb_bits]);
    length = extend_length(length, i, masks.plus);  // The leading digit is 1.
  });
  out[n.size() * limb_bits] = Digit{carry};
  // A mask, because the carry of a random integer cannot be predicted.
  return out.first(length + ((max_digits(n.size()) - length) & -std::size_t{carry}));
}

// Only a NAF that begins 1 0 -1 has a shorter optimal form, which begins 1 1.
std::span<Digit> shortest_vartime(std::span<const Limb> n, std::span<Digit> out) {
  const std::span<Digit> naf = naf_vartime(n, out);
  const std::size_t length = naf.size();
  if (length < 3 || naf[length - 3] != -1) return naf;
  naf[length - 3] = naf[length - 2] = 1;
  naf[length - 1] = 0;
  return naf.first(length - 1);
}

std::size_t naf_weight_vartime(std::span<const Limb> n) {
  std::size_t weight = 0;
  const bool carry = visit_naf(n, [&](std::size_t /*limb*/, DigitMasks masks) {
    weight += static_cast<std::size_t>(std::popcount(masks.plus | masks.minus));
  });
  return weight + std::size_t{carry};
}

}  // namespace sternmul
