// Code above the fields is written over a `Word`: a Limb, which serves one item, or a vector of
// limbs, which serves one item in each lane.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Whether an operation may branch on its operands.
enum class Timing { constant, variable };

template <class Word>
inline constexpr std::size_t lane_count = sizeof(Word) / sizeof(Limb);

/// An integer of N limbs in each lane.
template <class Word, std::size_t N>
using Words = std::array<Word, N>;

/// Consecutive items of a span: at least one, and at most as many as there are lanes.
struct Run {
  std::size_t first;
  std::size_t size;

  /// The item in a lane. Spare lanes repeat the last item, so they always hold valid input.
  [[nodiscard]] std::size_t item(std::size_t lane) const {
    return first + std::min(lane, size - 1);
  }
};

template <class Word, class Visitor>
void for_each_run(std::size_t items, const Visitor& visit) {
  for (std::size_t first = 0; first < items; first += lane_count<Word>) {
    visit(Run{first, std::min(lane_count<Word>, items - first)});
  }
}

template <class Word>
STERNMUL_INLINE Limb lane_of(const Word& word, std::size_t lane) {
  Limb limb = 0;
  std::memcpy(&limb, reinterpret_cast<const char*>(&word) + lane * sizeof limb, sizeof limb);
  return limb;
}

template <class Word, std::size_t N>
Natural<N> lane_of(const Words<Word, N>& words, std::size_t lane) {
  Natural<N> limbs;
  for (std::size_t i = 0; i < N; ++i) limbs[i] = lane_of(words[i], lane);
  return limbs;
}

/// The word with `limb_at(lane)` in each lane.
template <class Word, class Source>
STERNMUL_INLINE Word gather_word(const Source& limb_at) {
  Natural<lane_count<Word>> limbs;
  for (std::size_t lane = 0; lane < limbs.size(); ++lane) limbs[lane] = limb_at(lane);
  return std::bit_cast<Word>(limbs);
}

/// The words with `natural_at(lane)` in each lane.
template <class Word, std::size_t N, class Source>
Words<Word, N> gather(const Source& natural_at) {
  std::array<Natural<lane_count<Word>>, N> limbs;
  for (std::size_t lane = 0; lane < lane_count<Word>; ++lane) {
    const Natural<N>& natural = natural_at(lane);
    for (std::size_t i = 0; i < N; ++i) limbs[i][lane] = natural[i];
  }
  return std::bit_cast<Words<Word, N>>(limbs);
}

/// Set in the lanes whose lowest bit is.
template <class Word>
STERNMUL_INLINE auto is_odd(const Word& word) {
  return ~is_zero(word & Word{1});
}

/// 1 in the lanes that are set, and 0 elsewhere.
template <class Word, class WordMask>
STERNMUL_INLINE Word to_bit(WordMask mask) {
  return select(mask, Word{1}, Word{0});
}

/// Whether to do work that only the set lanes need. In constant time that is always so: the mask is
/// filled before it is tested, because a compiler may reorder two separate tests.
template <class Word, class WordMask>
STERNMUL_INLINE bool needed(WordMask mask, Timing timing) {
  const Limb always = opaque(Limb{timing == Timing::constant ? 1U : 0U});
  return any_vartime(mask | is_odd(Word{always}));
}

template <class Word, class T>
inline constexpr std::size_t word_count = sizeof(T) / sizeof(Word);

/// Word `index` of a field element or a point.
template <class Word, class T>
STERNMUL_INLINE Word word_of(const T& value, std::size_t index) {
  Word word;
  std::memcpy(&word, reinterpret_cast<const char*>(&value) + index * sizeof word, sizeof word);
  return word;
}

template <class Word, class T>
STERNMUL_INLINE void set_word(T& value, std::size_t index, const Word& word) {
  std::memcpy(reinterpret_cast<char*>(&value) + index * sizeof word, &word, sizeof word);
}

/// Replaces `target` by `source` in the lanes that are set. Both are read whole, whatever the mask.
template <class Word, class T, class WordMask>
[[gnu::noinline]] void assign_where(WordMask mask, T& target, const T& source) {
  for (std::size_t i = 0; i < word_count<Word, T>; ++i) {
    set_word(target, i, select(mask, word_of<Word>(source, i), word_of<Word>(target, i)));
  }
}

/// Set in the lanes where bit `place` of k differs from the one above it.
template <class Word, std::size_t N>
STERNMUL_INLINE auto bit_changes(const Words<Word, N>& k, std::size_t place) {
  const Word pair = bit_window<Word>(k, place, 2);
  return is_odd(pair ^ (pair >> 1));
}

}  // namespace sternmul::detail::STERNMUL_ISA
