// Reading a table at an index that differs by lane, or is secret.
#pragma once

#include <span>

#include <sternmul/recoding/regular.hpp>

#include "group/concepts.hpp"

namespace sternmul::detail::STERNMUL_ISA {

using LimbPair [[gnu::vector_size(2 * sizeof(Limb))]] = Limb;

/// Reads every entry, and keeps the wanted one by masks.
template <class T>
[[gnu::noinline]] T lookup(std::span<const T> table, Limb index) {
  // If the size is an odd number of limbs, the last pair overlaps the one before.
  constexpr std::size_t pairs = (sizeof(T) + sizeof(LimbPair) - 1) / sizeof(LimbPair);
  const auto offset = [](std::size_t j) {
    return std::min(j * sizeof(LimbPair), sizeof(T) - sizeof(LimbPair));
  };
  LimbPair kept[pairs] = {};
  for (std::size_t i = 0; i < table.size(); ++i) {
    // i ^ index is small, so it borrows only if it is zero.
    const Limb wanted = Mask::from_bit(((i ^ index) - 1) >> (limb_bits - 1)).word();
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < pairs; ++j) {
      LimbPair pair;
      std::memcpy(&pair, reinterpret_cast<const char*>(&table[i]) + offset(j), sizeof pair);
      kept[j] |= pair & wanted;
    }
  }
  T entry;
  STERNMUL_UNROLL
  for (std::size_t j = 0; j < pairs; ++j) {
    std::memcpy(reinterpret_cast<char*>(&entry) + offset(j), &kept[j], sizeof(LimbPair));
  }
  return entry;
}

/// Takes from `entry` the lanes that are set. It is loaded whole, whatever the mask.
template <class Word, class T, class WordMask>
STERNMUL_INLINE void keep_lanes(WordMask mask, WordsOf<Word, T>& kept, const T& entry) {
  _Pragma("GCC unroll 40") for (std::size_t j = 0; j < kept.size(); ++j) {
    Word word;
    std::memcpy(&word, reinterpret_cast<const char*>(&entry) + j * sizeof word, sizeof word);
    kept[j] = select(mask, opaque(word), kept[j]);
  }
}

template <class T, class Word>
requires(lane_count<Word> > 1) [[gnu::noinline]] T
    lookup(std::span<const T> table, const Word& index) {
  WordsOf<Word, T> kept{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    keep_lanes<Word>(equal(index, Word{i}), kept, table[i]);
  }
  return std::bit_cast<T>(kept);
}

/// Reads only the entries that some lane wants.
template <class T, class Word>
T lookup_vartime(std::span<const T> table, const Word& index) {
  if constexpr (lane_count<Word> == 1) {
    return table[index];
  } else {
    WordsOf<Word, T> kept{};
    for (std::size_t lane = 0; lane < lane_count<Word>; ++lane) {
      const Limb i = lane_of(index, lane);
      keep_lanes<Word>(equal(index, Word{i}), kept, table[i]);
    }
    return std::bit_cast<T>(kept);
  }
}

/// The multiple that a digit names, from a table of odd multiples.
template <CurveGroup G>
[[gnu::noinline]] typename G::Addend multiple_for(std::span<const typename G::Addend> table,
                                                  const RegularDigit<typename G::Word>& digit,
                                                  Timing timing) {
  typename G::Addend multiple =
      timing == Timing::constant ? lookup(table, typename G::Index{digit.index}) : lookup_vartime(table, digit.index);
  G::negate_where(is_odd(digit.negative), multiple);
  return multiple;
}

}  // namespace sternmul::detail::STERNMUL_ISA
