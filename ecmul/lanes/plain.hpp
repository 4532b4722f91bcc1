// Eight limbs in plain C++, in constant time. With these the lane code runs on any processor, and
// under Valgrind. It is for tests: the operations are not inlined, so that it compiles quickly.
#pragma once

#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A truth value in each lane.
class LaneMask {
 public:
  constexpr LaneMask() = default;
  constexpr explicit LaneMask(Limb bits) : bits_(bits & 0xff) {}
  static constexpr LaneMask none() { return LaneMask(0); }

  [[nodiscard]] Mask lane(std::size_t i) const { return Mask::from_bit(bits_ >> i & 1); }

  friend LaneMask operator&(LaneMask a, LaneMask b) { return LaneMask(a.bits_ & b.bits_); }
  friend LaneMask operator|(LaneMask a, LaneMask b) { return LaneMask(a.bits_ | b.bits_); }
  friend LaneMask operator~(LaneMask a) { return LaneMask(~a.bits_); }
  friend bool any_vartime(LaneMask a) { return opaque(a.bits_) != 0; }

 private:
  Limb bits_ = 0;
};

#define STERNMUL_LANE_OPERATION [[gnu::noinline]] friend

class Lanes {
  using Operand = const Lanes&;

 public:
  static constexpr bool is_vector = false;

  Lanes() = default;
  /// The same limb in every lane.
  constexpr explicit Lanes(Limb a) : limbs_{a, a, a, a, a, a, a, a} {}
  constexpr explicit Lanes(const Natural<8>& limbs) : limbs_(limbs) {}

  /// Each lane's own number.
  static constexpr Lanes indices() { return Lanes(Natural<8>{0, 1, 2, 3, 4, 5, 6, 7}); }

  // Lane by lane, modulo 2^64.
  STERNMUL_LANE_OPERATION Lanes operator+(Operand a, Operand b) {
    return each([&](std::size_t i) { return a[i] + b[i]; });
  }
  STERNMUL_LANE_OPERATION Lanes operator-(Operand a, Operand b) {
    return each([&](std::size_t i) { return a[i] - b[i]; });
  }
  STERNMUL_LANE_OPERATION Lanes operator*(Operand a, Operand b) {
    return each([&](std::size_t i) { return a[i] * b[i]; });
  }
  STERNMUL_LANE_OPERATION Lanes operator&(Operand a, Operand b) {
    return each([&](std::size_t i) { return a[i] & b[i]; });
  }
  STERNMUL_LANE_OPERATION Lanes operator|(Operand a, Operand b) {
    return each([&](std::size_t i) { return a[i] | b[i]; });
  }
  STERNMUL_LANE_OPERATION Lanes operator^(Operand a, Operand b) {
    return each([&](std::size_t i) { return a[i] ^ b[i]; });
  }
  STERNMUL_LANE_OPERATION Lanes operator<<(Operand a, std::size_t bits) {
    return each([&](std::size_t i) { return a[i] << bits; });
  }
  STERNMUL_LANE_OPERATION Lanes operator>>(Operand a, std::size_t bits) {
    return each([&](std::size_t i) { return a[i] >> bits; });
  }
  STERNMUL_LANE_OPERATION Lanes shift_right_signed(Operand a, std::size_t bits) {
    return each(
        [&](std::size_t i) { return static_cast<Limb>(static_cast<std::int64_t>(a[i]) >> bits); });
  }

  // Adds the low or the high 52 bits of the product of the low 52 bits of a and b.
  STERNMUL_LANE_OPERATION Lanes add_low_product(Operand sum, Operand a, Operand b) {
    return each([&](std::size_t i) { return sum[i] + ((a[i] * b[i]) & low_bits(52)); });
  }
  STERNMUL_LANE_OPERATION Lanes add_high_product(Operand sum, Operand a, Operand b) {
    return each([&](std::size_t i) {
      return sum[i] + high(DoubleLimb{a[i] << 12} * (b[i] & low_bits(52)));
    });
  }

  /// The same limbs. A compiler that knew more of them might work on them with loads under a mask.
  friend Lanes opaque(Operand a) { return a; }

  STERNMUL_LANE_OPERATION LaneMask equal(Operand a, Operand b) {
    Limb bits = 0;
    for (std::size_t i = 0; i < 8; ++i) bits |= equal(a[i], b[i]).word() & (Limb{1} << i);
    return LaneMask(bits);
  }
  STERNMUL_LANE_OPERATION LaneMask is_zero(Operand a) { return equal(a, Lanes{0}); }
  STERNMUL_LANE_OPERATION Lanes select(LaneMask mask, Operand if_set, Operand if_clear) {
    return each([&](std::size_t i) { return select(mask.lane(i), if_set[i], if_clear[i]); });
  }
  friend Lanes add_where(LaneMask mask, Operand sum, Operand a) {
    return select(mask, sum + a, sum);
  }

  // Lane i gets lane from[i] of a, or of a and b laid end to end. `from` is public.
  STERNMUL_LANE_OPERATION Lanes permute(Operand a, Operand from) { return permute(a, a, from); }
  STERNMUL_LANE_OPERATION Lanes permute(Operand a, Operand b, Operand from) {
    return each([&](std::size_t i) { return (from[i] % 16 < 8 ? a : b)[from[i] % 8]; });
  }

 private:
  Limb operator[](std::size_t lane) const { return limbs_[lane]; }

  template <class Operation>
  static Lanes each(const Operation& operation) {
    Lanes result;
    for (std::size_t i = 0; i < 8; ++i) result.limbs_[i] = operation(i);
    return result;
  }

  Natural<8> limbs_;
};

#undef STERNMUL_LANE_OPERATION

}  // namespace sternmul::detail::STERNMUL_ISA
