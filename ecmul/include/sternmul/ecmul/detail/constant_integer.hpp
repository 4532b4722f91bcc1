// Signed integers for deriving a curve's constants at compile time.
#pragma once

#include <cstdint>

#include <sternmul/ecmul/detail/natural.hpp>

namespace sternmul::detail {

/// In two's complement, with a limb more than any prime has.
class ConstantInteger {
  static constexpr std::size_t size = 10;
  __extension__ using DoubleLimb = unsigned __int128;

 public:
  constexpr ConstantInteger(std::int64_t value = 0) {  // NOLINT: implicit by design
    limbs_.fill(value < 0 ? ~Limb{0} : 0);
    limbs_[0] = static_cast<Limb>(value);
  }

  template <std::size_t N>
  constexpr ConstantInteger(const Natural<N>& value) {  // NOLINT: implicit by design
    static_assert(N < size);
    for (std::size_t i = 0; i < N; ++i) limbs_[i] = value[i];
  }

  friend constexpr bool operator==(const ConstantInteger&, const ConstantInteger&) = default;

  friend constexpr ConstantInteger operator+(ConstantInteger a, const ConstantInteger& b) {
    a.add_product(b, 1, 0);
    return a;
  }

  friend constexpr ConstantInteger operator*(const ConstantInteger& a, const ConstantInteger& b) {
    ConstantInteger product;
    for (std::size_t i = 0; i < size; ++i) product.add_product(b, a.limbs_[i], i);
    return product;
  }

  friend constexpr ConstantInteger operator-(ConstantInteger a) {
    for (Limb& limb : a.limbs_) limb = ~limb;
    return a + 1;
  }

  friend constexpr ConstantInteger operator-(const ConstantInteger& a, const ConstantInteger& b) {
    return a + -b;
  }

  /// For a multiple of the divisor that is not negative.
  friend constexpr ConstantInteger operator/(ConstantInteger a, Limb divisor) {
    DoubleLimb rest = 0;
    for (std::size_t i = size; i-- > 0; rest %= divisor) {
      rest = rest << limb_bits | a.limbs_[i];
      a.limbs_[i] = static_cast<Limb>(rest / divisor);
    }
    if (rest != 0) malformed_constant();
    return a;
  }

  [[nodiscard]] constexpr bool is_negative() const { return limbs_.back() >> (limb_bits - 1) != 0; }
  [[nodiscard]] constexpr ConstantInteger absolute() const {
    return is_negative() ? -*this : *this;
  }
  [[nodiscard]] constexpr std::size_t bits() const { return bit_length(absolute().limbs_); }

  /// The residue modulo 2^(64 N).
  template <std::size_t N>
  [[nodiscard]] constexpr Natural<N> low_limbs() const {
    Natural<N> low{};
    for (std::size_t i = 0; i < N; ++i) low[i] = limbs_.at(i);
    return low;
  }

 private:
  /// Adds a w 2^(64 shift).
  constexpr void add_product(const ConstantInteger& a, Limb w, std::size_t shift) {
    DoubleLimb sum = 0;
    for (std::size_t i = shift; i < size && w != 0; ++i, sum >>= limb_bits) {
      sum += DoubleLimb{a.limbs_[i - shift]} * w + limbs_[i];
      limbs_[i] = static_cast<Limb>(sum);
    }
  }

  Natural<size> limbs_{};
};

}  // namespace sternmul::detail
