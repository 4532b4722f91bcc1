// Reading a table at an index that differs by lane, or is secret.
#pragma once

#include <span>

#include <sternmul/recoding/detail/window_digits.hpp>

#include "group/concepts.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// As much of a table entry as a register holds.
template <std::size_t EntryBytes>
struct EntryChunk {
#ifdef __AVX2__
  static constexpr std::size_t bytes = EntryBytes >= 32 ? 32 : 16;
#else
  static constexpr std::size_t bytes = 16;
#endif
  using Vector [[gnu::vector_size(bytes)]] = std::int32_t;
};

/// One step of a look-up. `distance` is how many entries further on the wanted one lies.
template <class Chunk>
STERNMUL_INLINE void keep_wanted(Chunk& kept, Chunk candidate, Chunk distance) {
#ifdef __AVX2__
  // Each entry up to the wanted one replaces the last, by the sign alone. In assembly, so that the
  // blend cannot become a masked load.
  asm("vblendvps %[distance], %[kept], %[candidate], %[kept]"
      : [kept] "+x"(kept)
      : [distance] "x"(distance), [candidate] "x"(candidate));
#else
  kept |= candidate & (distance == 0);
#endif
}

/// Reads every entry, and keeps the wanted one by masks.
template <class T>
[[gnu::noinline]] T lookup(std::span<const T> table, Limb index) {
  using Chunk = typename EntryChunk<sizeof(T)>::Vector;
  // The last chunk may overlap the one before.
  constexpr std::size_t chunks = (sizeof(T) + sizeof(Chunk) - 1) / sizeof(Chunk);
  const auto offset = [](std::size_t j) {
    return std::min(j * sizeof(Chunk), sizeof(T) - sizeof(Chunk));
  };
  // The barrier hides that all parts are equal, so that the comparison stays one of vectors.
  Chunk distance = Chunk{} + static_cast<std::int32_t>(index);
  asm("" : "+m"(distance));
  Chunk kept[chunks] = {};
  for (const T& candidate : table) {
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < chunks; ++j) {
      Chunk chunk;
      std::memcpy(&chunk, reinterpret_cast<const char*>(&candidate) + offset(j), sizeof chunk);
      keep_wanted(kept[j], chunk, distance);
    }
    distance -= 1;
  }
  T entry;
  STERNMUL_UNROLL
  for (std::size_t j = 0; j < chunks; ++j) {
    std::memcpy(reinterpret_cast<char*>(&entry) + offset(j), &kept[j], sizeof(Chunk));
  }
  return entry;
}

/// Takes each lane from the entry `index_at(i)`, for the i below `count` at which that is its
/// index. Entries are loaded whole, whatever the mask.
template <class T, class Word, class IndexAt>
STERNMUL_INLINE T keep_lanes(const T* table, const Word& index, std::size_t count,
                             const IndexAt& index_at) {
  Words<Word, word_count<Word, T>> kept;
  // Not from zero: Zen 5 is a little faster for as long as a lane is still zero.
  STERNMUL_UNROLL
  for (std::size_t j = 0; j < kept.size(); ++j) kept[j] = word_of<Word>(table[index_at(0)], j);
  for (std::size_t i = 1; i < count; ++i) {
    const Limb position = index_at(i);
    const auto mask = equal(index, Word{position});
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < kept.size(); ++j) {
      kept[j] = select(mask, word_of<Word>(table[position], j), kept[j]);
    }
  }
  T entry;
  STERNMUL_UNROLL
  for (std::size_t j = 0; j < kept.size(); ++j) set_word(entry, j, kept[j]);
  return entry;
}

template <class T, class Word>
[[gnu::noinline]] T lookup(std::span<const T> table, const Word& index) {
  return keep_lanes(table.data(), index, table.size(), [](std::size_t i) { return i; });
}

/// Reads only the entries that some lane wants.
template <class T, class Word>
T lookup_vartime(std::span<const T> table, const Word& index) {
  if constexpr (lane_count<Word> == 1) {
    return table[index];
  } else {
    return keep_lanes(table.data(), index, lane_count<Word>,
                      [&](std::size_t lane) { return lane_of(index, lane); });
  }
}

template <CurveGroup G>
STERNMUL_INLINE typename G::Addend entry_at(std::span<const typename G::Addend> table,
                                            const typename G::Index& index, Timing timing) {
  return timing == Timing::constant ? lookup(table, index) : lookup_vartime(table, index);
}

/// The multiple that a digit names, from a table of odd multiples.
template <CurveGroup G>
[[gnu::noinline]] typename G::Addend multiple_for(std::span<const typename G::Addend> table,
                                                  const RegularDigit<typename G::Index>& digit,
                                                  Timing timing) {
  typename G::Addend multiple = entry_at<G>(table, digit.index, timing);
  G::negate_where(is_odd(digit.negative), multiple);
  return multiple;
}

}  // namespace sternmul::detail::STERNMUL_ISA
