// Integers modulo 2^255 - 19 in radix 2^51, one in each lane.
//
// The multiplier takes one bit more than the radix. So all limbs are carried at once, and no carry
// waits for another.
#pragma once

#include <cassert>

#include "lanes/columns52.hpp"
#include "lanes/wide_limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class M>
inline constexpr bool fits_radix51 = bit_length(M::value) == 255 &&
                                     bit_length(prime_gap(M::value)) <= 5 &&
                                     prime_gap(M::value)[0] <= 19;

/// A carried limb is below 2^51 + 2^18. The limbs of a `Unreduced<M, Below, Above>` are in
/// [-Below u, Above u], for u = 2^58 - 2^12.
template <class M>
struct Radix51 : WideLimbs<51, 5> {
  static_assert(fits_radix51<M>);
  using Base = WideLimbs<51, 5>;
  using Base::radix, Base::size, Base::limb_mask;
  using typename Base::Value;

  static constexpr bool folds = true;
  static constexpr std::size_t operand_limit = 2;
  /// The most that Below and Above add up to. A limb then fits a signed word.
  static constexpr std::size_t widest_range = 32;

  /// Adds `multiple` p. No limb of p is negative here, so a positive multiple lowers none.
  STERNMUL_INLINE static void add_multiple(Value& a, const Lanes& multiple) {
    constexpr Natural<size> p = Base::split(M::value);
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < size; ++i) a[i] = a[i] + multiple * Lanes{p[i]};
  }

  /// The carried limbs of an equal residue, which is below 2 p.
  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE static Value reduced(Value a) {
    // Each limb of 128 p is at least u.
    if constexpr (Below != 0) add_multiple(a, Lanes{128 * Below});
    Value out;
    out[0] = add_low_product(a[0] & Lanes{limb_mask}, a[size - 1] >> radix, Lanes{gap});
    STERNMUL_UNROLL
    for (std::size_t i = 1; i < size; ++i) out[i] = (a[i] & Lanes{limb_mask}) + (a[i - 1] >> radix);
    return out;
  }

  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE static Value operand(const Value& a) {
    return reduced<Below, Above>(a);
  }

  /// The only limbs of that integer that are below 2^51, but for the last.
  STERNMUL_INLINE static Value settled(Value a) {
    Base::carry(a);
    return a;
  }

  /// For carried operands. A low half is below 2^52, and a high half about 2^50, which counts
  /// twice. So the largest limb is under 125 * 2^52, and below 2 u.
  STERNMUL_INLINE static Value multiply(const Value& a, const Value& b) {
    assert(is_operand(a) && is_operand(b));
    return fold([&](std::size_t k) STERNMUL_LAMBDA {
      const Column column = product_column(a, b, k);
      const Lanes doubled = column.high + column.high;
      if (k > 2 && k < 7) return column.low + doubled;
      // Few terms can wait for the high halves, which saves an addition.
      Lanes sum = doubled;
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < size; ++i) {
        if (k - i < size) sum = add_low_product(sum, a[i], b[k - i]);
      }
      return sum;
    });
  }

  /// A column gathers its terms by their weights: 4 for the high halves of distinct limbs, then 2,
  /// then 1.
  STERNMUL_INLINE static Value square(const Value& a) {
    assert(is_operand(a));
    return fold([&](std::size_t k) STERNMUL_LAMBDA {
      Lanes sum{0};
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < size; ++i) {
        if (k - 1 - i < i) sum = add_high_product(sum, a[i], a[k - 1 - i]);
      }
      sum = sum + sum;
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < size; ++i) {
        if (k - i < i) sum = add_low_product(sum, a[i], a[k - i]);
      }
      const Lanes& middle = a[k / 2];
      if (k % 2 == 1) sum = add_high_product(sum, middle, middle);
      sum = sum + sum;
      return k % 2 == 0 ? add_low_product(sum, middle, middle) : sum;
    });
  }

  /// Each lane times its own factor, which is below 2^20. The limbs are not negative, and come out
  /// below 2^53.
  STERNMUL_INLINE static Value scale(const Value& a, const Lanes& factors) {
    Value out;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < size; ++i) {
      // What the limb below spills past 2^52.
      const Lanes& lower = a[(i + size - 1) % size];
      const Lanes spill =
          add_low_product(add_high_product(Lanes{0}, lower, factors), lower >> 52, factors);
      const Lanes low = add_low_product(Lanes{0}, a[i], factors);
      out[i] = i == 0 ? add_low_product(low, spill, Lanes{2 * gap}) : low + (spill + spill);
    }
    return out;
  }

 private:
  static constexpr Limb gap = prime_gap(M::value)[0];

  static bool is_operand(const Value& a) {
    constexpr Limb largest = limb_mask + (Limb{1} << 18);
    Lanes excess{0};
    for (const Lanes& limb : a) excess = excess | ((Lanes{largest} - limb) | limb) >> 52;
    return !any_vartime(~is_zero(excess));
  }

  template <class Source>
  STERNMUL_INLINE static Value fold(const Source& column_at) {
    // The barrier keeps the product one instruction.
    const Lanes factor = opaque(Lanes{gap});
    Value out;
    STERNMUL_UNROLL
    for (std::size_t step = 0; step < size; ++step) {
      // The last limb goes first, since its carry takes longest.
      const std::size_t i = (step + size - 1) % size;
      const Lanes wrapped = column_at(i + size) * factor;
      out[i] = column_at(i) + wrapped;
    }
    return out;
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
