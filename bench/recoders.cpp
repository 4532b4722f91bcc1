// Recoding 256-bit integers, beside the digit-by-digit loops that libraries use.
#include <algorithm>
#include <array>
#include <random>
#include <vector>

#include <sternmul/recoding/detail/window_digits.hpp>
#include <sternmul/recoding/recoders.hpp>

#include "harness.hpp"

namespace sternmul::bench {
namespace {

using Limbs256 = std::array<Limb, 4>;
using Digits256 = std::array<Digit, max_digits(4)>;

// Both peers are compiled here for this one size and width, and neither shifts the integer.

/// Reitwiesner's carry recurrence, without a branch.
std::span<Digit> naf_digit_by_digit(const Limbs256& n, Digits256& out) {
  Limb carry = 0;
  for (std::size_t i = 0; i < n.size(); ++i) {
    Limb ahead = n[i] >> 1 | (i + 1 < n.size() ? n[i + 1] << (limb_bits - 1) : 0);
    Limb bit = n[i] & 1;
    for (std::size_t j = 0; j < limb_bits; ++j, ahead >>= 1) {
      const Limb next_bit = ahead & 1;
      const Limb next_carry = (bit + next_bit + carry) >> 1;
      out[i * limb_bits + j] = static_cast<Digit>(bit + carry - 2 * next_carry);
      bit = next_bit;
      carry = next_carry;
    }
  }
  out.back() = static_cast<Digit>(carry);
  std::size_t length = out.size();
  while (length > 0 && out[length - 1] == 0) --length;
  return std::span(out).first(length);
}

constexpr Width wnaf_row_width(5);

/// Steps over zero digits one by one and over a window at once, as libsecp256k1 does.
std::span<Digit> wnaf_digit_by_digit(const Limbs256& n, Digits256& out) {
  constexpr std::size_t w = wnaf_row_width.bits();
  out.fill(0);
  std::size_t length = 0;
  Limb carry = 0;
  for (std::size_t i = 0; i < out.size();) {
    if (detail::bit_window<Limb>(n, i, 1) == carry) {
      ++i;
      continue;
    }
    const Limb window = detail::bit_window<Limb>(n, i, w) + carry;
    carry = window >> (w - 1);
    out[i] = static_cast<Digit>(window - (carry << w));
    length = i + 1;
    i += w;
  }
  return std::span(out).first(length);
}

template <class Ours, class Peer>
Timing measure_recoders(Ours ours, Peer peer) {
  std::mt19937_64 random(256);
  std::vector<Limbs256> integers(8192);
  for (Limbs256& n : integers) std::generate(n.begin(), n.end(), std::ref(random));

  Digits256 out;
  const auto agree_on = [&](const Limbs256& n) {
    Digits256 peer_out;
    const std::span<Digit> a = ours(n, out);
    const std::span<Digit> b = peer(n, peer_out);
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  };
  const auto over_all = [&](auto recode) {
    return Side{[&, recode](std::size_t /*call*/) {
                  for (const Limbs256& n : integers) keep(recode(n, out));
                },
                integers.size()};
  };
  return measure({.agree = [&] { return std::all_of(integers.begin(), integers.end(), agree_on); },
                  .ours = over_all(ours),
                  .peer = over_all(peer)});
}

const Rows recoder_rows([] {
  add_row("recoding/naf_256", "digit-by-digit NAF on limbs", [] {
    return measure_recoders([](auto& n, auto& out) { return naf_vartime(n, out); },
                            [](auto& n, auto& out) { return naf_digit_by_digit(n, out); });
  });
  add_row("recoding/wnaf_256", "digit-by-digit wNAF on limbs", [] {
    return measure_recoders([](auto& n, auto& out) { return wnaf_vartime(n, wnaf_row_width, out); },
                            [](auto& n, auto& out) { return wnaf_digit_by_digit(n, out); });
  });
});

}  // namespace
}  // namespace sternmul::bench
