// A prime field with eight elements side by side.
#pragma once

#include "lanes/unreduced.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Carried, and in [0, 2 p).
template <class M>
class Field52 : public Unreduced<M, 0, 2>, public LaneField<Field52<M>, M, LaneRadix<M>> {
  using R = LaneRadix<M>;
  using Value = typename R::Value;
  static constexpr std::size_t n = M::value.size();

 public:
  Field52() = default;

  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE Field52(const Unreduced<M, Below, Above>& sum)  // NOLINT: implicit by design
      : Unreduced<M, 0, 2>{R::template reduced<Below, Above>(sum.limbs)} {}

  /// The limbs of a constant, in the field's internal form.
  static constexpr Natural<R::size> constant_limbs(const Natural<n>& value) {
    return R::split(Field52::held(value));
  }

  static constexpr Field52 constant(const Natural<n>& value) {
    return of(R::broadcast(constant_limbs(value)));
  }

  /// Takes limbs that keep the invariant.
  STERNMUL_INLINE static constexpr Field52 of(const Value& limbs) { return Field52(limbs); }

  /// For values with no more bits than p.
  [[gnu::noinline]] static Field52 from_natural(const Words<Lanes, n>& words) {
    return Field52::template enter<Field52>(words);
  }

  [[nodiscard, gnu::noinline]] Words<Lanes, n> to_natural() const {
    const Value value = R::settled(Field52::leave(*this));
    Value reduced = value;
    R::add_multiple(reduced, Lanes{~Limb{0}});
    R::carry(reduced);
    const LaneMask fits = is_zero(reduced.back() >> (limb_bits - 1));
    return join_lanes<n, R::size, R::radix>(
        [&](std::size_t i) { return select(fits, reduced[i], value[i]); });
  }

  STERNMUL_INLINE friend LaneMask is_zero(const Field52& a) {
    constexpr Natural<R::size> p = R::split(M::value);
    const Value limbs = R::settled(a.limbs);
    Lanes from_zero{0};
    Lanes from_p{0};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < R::size; ++i) {
      from_zero = from_zero | limbs[i];
      from_p = from_p | (limbs[i] ^ Lanes{p[i]});
    }
    return is_zero(opaque(from_zero)) | is_zero(opaque(from_p));
  }

 private:
  constexpr explicit Field52(const Value& limbs) : Unreduced<M, 0, 2>{limbs} {}
};

/// The limbs that the multiplier takes.
template <class M>
STERNMUL_INLINE const auto& operand(const Field52<M>& a) {
  return a.limbs;
}

template <class M, std::size_t Below, std::size_t Above>
STERNMUL_INLINE auto operand(const Unreduced<M, Below, Above>& a) {
  return LaneRadix<M>::template operand<Below, Above>(a.limbs);
}

template <class T>
concept LaneValue = requires(const T& a) {
  operand(a);
};

/// Long products are called rather than inlined.
template <class M>
inline constexpr bool inlines_products = LaneRadix<M>::size <= 5 && Lanes::is_vector;

/// A function of `LaneRadix<M>` on operands.
template <class M, auto Function, class... Values>
STERNMUL_INLINE auto apply_to_operands(const Values&... operands) {
  if constexpr (inlines_products<M>) return Function(operands...);
  return out_of_line<Function>(operands...);
}

template <LaneValue A, LaneValue B, class M = typename A::Modulus>
STERNMUL_INLINE Unreduced<M, 0, 2> operator*(const A& a, const B& b) {
  return {apply_to_operands<M, LaneRadix<M>::multiply>(operand(a), operand(b))};
}

template <LaneValue A, class M = typename A::Modulus>
STERNMUL_INLINE Unreduced<M, 0, 2> square(const A& a) {
  return {apply_to_operands<M, LaneRadix<M>::square>(operand(a))};
}

/// Folding costs little, and cannot take a negative product.
template <LaneValue A, LaneValue B, LaneValue C, LaneValue D, class M = typename A::Modulus>
STERNMUL_INLINE auto mul_sub(const A& a, const B& b, const C& c, const D& d) {
  if constexpr (LaneRadix<M>::folds) {
    const auto subtrahend = c * d;
    return a * b - subtrahend;
  } else {
    return Unreduced<M, 1, 2>{apply_to_operands<M, LaneRadix<M>::mul_sub>(operand(a), operand(b),
                                                                          operand(c), operand(d))};
  }
}

template <LaneValue A, LaneValue B, LaneValue C, class M = typename A::Modulus>
STERNMUL_INLINE auto mul_sub_square(const A& a, const B& b, const C& c) {
  if constexpr (LaneRadix<M>::folds) {
    const auto subtrahend = square(c);
    return a * b - subtrahend;
  } else {
    return Unreduced<M, 1, 2>{
        apply_to_operands<M, LaneRadix<M>::mul_sub_square>(operand(a), operand(b), operand(c))};
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
