// Tables that each lane indexes for itself. One lane's entry is contiguous, to spare the cache, and
// a transposition brings the entries into the lanes.
#pragma once

#include "group/words.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The limbs that one lane has of a T.
template <class Word, class T>
struct Cell {
  static constexpr std::size_t lanes = lane_count<Word>;
  static constexpr std::size_t words = word_count<Word, T>;

  Words<Word, (words + lanes - 1) / lanes> limbs;

  /// Each lane comes from the cell `cell_at(lane)`.
  template <class CellAt>
  STERNMUL_INLINE static T load(const CellAt& cell_at) {
    T value;
    STERNMUL_UNROLL
    for (std::size_t first = 0; first < words; first += lanes) {
      Words<Word, lanes> square;
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < lanes; ++i) square[i] = cell_at(i).limbs[first / lanes];
      if constexpr (lanes > 1) transpose(square);
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < lanes; ++i) {
        if (first + i < words) set_word(value, first + i, square[i]);
      }
    }
    return value;
  }

  /// Each lane goes to the cell `cell_at(lane)`.
  template <class CellAt>
  STERNMUL_INLINE static void store(const T& value, const CellAt& cell_at) {
    std::array<Cell*, lanes> cells;
    for (std::size_t i = 0; i < lanes; ++i) cells[i] = &cell_at(i);
    STERNMUL_UNROLL
    for (std::size_t first = 0; first < words; first += lanes) {
      Words<Word, lanes> square;
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < lanes; ++i) {
        square[i] = word_of<Word>(value, std::min(first + i, words - 1));
      }
      if constexpr (lanes > 1) transpose(square);
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < lanes; ++i) cells[i]->limbs[first / lanes] = square[i];
    }
  }

  STERNMUL_INLINE void prefetch() const {
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < sizeof limbs; i += 64) {
      __builtin_prefetch(reinterpret_cast<const char*>(&limbs) + i);
    }
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
