// A prime field with eight elements side by side.
#pragma once

#include <sternmul/recoding/detail/window_digits.hpp>

#include "field/inversion.hpp"
#include "lanes/loose.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Carried, and in [0, 2 p).
template <class M>
class LaneField : public Loose<M, 0, 2> {
  using R = Radix52<M>;
  using Value = typename R::Value;
  static constexpr std::size_t n = M::value.size();

 public:
  using Word = Lanes;
  using Mask = LaneMask;
  static constexpr std::size_t lanes = 8;

  LaneField() = default;

  template <std::size_t Below, std::size_t Above>
  STERNMUL_INLINE LaneField(const Loose<M, Below, Above>& loose)  // NOLINT: implicit by design
      : Loose<M, 0, 2>{loose.template tightened<2>()} {}

  /// The limbs of a constant, in the field's internal form.
  static constexpr Natural<R::size> constant_limbs(const Natural<n>& value) {
    return R::split(shift_left_mod(value, montgomery_bits, M::value));
  }

  static constexpr LaneField constant(const Natural<n>& value) {
    return of(R::broadcast(constant_limbs(value)));
  }

  /// Takes limbs that keep the invariant.
  STERNMUL_INLINE static constexpr LaneField of(const Value& limbs) { return LaneField(limbs); }

  /// For values with no more bits than p.
  [[gnu::noinline]] static LaneField from_natural(const Words<Lanes, n>& words) {
    Value limbs;
    for (std::size_t i = 0; i < R::size; ++i) {
      limbs[i] = bit_window<Lanes>(words, R::radix * i, R::radix);
    }
    if constexpr (R::folds) return of(limbs);
    static constexpr LaneField r = constant(shift_left_mod({1}, montgomery_bits, M::value));
    return shared_product(of(limbs), r);
  }

  [[nodiscard, gnu::noinline]] Words<Lanes, n> to_natural() const {
    static constexpr LaneField plain_one = of(R::broadcast({1}));
    const Value value = R::folds ? this->limbs : shared_product(*this, plain_one).limbs;
    Value reduced = value;
    R::add_multiple(reduced, Lanes{~Limb{0}});
    R::carry(reduced);
    const LaneMask fits = is_zero(reduced.back() >> (limb_bits - 1));

    Words<Lanes, n> words{};
    for (std::size_t i = 0; i < R::size; ++i) {
      const Lanes limb = select(fits, reduced[i], value[i]);
      const std::size_t word = R::radix * i / limb_bits;
      const std::size_t shift = R::radix * i % limb_bits;
      if (word < n) words[word] = words[word] | limb << shift;
      if (word + 1 < n && shift != 0)
        words[word + 1] = words[word + 1] | limb >> (limb_bits - shift);
    }
    return words;
  }

  STERNMUL_INLINE friend LaneField select(LaneMask mask, const LaneField& a, const LaneField& b) {
    return limb_by_limb<LaneField>(
        [&](std::size_t i) { return select(mask, a.limbs[i], b.limbs[i]); });
  }

  STERNMUL_INLINE friend LaneMask is_zero(const LaneField& a) {
    constexpr Natural<R::size> p = R::split(M::value);
    Lanes from_zero{0};
    Lanes from_p{0};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < R::size; ++i) {
      from_zero = from_zero | a.limbs[i];
      from_p = from_p | (a.limbs[i] ^ Lanes{p[i]});
    }
    return is_zero(from_zero) | is_zero(from_p);
  }

  friend LaneField invert(const LaneField& a) { return a.inverse(invert_mod<M>); }
  friend LaneField invert_vartime(const LaneField& a) { return a.inverse(invert_mod_vartime<M>); }

 private:
  static constexpr std::size_t montgomery_bits = R::folds ? 0 : R::radix * R::size;

  constexpr explicit LaneField(const Value& limbs) : Loose<M, 0, 2>{limbs} {}

  [[gnu::noinline]] static LaneField shared_product(const LaneField& a, const LaneField& b) {
    return a * b;
  }

  /// One scalar inversion serves all lanes: each is the product of the others over that of all.
  [[gnu::noinline]] LaneField inverse(Natural<n> (*invert_one)(const Natural<n>&)) const {
    static constexpr LaneField one = constant({1});
    const LaneMask zero = is_zero(*this);
    LaneField all = select(zero, one, *this);
    LaneField others = select(zero, LaneField{}, one);
    for (Limb distance = 1; distance < lanes; distance *= 2) {
      const LaneField partner = permuted(all, Lanes::indices() ^ Lanes{distance});
      all = shared_product(all, partner);
      others = shared_product(others, partner);
    }
    const Natural<n> inverted = invert_one(lane_of(all.to_natural(), 0));
    Words<Lanes, n> words;
    for (std::size_t i = 0; i < n; ++i) words[i] = Lanes{inverted[i]};
    return shared_product(others, from_natural(words));
  }
};

/// The limbs that the multiplier takes.
template <class M>
STERNMUL_INLINE const auto& operand(const LaneField<M>& a) {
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
