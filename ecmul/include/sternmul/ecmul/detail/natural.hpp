// Fixed-size non-negative integers, as curve parameters and coordinates are stored.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail {

/// N limbs, least significant first.
template <std::size_t N>
using Natural = std::array<Limb, N>;

constexpr std::size_t limbs_for(std::size_t bits) { return (bits + limb_bits - 1) / limb_bits; }

/// Not constexpr: reaching it in a constant expression stops the compiler.
void malformed_constant();

/// Reads big-endian hex digits, which spaces may group.
template <std::size_t N>
consteval Natural<N> from_hex(std::string_view text) {
  Natural<N> value{};
  std::size_t bit = 0;
  for (std::size_t i = text.size(); i-- > 0;) {
    if (text[i] == ' ') continue;
    const std::size_t nibble =
        std::string_view("0123456789abcdef").find(static_cast<char>(text[i] | 0x20));
    if (nibble == std::string_view::npos || bit >= N * limb_bits) malformed_constant();
    value[bit / limb_bits] |= Limb{nibble} << (bit % limb_bits);
    bit += 4;
  }
  return value;
}

// The back ends share this namespace, so these two must leave no copy for the linker to pick.

/// The limbs of `lower`, and then those of `upper`.
template <class Word, std::size_t N>
[[gnu::always_inline]] constexpr std::array<Word, 2 * N> joined(const std::array<Word, N>& lower,
                                                                const std::array<Word, N>& upper) {
  std::array<Word, 2 * N> both{};
  for (std::size_t i = 0; i < N; ++i) {
    both[i] = lower[i];
    both[N + i] = upper[i];
  }
  return both;
}

/// Of the stretches of N limbs that make up `whole`, the one with this index.
template <std::size_t N, class Word, std::size_t Size>
[[gnu::always_inline]] constexpr std::array<Word, N> stretch_of(const std::array<Word, Size>& whole,
                                                                std::size_t index) {
  std::array<Word, N> limbs{};
  for (std::size_t i = 0; i < N; ++i) limbs[i] = whole[index * N + i];
  return limbs;
}

/// The position of the highest set bit, plus one. For constants: it branches on the value.
template <std::size_t N>
constexpr std::size_t bit_length(const Natural<N>& value) {
  std::size_t length = N * limb_bits;
  while (length > 0 && (value[(length - 1) / limb_bits] >> ((length - 1) % limb_bits)) == 0) {
    --length;
  }
  return length;
}

}  // namespace sternmul::detail
