// Integers modulo a prime in radix 2^52, one in each lane: carries, products and reduction.
//
// IFMA multiplies the low 52 bits of two 64-bit words, and adds the low or the high half of the
// product to a third. It has no carry flag. So an integer is kept as limbs of 52 bits in 64-bit
// words, and the 12 spare bits let sums, differences and the columns of a product pile up
// uncarried. The catch is that the multiplier ignores those bits. A value must be carried before it
// is multiplied, and the types track its bounds so that no limb overflows until then.
//
// In radix 100, take 1234 * 5678. The limbs' products are 34 * 78 = 2652, 34 * 56 = 1904,
// 12 * 78 = 936 and 12 * 56 = 672. Each low half goes to its column, and each high half to the
// next:
//
//     column   0    1             2             3
//     halves   52   26 + 4 + 36   19 + 9 + 72   6
//     sum      52   66            100           6
//
// Column 2 has outgrown a limb, which does no harm yet. With R = 100^2, the product is
// 6652 + 700 R, and there are two ways to shorten it. If R is small modulo p, the high half is
// folded down: R is 27 modulo 9973, which leaves 6652 + 700 * 27. Otherwise Montgomery's reduction
// adds the multiple of p that clears the low columns, and drops them: see columns52.hpp. Results
// are only brought below 2 p, which needs no comparison.
//
// With n limbs, the columns take 2 n^2 multiply-adds, for eight products at once. The reduction
// takes about as many again for an arbitrary prime, and far fewer if it folds or most limbs of p
// are zero.
#pragma once

#include <cassert>

#include "lanes/columns52.hpp"
#include "lanes/wide_limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// With this many limbs, R = 2^(52 size) is more than 16 p.
template <class M>
using Limbs52 = WideLimbs<52, std::max<std::size_t>((bit_length(M::value) + 4 + 51) / 52, 2)>;

/// An unreduced value has two bounds in its type, Below and Above. It is in [-Below p, Above p],
/// with limbs below (Below + Above) 2^56.5 in magnitude. With Below = 0 it is less than Above p.
template <class M>
struct Radix52 : Limbs52<M> {
  using Base = Limbs52<M>;
  using Base::radix, Base::size, Base::carry;
  using typename Base::Value;

  static constexpr auto p = M::value;
  static constexpr std::size_t bits = bit_length(p);

  /// p = 2^bits - gap.
  static constexpr auto gap = prime_gap(p);

  /// Whether R modulo p is small enough to fold a product's high half down with. If not, values are
  /// kept in Montgomery's form.
  static constexpr bool folds = size == 5 && bit_length(gap) + radix * size - bits <= 40;

  /// The bit of headroom that Fp2 needs, whose square multiplies two sums of operands.
  static constexpr std::size_t sum_bits = requires { M::sums_operands; }
  ? 1 : 0;

  /// Operands up to this multiple of p give a product below 2 p.
  static constexpr std::size_t operand_limit =
      std::size_t{1} << std::min<std::size_t>((radix * size - bits) / (folds ? 1 : 2) - sum_bits,
                                              6);

  /// The most that Below and Above add up to.
  static constexpr std::size_t widest_range = 64;

  /// p in signed limbs of at most 2^51. For the standard primes most are zero.
  static constexpr auto digits = balanced_digits<size, radix>(p);

  /// Adds `multiple` p, for a small signed multiple.
  STERNMUL_INLINE static void add_multiple(Value& a, const Lanes& multiple) {
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < size; ++i) {
      if (digits[i] != 0) a[i] = a[i] + multiple * Lanes{static_cast<Limb>(digits[i])};
    }
  }

  /// The carried limbs of an equal residue in [0, 2 p).
  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE static Value reduced(Value a) {
    if constexpr (Below != 0 || Above > 2) reduce<Below>(a);
    carry(a);
    return a;
  }

  /// An equal residue in [0, `operand_limit` p], which only the multiplier may read. Each limb gets
  /// its carry from below but keeps its own excess bits, since the multiplier ignores them. A
  /// product in Fp2 adds limbs together first, so there the excess is cleared.
  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE static Value operand(Value a) {
    if constexpr (Below + Above > operand_limit) {
      reduce<Below>(a);
    } else if constexpr (Below != 0) {
      add_multiple(a, Lanes{Below});
    }
    if constexpr (sum_bits != 0) {
      carry(a);
    } else {
      STERNMUL_UNROLL
      for (std::size_t i = 1; i < size; ++i) a[i] = a[i] + shift_right_signed(a[i - 1], radix);
    }
    return a;
  }

  /// Carried limbs are already the only ones for their integer, so there is nothing to do.
  STERNMUL_INLINE static const Value& settled(const Value& a) { return a; }

  /// For operands within the limit. The result is in [0, 2 p), with limbs below 2^57.5.
  STERNMUL_INLINE static Value multiply(const Value& a, const Value& b) {
    assert(is_operand(a) && is_operand(b));
    return shorten([&](std::size_t k) STERNMUL_LAMBDA { return product_column(a, b, k); });
  }

  STERNMUL_INLINE static Value square(const Value& a) {
    assert(is_operand(a));
    return shorten([&](std::size_t k) STERNMUL_LAMBDA { return square_column(a, k); });
  }

  /// a b - c d and a b - c^2 with one reduction, in Montgomery's form. They are in (-p, 2 p).
  STERNMUL_INLINE static Value mul_sub(const Value& a, const Value& b, const Value& c,
                                       const Value& d) {
    assert(is_operand(a) && is_operand(b) && is_operand(c) && is_operand(d));
    return shorten([&](std::size_t k) STERNMUL_LAMBDA {
      return less(product_column(a, b, k), product_column(c, d, k).sum());
    });
  }

  STERNMUL_INLINE static Value mul_sub_square(const Value& a, const Value& b, const Value& c) {
    assert(is_operand(a) && is_operand(b) && is_operand(c));
    return shorten([&](std::size_t k) STERNMUL_LAMBDA {
      return less(product_column(a, b, k), square_column(c, k).sum());
    });
  }

  /// Both parts of (a + b i)(c + d i), by Karatsuba's three products and two reductions. They have
  /// the bounds of a product.
  STERNMUL_INLINE static std::array<Value, 2> mul_fp2(const Value& a, const Value& b,
                                                      const Value& c, const Value& d) {
    static_assert(!folds && sum_bits == 1 && size <= 10);
    assert(is_operand(a) && is_operand(b) && is_operand(c) && is_operand(d));
    // Added to keep a c - b d from being negative: a multiple of p that is at least any b d.
    constexpr auto largest = mul_wide(p, Natural<1>{operand_limit});
    constexpr auto offset = split_digits<2 * size, radix>(mul_wide(largest, largest));
    Words<Lanes, 2 * size> both;
    const Value real = shorten([&](std::size_t k) STERNMUL_LAMBDA {
      const Lanes ac = product_column(a, c, k).sum();
      const Lanes bd = product_column(b, d, k).sum();
      both[k] = ac + bd;
      return Column{ac - bd, Lanes{offset[k]}};
    });
    const Value left = carried_sum(a, b);
    const Value right = carried_sum(c, d);
    Value imaginary = shorten([&](std::size_t k) STERNMUL_LAMBDA {
      return less(product_column(left, right, k), both[k]);
    });
    if constexpr (!has_room_for_two) carry(imaginary);
    return {real, imaginary};
  }

  /// Both parts of (a + b i)^2, likewise.
  STERNMUL_INLINE static std::array<Value, 2> square_fp2(const Value& a, const Value& b) {
    assert(is_operand(a) && is_operand(b));
    Value difference;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < size; ++i) difference[i] = a[i] - b[i];
    add_multiple(difference, Lanes{operand_limit});
    carry(difference);
    const Value sum = carried_sum(a, b);
    Value imaginary = shorten([&](std::size_t k) STERNMUL_LAMBDA {
      const Lanes column = product_column(a, b, k).sum();
      return Column{column, column};
    });
    if constexpr (!has_room_for_two) carry(imaginary);
    return {
        shorten([&](std::size_t k) STERNMUL_LAMBDA { return product_column(sum, difference, k); }),
        imaginary};
  }

 private:
  using Columns = Words<Lanes, 2 * size>;

  /// Whether the columns of two products and a reduction, added up, keep to the limb bound of one
  /// product. If not, the result is carried. A short top limb adds next to nothing to the high
  /// halves.
  static constexpr bool has_room_for_two = size < 8 || bits <= 400;

  /// Brings a value in (-Below p, 64 p), with limbs below 2^62.5, into [0, 2 p).
  template <std::size_t Below>
  STERNMUL_INLINE static void reduce(Value& a) {
    const Lanes multiple = quotient<Below>(a);
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < size; ++i) {
      if (digits[i] > 0) a[i] = a[i] - multiple * Lanes{static_cast<Limb>(digits[i])};
      if (digits[i] < 0) a[i] = a[i] + multiple * Lanes{static_cast<Limb>(-digits[i])};
    }
  }

  /// a / p, rounded down, or one less.
  template <std::size_t Below>
  STERNMUL_INLINE static Lanes quotient(const Value& a) {
    constexpr std::size_t top = radix * (size - 1);
    if constexpr (bits >= top + 14 && bit_length(gap) + 10 <= bits) {
      // p is nearly 2^bits, so a shift of the top limb gives the quotient. That ignores the lower
      // limbs and up to 64 gaps, each under p / 8. Subtracting half of p first keeps the quotient
      // from being too large.
      return shift_right_signed(a[size - 1] - Lanes{Limb{1} << (bits - top - 1)}, bits - top);
    }
    // `estimate` is a / 2^position, at most 1 over and 3 under. p / 2^position has 24 bits.
    constexpr std::size_t position = bits > 24 ? bits - 24 : 0;
    constexpr Limb p_estimate = word_at(p, position);
    Lanes estimate;
    if constexpr (position >= top + 12) {
      estimate = shift_right_signed(a[size - 1], position - top);
    } else if constexpr (position >= top) {
      estimate =
          shift_right_signed(a[size - 1] + shift_right_signed(a[size - 2], radix), position - top);
    } else {
      estimate = (a[size - 1] << (top - position)) +
                 shift_right_signed(a[size - 2], position + radix - top);
    }
    // Multiplies by the reciprocal of p's estimate. The offset keeps the factor positive. Every
    // rounding is down, so the quotient is never too large.
    constexpr Limb offset = Below + 1;
    return add_high_product(Lanes{0 - offset}, estimate + Lanes{offset * p_estimate - 1},
                            Lanes{(Limb{1} << radix) / (p_estimate + 1)});
  }

  /// For assertions. The last limb shows whether the integer is within the limit. The others may
  /// keep excess bits, unless a product in Fp2 will add them together.
  static bool is_operand(const Value& a) {
    constexpr Limb top_limit = word_at(mul_wide(p, Natural<1>{operand_limit}), radix * (size - 1));
    Lanes excess = (Lanes{top_limit} - a[size - 1]) >> radix;
    for (std::size_t i = sum_bits != 0 ? 0 : size - 1; i < size; ++i)
      excess = excess | a[i] >> radix;
    return !any_vartime(~is_zero(excess));
  }

  STERNMUL_INLINE static Value carried_sum(const Value& a, const Value& b) {
    Value sum;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < size; ++i) sum[i] = a[i] + b[i];
    carry(sum);
    return sum;
  }

  STERNMUL_INLINE static Column less(const Column& column, const Lanes& subtrahend) {
    return {column.low, column.high - subtrahend};
  }

  /// Reduces the product whose columns `column_at` gives.
  template <class Source>
  STERNMUL_INLINE static Value shorten(const Source& column_at) {
    if constexpr (folds) {
      Columns t;
      STERNMUL_UNROLL
      for (std::size_t k = 0; k < 2 * size; ++k) t[k] = column_at(k).sum();
      return fold(t);
    } else {
      Reducer52<M, size> reducer;
      STERNMUL_UNROLL
      for (std::size_t k = 0; k < 2 * size; ++k) reducer.take(k, column_at(k));
      return reducer.result();
    }
  }

  STERNMUL_INLINE static Value fold(const Columns& t) {
    const Lanes r{gap[0] << (radix * size - bits)};
    // The last column has 52 bits, so what it spills past R is one limb.
    const Lanes spill = add_high_product(Lanes{0}, t[2 * size - 1], r);
    Value out;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < size; ++i) {
      out[i] = t[i];
      if (i > 0) {
        out[i] = add_high_product(out[i], t[size + i - 1], r);
        out[i] = add_low_product(out[i], t[size + i - 1] >> radix, r);
      }
      out[i] = add_low_product(out[i], t[size + i], r);
    }
    constexpr std::size_t top_bits = bits - radix * (size - 1);
    const Lanes excess = out[size - 1] >> top_bits;
    out[size - 1] = out[size - 1] & Lanes{low_bits(top_bits)};
    out[0] = add_low_product(add_low_product(out[0], spill, r), excess, Lanes{gap[0]});
    out[1] = add_high_product(out[1], spill, r);
    return out;
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
