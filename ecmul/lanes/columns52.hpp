// Products in radix 2^52, and Montgomery's reduction of them, a column at a time from the lowest.
// In that order a product can start while its operands are still being carried, and the next
// carry while it ends.
#pragma once

#include "lanes/field_parts.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A sum of low halves and one of high halves, which do not wait for each other.
struct Column {
  Lanes low{0};
  Lanes high{0};

  [[nodiscard]] STERNMUL_INLINE Lanes sum() const { return low + high; }
};

/// The terms go in the order in which a carry delivers their limbs: limb i with those below it.
template <std::size_t Size>
STERNMUL_INLINE Column product_column(const Words<Lanes, Size>& a, const Words<Lanes, Size>& b,
                                      std::size_t k) {
  Column column;
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < Size; ++i) {
    // An index below zero wraps, and fails the tests.
    const std::size_t low = k - i;
    const std::size_t high = low - 1;
    if (high <= i) column.high = add_high_product(column.high, a[i], b[high]);
    if (low <= i) column.low = add_low_product(column.low, a[i], b[low]);
    if (high < i) column.high = add_high_product(column.high, a[high], b[i]);
    if (low < i) column.low = add_low_product(column.low, a[low], b[i]);
  }
  return column;
}

template <std::size_t Size>
STERNMUL_INLINE Column square_column(const Words<Lanes, Size>& a, std::size_t k) {
  Column twice;
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < Size; ++i) {
    if (k - i - 1 < i) twice.high = add_high_product(twice.high, a[i], a[k - i - 1]);
    if (k - i < i) twice.low = add_low_product(twice.low, a[i], a[k - i]);
  }
  const Lanes half = twice.sum();
  const Lanes& middle = a[k / 2];
  if (k % 2 == 0) return {add_low_product(half, middle, middle), half};
  return {half, add_high_product(half, middle, middle)};
}

/// Takes the 2 Size columns of an integer t in order, and gives (t + q p) / R for R = 2^(52 Size)
/// and a q below R (1 + 2^-51). Columns may be negative.
template <class M, std::size_t Size>
class Reducer52 {
  static constexpr std::size_t radix = 52;
  static constexpr Limb limb_mask = low_bits(radix);
  static constexpr Limb minus_inverse = (0 - word_inverse(M::value[0])) & limb_mask;

 public:
  STERNMUL_INLINE void take(std::size_t k, const Column& given) {
    // Many terms would make one sum a long wait.
    Column column = is_dense ? Column{} : given;
    Lanes owed{0};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Size; ++i) {
      if (i >= k) continue;
      const std::int64_t high = k - 1 - i > Size ? 0 : multiples[i][k - 1 - i];
      const std::int64_t low = k - i > Size ? 0 : multiples[i][k - i];
      // A lowest digit of -1 only clears the bits that the carry drops. A digit of 2, which
      // 2^521 - 1 has, is a shift with no high half.
      if (high > 0 && high != 2)
        column.high = add_high_product(column.high, q_[i], magnitude(high));
      if (high < 0 && k - 1 != i) owed = add_high_product(owed, q_[i], magnitude(high));
      if (low > 0 && low != 2) column.low = add_low_product(column.low, q_[i], magnitude(low));
      if (low == 2) owed = owed - ((q_[i] & Lanes{limb_mask}) << 1);
      if (low < 0) owed = add_low_product(owed, q_[i], magnitude(low));
    }
    Lanes early = is_dense ? given.sum() - owed : Lanes{0} - owed;
    if (k > 0 && k <= Size) early = early + carry_;
    const Lanes sum = column.low + (column.high + early);
    if (k >= Size) {
      result_[k - Size] = sum;
    } else if (multiples[k][0] == -1) {
      q_[k] = sum;
      carry_ = shift_right_signed(sum, radix);
    } else {
      q_[k] = add_low_product(Lanes{0}, sum, Lanes{minus_inverse});
      carry_ = shift_right_signed(sum + Lanes{limb_mask}, radix);
    }
  }

  [[nodiscard]] STERNMUL_INLINE const Words<Lanes, Size>& result() const { return result_; }

 private:
  using Digits = std::array<std::int64_t, Size + 1>;

  STERNMUL_INLINE static Lanes magnitude(std::int64_t digit) {
    return Lanes{static_cast<Limb>(digit < 0 ? -digit : digit)};
  }

  static constexpr std::size_t weight(const Digits& digits) {
    return Size + 1 - static_cast<std::size_t>(std::count(digits.begin(), digits.end(), 0));
  }

  /// A digit of 2^52 - 1 becomes -1, so that a run of ones costs two digits. For the standard
  /// primes most are then zero.
  template <std::size_t N>
  static constexpr Digits sparse_digits(const Natural<N>& value) {
    const Natural<Size + 1> limbs = split_digits<Size + 1, radix>(value);
    Digits digits{};
    Limb carry = 0;
    for (std::size_t i = 0; i <= Size; ++i) {
      const Limb limb = limbs[i] + carry;
      carry = limb >= limb_mask || (i > 0 && i < Size && limbs[i + 1] == limb_mask && limb != 0)
                  ? 1
                  : 0;
      digits[i] = static_cast<std::int64_t>(limb - (carry << radix));
    }
    return digits;
  }

  /// The multiple of p that clears each column. One that is -1 modulo 2^52 needs no product to find
  /// its factor, which halves the wait between columns. It is too long for the last two.
  static constexpr std::array<Digits, Size> multiples = [] {
    const Digits own = sparse_digits(M::value);
    const Digits friendly = sparse_digits(mul_wide(M::value, Natural<1>{minus_inverse}));
    // It adds 2^-51 p to the result, for which a prime just below a power of two has no room.
    const bool has_room = bit_length(prime_gap(M::value)) + 40 > bit_length(M::value);
    const bool pays = has_room && weight(friendly) <= weight(own) + 1;
    std::array<Digits, Size> each{};
    for (std::size_t k = 0; k < Size; ++k) {
      each[k] = pays && k + 2 < Size ? friendly : own;
    }
    return each;
  }();

  static constexpr bool is_dense = weight(sparse_digits(M::value)) >= Size;

  Words<Lanes, Size> q_;
  Words<Lanes, Size> result_;
  Lanes carry_;
};

}  // namespace sternmul::detail::STERNMUL_ISA
