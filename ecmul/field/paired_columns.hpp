// A product modulo 2^521 - 1 in 45 multiplications instead of 81, for x86-64, by the identity of
// Granger and Scott ("Faster ECC over F_{2^521-1}", 2015):
//
//   a[i] b[j] + a[j] b[i] = a[i] b[i] + a[j] b[j] + (a[i] - a[j]) (b[j] - b[i]).
//
// It pays only in assembly: compilers spend what it saves on moving the 128-bit sums.
#pragma once

#include "field/limbs.hpp"

#ifdef __x86_64__

namespace sternmul::detail::STERNMUL_ISA {

/// The columns of a b, where a term that wraps counts twice. Limbs are below 2^60.
template <std::size_t Count>
class PairedColumns {
 public:
  STERNMUL_INLINE PairedColumns(const Natural<Count>& a, const Natural<Count>& b) : a_(a), b_(b) {
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      Halves term;
      asm("movq %[a], %%rax\n"
          "mulq %[b]"
          : "=&a"(term.low), "=d"(term.high)
          : [a] "m"(a[i]), [b] "m"(b[i])
          : "cc");
      diagonal_[i] = term;
      if (i == 0) {
        shared_ = term;
      } else {
        add(shared_, term);
      }
    }
    add(shared_, Halves(shared_));
  }

  /// The columns must be taken in order, once each.
  STERNMUL_INLINE DoubleLimb take(std::size_t k) {
    // Each limb is in one pair of a column, and that pair wraps if the limb is past k.
    asm("subq %[low], %[sum_low]\n"
        "sbbq %[high], %[sum_high]"
        : [sum_low] "+&r"(shared_.low), [sum_high] "+r"(shared_.high)
        : [low] "m"(diagonal_[k].low), [high] "m"(diagonal_[k].high)
        : "cc");
    Halves column = shared_;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      const std::size_t j = (k + Count - i) % Count;
      if (i < j && i > k) add_pair<true>(column, i, j);
      if (i < j && i <= k) add_pair<false>(column, i, j);
    }
    return DoubleLimb{column.high} << limb_bits | column.low;
  }

 private:
  struct Halves {
    Limb low, high;
  };

  STERNMUL_INLINE static void add(Halves& sum, const Halves& term) {
    asm("addq %[low], %[sum_low]\n"
        "adcq %[high], %[sum_high]"
        : [sum_low] "+&r"(sum.low), [sum_high] "+r"(sum.high)
        : [low] "r"(term.low), [high] "r"(term.high)
        : "cc");
  }

  template <bool Wraps>
  STERNMUL_INLINE void add_pair(Halves& sum, std::size_t i, std::size_t j) const {
    asm("movq %[ai], %%rax\n"
        "subq %[aj], %%rax\n"
        "movq %[bj], %%rdx\n"
        "subq %[bi], %%rdx\n"
        ".if %c[wraps]; addq %%rdx, %%rdx; .endif\n"
        "imulq %%rdx\n"
        "addq %%rax, %[low]\n"
        "adcq %%rdx, %[high]"
        : [low] "+r"(sum.low), [high] "+r"(sum.high)
        :
        [ai] "m"(a_[i]), [aj] "m"(a_[j]), [bi] "m"(b_[i]), [bj] "m"(b_[j]), [wraps] "n"(int{Wraps})
        : "rax", "rdx", "cc");
  }

  const Natural<Count>& a_;
  const Natural<Count>& b_;
  std::array<Halves, Count> diagonal_;
  /// What the terms a[i] b[i] add to the latest column.
  Halves shared_;
};

}  // namespace sternmul::detail::STERNMUL_ISA

#endif
