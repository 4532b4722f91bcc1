// Integers modulo a prime in radix 2^52, one in each lane: carries, products and reduction.
#pragma once

#include <cassert>

#include "lanes/columns52.hpp"
#include "lanes/wide_limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// With this many limbs, R = 2^(52 size) is more than 16 p.
template <class M>
using Limbs52 = WideLimbs<52, std::max<std::size_t>((bit_length(M::value) + 4 + 51) / 52, 2)>;

/// A `Loose<M, Below, Above>` is in [-Below p, Above p], with limbs below (Below + Above) 2^56.5 in
/// magnitude. With Below = 0 it is less than Above p.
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

  /// Under Fp2, a square multiplies two sums of operands.
  static constexpr std::size_t sum_bits = requires { M::sums_operands; } ? 1 : 0;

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

  /// An equal residue within the limit, for the multiplier alone. That ignores the bits which were
  /// carried out of a limb, so they stay, unless a complex product will add the limbs up.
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

  /// An integer has just one set of carried limbs.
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
  STERNMUL_INLINE static std::array<Value, 2> mul_complex(const Value& a, const Value& b,
                                                          const Value& c, const Value& d) {
    static_assert(!folds && sum_bits == 1 && size <= 10);
    assert(is_operand(a) && is_operand(b) && is_operand(c) && is_operand(d));
    // A multiple of p that no b d exceeds.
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
  STERNMUL_INLINE static std::array<Value, 2> square_complex(const Value& a, const Value& b) {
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

  /// Whether the columns of two products and a reduction stay within the limbs of one result. A
  /// short top limb adds next to nothing to the high halves.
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
      // The lower limbs, and 64 gaps, are each under p / 8. Half of p is held back for them.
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
    // The offset makes it positive. Every rounding is down, so the quotient is never too large.
    constexpr Limb offset = Below + 1;
    return add_high_product(Lanes{0 - offset}, estimate + Lanes{offset * p_estimate - 1},
                            Lanes{(Limb{1} << radix) / (p_estimate + 1)});
  }

  /// The last limb bounds the integer. The others count only where they are added up.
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
