// A prime field with eight elements side by side.
#pragma once

#include <sternmul/recoding/detail/window_digits.hpp>

#include "lanes/loose.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Carried, and in [0, 2 p).
template <class M>
class Field52 : public Loose<M, 0, 2> {
  using R = Radix52<M>;
  using Value = typename R::Value;
  static constexpr std::size_t n = M::value.size();

 public:
  using Word = Lanes;
  using Mask = LaneMask;
  static constexpr std::size_t lanes = 8;

  Field52() = default;

  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE Field52(const Loose<M, Below, Above>& loose)  // NOLINT: implicit by design
      : Loose<M, 0, 2>{loose.template tightened<2>()} {}

  /// The limbs of a constant, in the field's internal form.
  static constexpr Natural<R::size> constant_limbs(const Natural<n>& value) {
    return R::split(shift_left_mod(value, montgomery_bits, M::value));
  }

  static constexpr Field52 constant(const Natural<n>& value) {
    return of(R::broadcast(constant_limbs(value)));
  }

  /// Takes limbs that keep the invariant.
  STERNMUL_INLINE static constexpr Field52 of(const Value& limbs) { return Field52(limbs); }

  /// For values with no more bits than p.
  [[gnu::noinline]] static Field52 from_natural(const Words<Lanes, n>& words) {
    Value limbs;
    for (std::size_t i = 0; i < R::size; ++i) {
      limbs[i] = bit_window<Lanes>(words, R::radix * i, R::radix);
    }
    if constexpr (R::folds) return of(limbs);
    static constexpr Field52 r = constant(shift_left_mod({1}, montgomery_bits, M::value));
    return product(of(limbs), r);
  }

  [[nodiscard, gnu::noinline]] Words<Lanes, n> to_natural() const {
    static constexpr Field52 plain_one = of(R::broadcast({1}));
    const Value value = R::folds ? this->limbs : product(*this, plain_one).limbs;
    Value reduced = value;
    R::add_multiple(reduced, Lanes{~Limb{0}});
    R::carry(reduced);
    const LaneMask fits = is_zero(reduced.back() >> (limb_bits - 1));
    return join_lanes<n, R::size, R::radix>(
        [&](std::size_t i) { return select(fits, reduced[i], value[i]); });
  }

  STERNMUL_INLINE friend Field52 select(LaneMask mask, const Field52& a, const Field52& b) {
    return limb_by_limb<Field52>(
        [&](std::size_t i) { return select(mask, a.limbs[i], b.limbs[i]); });
  }

  STERNMUL_INLINE friend LaneMask is_zero(const Field52& a) {
    constexpr Natural<R::size> p = R::split(M::value);
    Lanes from_zero{0};
    Lanes from_p{0};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < R::size; ++i) {
      from_zero = from_zero | a.limbs[i];
      from_p = from_p | (a.limbs[i] ^ Lanes{p[i]});
    }
    return is_zero(opaque(from_zero)) | is_zero(opaque(from_p));
  }

  friend Field52 invert(const Field52& a) { return invert_lanes(a, invert_mod<M>); }
  friend Field52 invert_vartime(const Field52& a) { return invert_lanes(a, invert_mod_vartime<M>); }

 private:
  static constexpr std::size_t montgomery_bits = R::folds ? 0 : R::radix * R::size;

  constexpr explicit Field52(const Value& limbs) : Loose<M, 0, 2>{limbs} {}
};

/// The limbs that the multiplier takes.
template <class M>
STERNMUL_INLINE const auto& operand(const Field52<M>& a) {
  return a.limbs;
}

template <class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE auto operand(const Loose<M, Below, Above>& a) {
  return a.template tightened<Radix52<M>::operand_limit>();
}

template <class T>
concept LaneValue = requires(const T& a) {
  operand(a);
};

/// Long products are called rather than inlined.
template <class M>
inline constexpr bool inlines_products = Radix52<M>::size <= 5 && Lanes::is_vector;

template <class M>
STERNMUL_INLINE Loose<M, 0, 2> multiply_operands(const typename Radix52<M>::Value& a,
                                                 const typename Radix52<M>::Value& b) {
  if constexpr (inlines_products<M>) return {Radix52<M>::multiply(a, b)};
  return {out_of_line<Radix52<M>::multiply>(a, b)};
}

template <LaneValue A, LaneValue B>
STERNMUL_INLINE auto operator*(const A& a, const B& b) {
  return multiply_operands<typename A::Modulus>(operand(a), operand(b));
}

template <LaneValue A, class M = typename A::Modulus>
STERNMUL_INLINE Loose<M, 0, 2> square(const A& a) {
  if constexpr (inlines_products<M>) return {Radix52<M>::square(operand(a))};
  return {out_of_line<Radix52<M>::square>(operand(a))};
}

template <LaneValue A, LaneValue B, LaneValue C, LaneValue D>
STERNMUL_INLINE auto mul_sub(const A& a, const B& b, const C& c, const D& d) {
  const auto subtrahend = c * d;
  return a * b - subtrahend;
}

template <LaneValue A, LaneValue B, LaneValue C>
STERNMUL_INLINE auto mul_sub_square(const A& a, const B& b, const C& c) {
  const auto subtrahend = square(c);
  return a * b - subtrahend;
}

}  // namespace sternmul::detail::STERNMUL_ISA
