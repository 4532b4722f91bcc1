// The lane type of this translation unit, and movement across its lanes.
#pragma once

#if defined(STERNMUL_IFMA_LANES)
#include "lanes/ifma.hpp"
#elif defined(STERNMUL_AVX2_LANES)
#include "lanes/avx2.hpp"
#else
#include "lanes/plain.hpp"
#endif

#include "group/words.hpp"

namespace sternmul::detail::STERNMUL_ISA {

#ifndef STERNMUL_AVX2_LANES

STERNMUL_INLINE void unzip_words(Lanes& a, Lanes& b) {
  const Lanes even = permute(a, b, Lanes(Natural<8>{0, 2, 4, 6, 8, 10, 12, 14}));
  b = permute(a, b, Lanes(Natural<8>{1, 3, 5, 7, 9, 11, 13, 15}));
  a = even;
}

/// Exchanges lane j of word i with lane i of word j.
STERNMUL_INLINE void transpose(Words<Lanes, 8>& square) {
  STERNMUL_UNROLL
  for (std::size_t distance = 1; distance < 8; distance *= 2) {
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < 8; ++i) {
      if ((i & distance) == 0) unzip_words(square[i], square[i + distance]);
    }
  }
}

#endif

/// Lane i of a field element or a point gets lane from[i].
template <class T>
STERNMUL_INLINE T permuted(const T& a, const Lanes& from) {
  T result;
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < word_count<Lanes, T>; ++i) {
    set_word(result, i, permute(word_of<Lanes>(a, i), from));
  }
  return result;
}

/// Leaves in `a` the even lanes of a and then of b, and in `b` their odd lanes.
template <class T>
STERNMUL_INLINE void unzip(T& a, T& b) {
  for (std::size_t i = 0; i < word_count<Lanes, T>; ++i) {
    auto first = word_of<Lanes>(a, i);
    auto second = word_of<Lanes>(b, i);
    unzip_words(first, second);
    set_word(a, i, first);
    set_word(b, i, second);
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
