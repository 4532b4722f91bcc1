// Limbs with spare bits, for primes very close to a power of two. Sums need no carry flag, so
// plain C++ does well.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <type_traits>

#include "field/limbs.hpp"
#include "field/paired_columns.hpp"
#include "field/plain_loops.hpp"
#include "field/pseudo_mersenne.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// How p = 2^bits - offset splits into limbs of at most 58 bits.
template <class M>
struct Radix {
  static constexpr std::size_t bits = bit_length(M::value);
  static constexpr std::size_t count = (bits + 57) / 58;
  static constexpr std::size_t width = (bits + count - 1) / count;
  static constexpr Limb offset = mersenne_offset(M::value);
  static constexpr Limb wrap = offset << (count * width - bits);  ///< 2^(count width) mod p.
  static constexpr Limb weight = (count - 1) * wrap + 2;
};

/// A column of a product is a sum of fewer than `weight` products of limbs. With a bias of that
/// size added, it must carry less than 2^64 into the next.
template <class M>
concept FitsUnsaturated = Radix<M>::count >= 4 && Radix<M>::wrap != 0 && Radix<M>::wrap < 128 &&
                          Radix<M>::weight < (Limb{1} << (63 - Radix<M>::width));

/// Holds x as the sum of limb[i] 2^(width i), with every limb below 2^width + 2^20.
template <FitsUnsaturated M>
struct Unsaturated : Radix<M> {
  using Radix<M>::bits, Radix<M>::count, Radix<M>::width, Radix<M>::offset, Radix<M>::wrap,
      Radix<M>::weight;
  using Modulus = M;
  using Limbs = Natural<count>;
  using Value = Natural<M::value.size()>;
  static constexpr bool inline_products = false;
  /// An operand of twice the size takes the room that a column has for a bias. The last column's
  /// carry must then still wrap whole.
  static constexpr bool saves_carries = count * wrap + 1 < Limb{1} << (63 - width);
  static constexpr std::size_t top_width = bits - (count - 1) * width;  ///< Of p.
  static constexpr Limb limb_mask = low_bits(width);
  static constexpr Limb largest_limb = limb_mask + (Limb{1} << 20);

  static constexpr Limbs constant(const Value& value) { return from_natural(value); }

  static constexpr Limbs from_natural(const Value& value) {
    Limbs t{};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) t[i] = word_at(value, i * width) & limb_mask;
    const DoubleLimb excess = DoubleLimb{word_at(value, count * width)} * wrap;
    t[0] += low(excess) & limb_mask;
    t[1] += low(excess >> width);
    return carry(t);
  }

  static Value to_natural(Limbs a) {
    // With the bits beyond p's length folded, the value is below 2 p.
    a[0] += (a[count - 1] >> top_width) * offset;
    a[count - 1] &= low_bits(top_width);
    constexpr std::size_t n = M::value.size();
    STERNMUL_UNROLL
    for (std::size_t i = 1; i < count; ++i) {
      a[i] += a[i - 1] >> width;
      a[i - 1] &= limb_mask;
    }
    const Natural<n + 1> packed = join_digits<n + 1, width>(a);
    return PlainLoops::reduce_once(resize<n>(packed), 0 - packed[n], M::value);
  }

  /// The digits of k p = k 2^bits - k offset are too large for a valid limb to hold one and a carry
  /// too, so there is just one way to write it.
  static Mask is_zero(const Limbs& a) {
    const Limb top = a[count - 1] + 1;
    Limb differing =
        (top & low_bits(top_width)) | ((a[0] + (top >> top_width) * offset - 1) ^ limb_mask);
    STERNMUL_UNROLL
    for (std::size_t i = 1; i < count - 1; ++i) differing |= opaque(a[i]) ^ limb_mask;
    return STERNMUL_ISA::is_zero(load(a)) | STERNMUL_ISA::is_zero(differing);
  }

  /// If `saves_carries`, `mul` takes this as one operand.
  STERNMUL_INLINE static Limbs uncarried_sum(const Limbs& a, const Limbs& b) {
    Limbs t;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) t[i] = a[i] + b[i];
    return t;
  }

  STERNMUL_INLINE static Limbs add(const Limbs& a, const Limbs& b) {
    return carry(uncarried_sum(a, b));
  }

  /// Adds twice `zero_limb`, so that no limb goes negative.
  STERNMUL_INLINE static Limbs sub(const Limbs& a, const Limbs& b) {
    Limbs t;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) t[i] = a[i] + 2 * zero_limb(i) - b[i];
    return carry(t);
  }

  STERNMUL_INLINE static Limbs less_twice(const Limbs& a, const Limbs& b) {
    Limbs t;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) t[i] = a[i] + 2 * (2 * zero_limb(i) - b[i]);
    return carry(t);
  }

  STERNMUL_INLINE static Limbs half(const Limbs& a) { return carry(uncarried_half(a)); }

  STERNMUL_INLINE static Limbs three_halves(const Limbs& a) { return add(a, uncarried_half(a)); }

  template <unsigned K>
  STERNMUL_INLINE static Limbs times(const Limbs& a) {
    if constexpr (K > 8) return reduce(Multiple{a, K});
    Limbs t;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) t[i] = K * a[i];
    return carry(t);
  }

  STERNMUL_INLINE static Limbs mul(const Limbs& a, const Limbs& b) { return reduce(Product{a, b}); }

  STERNMUL_INLINE static Limbs square(const Limbs& a) { return reduce(Square{a, a}); }

  STERNMUL_INLINE static Limbs mul_sub(const Limbs& a, const Limbs& b, const Limbs& c,
                                       const Limbs& d) {
    return reduce(Product{a, b}, Product{c, d});
  }

  STERNMUL_INLINE static Limbs mul_sub_square(const Limbs& a, const Limbs& b, const Limbs& c) {
    return reduce(Product{a, b}, Square{c, c});
  }

 private:
  /// The limbs of 2^(count width) - wrap, a multiple of p.
  static constexpr Limb zero_limb(std::size_t i) { return limb_mask - (i == 0 ? wrap - 1 : 0); }

  /// Adds p to an odd value. Each limb then hands its lowest bit to the one below. If p is
  /// 2^bits - 1, adding 2^bits will do, since the lowest bit of all is dropped.
  STERNMUL_INLINE static Limbs uncarried_half(const Limbs& a) {
    const Limb odd = Mask::from_bit(a[0] & 1).word();
    Limbs t;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) {
      const Limb power = i + 1 == count ? Limb{1} << top_width : 0;
      const Limb addend = offset == 1 ? power : word_at(M::value, i * width) & limb_mask;
      const Limb even = a[i] + (addend & odd);
      t[i] = even >> 1;
      if (i > 0) t[i - 1] += (even & 1) << (width - 1);
    }
    return t;
  }

  /// Moves each limb's excess one place up, all at once. Limbs must be below 2^(width + 4).
  /// The barrier stops vectorisation, whose wide loads would stall.
  STERNMUL_INLINE static constexpr Limbs carry(const Limbs& a) {
    Limbs t{};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) {
      const Limb carried = i == 0 ? (a[count - 1] >> width) * wrap : a[i - 1] >> width;
      t[i] = opaque((a[i] & limb_mask) + carried);
    }
    return checked(t);
  }

  /// The columns of a b. A square takes each pair of distinct limbs once, doubled.
  template <bool IsSquare>
  struct Columns {
    const Limbs& a;
    const Limbs& b;

    STERNMUL_INLINE DoubleLimb take(std::size_t k) const {
      DoubleLimb column = 0;
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t j = (k + count - i) % count;
        if (IsSquare && i > j) continue;
        column += DoubleLimb{IsSquare && i < j ? 2 * a[i] : a[i]} * (i > k ? wrap * b[j] : b[j]);
#ifdef __clang__  // Which would otherwise take all the products first, and spill them.
        column = DoubleLimb{opaque(high(column))} << limb_bits | opaque(low(column));
#endif
      }
      return column;
    }
  };
  struct Multiple {
    const Limbs& a;
    Limb factor;

    STERNMUL_INLINE DoubleLimb take(std::size_t k) const { return DoubleLimb{a[k]} * factor; }
  };
#ifdef __x86_64__
  using Product = std::conditional_t<count == 9 && wrap == 2, PairedColumns<count>, Columns<false>>;
#else
  using Product = Columns<false>;
#endif
  using Square = Columns<true>;

  /// Carries the columns of a product, less those of at most one other. A multiple of p keeps the
  /// differences positive.
  template <class Plus, class... Minus>
  STERNMUL_INLINE static Limbs reduce(Plus&& plus, Minus&&... minus) {
    Limbs t;
    Limb carried = 0;
    STERNMUL_UNROLL
    for (std::size_t k = 0; k < count; ++k) {
      [[maybe_unused]] const DoubleLimb bias = DoubleLimb{zero_limb(k)} * (weight << width);
      const DoubleLimb column = (plus.take(k) + ... + (bias - minus.take(k))) + carried;
      t[k] = low(column) & limb_mask;
      carried = middle(column, width);
    }
    // The last column has no wrapped terms, so only the bias makes its carry too large to wrap
    // whole.
    if constexpr (sizeof...(Minus) > 0) {
      t[1] += (carried >> width) * wrap;
      carried &= limb_mask;
    }
    t[0] += carried * wrap;
    t[1] += t[0] >> width;
    t[0] &= limb_mask;
    return checked(t);
  }

  STERNMUL_INLINE static constexpr Limbs checked(const Limbs& a) {
    for ([[maybe_unused]] const Limb limb : a) assert(limb <= largest_limb);
    return load(a);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
