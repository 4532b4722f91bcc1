// What the high bits of an integer contribute to its weight and its M.
//
// A form of 2m + 1 is a form of m followed by 1, or of m + 1 followed by -1. So the optima of m and
// m + 1 decide those of every integer that starts with the bits of m.
#pragma once

#include <array>
#include <cstdint>
#include <sternmul/recoding/intervals.hpp>

namespace sternmul::detail {

/// The least weight of an integer, and how many forms have it.
template <class Count>
struct Optimum {
  std::size_t weight;
  Count forms;
};

/// The optima of m and of m + 1. Their weights differ by one at most.
template <class Count>
struct BasicPrefix {
  Optimum<Count> lower;
  Optimum<Count> upper;

  /// The prefix 2m + bit.
  [[nodiscard]] BasicPrefix extended(bool bit) const {
    Optimum<Count> odd = lower.weight <= upper.weight ? lower : upper;
    if (lower.weight == upper.weight) odd.forms += upper.forms;
    ++odd.weight;
    return bit ? BasicPrefix{std::move(odd), upper} : BasicPrefix{lower, std::move(odd)};
  }

  /// 0, 1 or 2, as m + 1 is lighter than m, as heavy, or heavier.
  [[nodiscard]] std::size_t slope() const { return upper.weight + 1 - lower.weight; }
};

using Prefix = BasicPrefix<mpz_class>;

Optimum<mpz_class> optimum_of(const mpz_class& n);
inline Prefix prefix_of(const mpz_class& m) { return {optimum_of(m), optimum_of(m + 1)}; }

inline constexpr std::size_t suffix_bits = 12;
inline constexpr std::size_t suffix_count = std::size_t{1} << suffix_bits;

/// The block identity, solved for the prefixes of one slope. The integer m 2^suffix_bits + r has
/// the weight of m, plus weight_step[r], less 1. Its M is lower[r] M(m) + upper[r] M(m + 1).
struct SuffixTable {
  std::array<std::uint8_t, suffix_count> weight_step;
  std::array<std::uint8_t, suffix_count> lower;
  std::array<std::uint8_t, suffix_count> upper;
};

const SuffixTable& suffix_table(std::size_t slope);

/// The integers at the start of a range, which is not empty, that have the NAF length of its first.
IntegerRange leading_naf_run(const IntegerRange& range);

}  // namespace sternmul::detail
