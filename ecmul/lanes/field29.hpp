// A prime field with four elements side by side. Sums are not carried: their bounds are part of
// their type, so the compiler decides where to reduce, and an overflow does not compile.
#pragma once

#include "lanes/radix29.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A residue with that bound, as `Radix29` defines it.
template <class M, std::size_t Bound>
struct Bounded {
  static_assert(Bound <= Radix29<M>::max_bound);
  using Modulus = M;

  typename Radix29<M>::Value limbs;

  template <std::size_t Wider>
  requires(Wider > Bound) STERNMUL_INLINE operator Bounded<M, Wider>() const {  // NOLINT: widening
    return limb_by_limb<Bounded<M, Wider>>([&](std::size_t i) { return limbs[i]; });
  }
};

template <class M>
class Field29 : public Bounded<M, 1>, public LaneField<Field29<M>, M, Radix29<M>> {
  using R = Radix29<M>;
  using Value = typename R::Value;
  static constexpr std::size_t n = M::value.size();

 public:
  Field29() = default;

  STERNMUL_INLINE Field29(const Bounded<M, 1>& a)  // NOLINT: implicit by design
      : Bounded<M, 1>(a) {}

  template <std::size_t Bound>
  STERNMUL_INLINE Field29(const Bounded<M, Bound>& sum)  // NOLINT: implicit by design
      : Field29(call<R::least>(sum.limbs)) {}

  static constexpr Field29 constant(const Natural<n>& value) {
    return Field29(R::broadcast(Field29::held(value)));
  }

  /// Takes limbs of bound 1.
  STERNMUL_INLINE static constexpr Field29 of(const Value& limbs) { return Field29(limbs); }

  /// The same, from a function of R.
  template <auto Function, class... Values>
  STERNMUL_INLINE static Field29 result_of(const Values&... operands) {
    return of(Function(operands...));
  }

  /// Calls the one copy of that.
  template <auto Function, class... Values>
  STERNMUL_INLINE static Field29 call(const Values&... operands) {
    return out_of_line<result_of<Function, Values...>>(operands...);
  }

  /// For values with no more bits than p.
  [[gnu::noinline]] static Field29 from_natural(const Words<Lanes, n>& words) {
    return Field29::template enter<Bounded<M, 2>>(words);
  }

  [[nodiscard, gnu::noinline]] Words<Lanes, n> to_natural() const {
    const Value value = R::canonical(Field29::leave(*this));
    return join_lanes<n, R::size, R::radix>([&](std::size_t i) { return value[i]; });
  }

  [[gnu::noinline]] friend LaneMask is_zero(const Field29& a) {
    const Value least = R::least(a.limbs);
    Lanes bits{0};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < R::size; ++i) bits = bits | least[i];
    return is_zero(bits);
  }

 private:
  constexpr explicit Field29(const Value& limbs) : Bounded<M, 1>{limbs} {}
};

template <class M, std::size_t Terms>
struct SumHolder<Field29<M>, Terms> {
  using Type = Bounded<M, Terms>;
};

template <class M, std::size_t A, std::size_t B>
STERNMUL_INLINE auto operator+(const Bounded<M, A>& a, const Bounded<M, B>& b) {
  return limb_by_limb<Bounded<M, A + B>>([&](std::size_t i) { return a.limbs[i] + b.limbs[i]; });
}

template <class M, std::size_t A, std::size_t B>
STERNMUL_INLINE auto operator-(const Bounded<M, A>& a, const Bounded<M, B>& b) {
  return limb_by_limb<Bounded<M, A + B>>([&](std::size_t i) { return a.limbs[i] - b.limbs[i]; });
}

template <class M, std::size_t A>
STERNMUL_INLINE auto operator-(const Bounded<M, A>& a) {
  return limb_by_limb<Bounded<M, A>>([&](std::size_t i) { return Lanes{0} - a.limbs[i]; });
}

template <std::size_t K, class M, std::size_t A>
STERNMUL_INLINE auto times(const Bounded<M, A>& a) {
  if constexpr (K == 1) {
    return a;
  } else {
    return a + times<K - 1>(a);
  }
}

template <Limb K, class M>
STERNMUL_INLINE Bounded<M, 2> scaled(const Bounded<M, 2>& a) {
  return {Radix29<M>::template scaled<K>(a.limbs)};
}

template <class M, std::size_t A>
requires(A > 1) STERNMUL_INLINE Bounded<M, A> select(LaneMask mask, const Bounded<M, A>& a,
                                                     const Bounded<M, A>& b) {
  return limb_by_limb<Bounded<M, A>>(
      [&](std::size_t i) { return select(mask, a.limbs[i], b.limbs[i]); });
}

/// The multiplier would reduce a longer sum each time.
template <class M, std::size_t A>
requires(A > 2) STERNMUL_INLINE Field29<M> as_operand(const Bounded<M, A>& a) { return a; }

/// Adds p to an odd value. Each limb then hands its lowest bit to the one below.
template <class M, std::size_t A>
STERNMUL_INLINE auto half(const Bounded<M, A>& a) {
  using R = Radix29<M>;
  auto even = a.limbs;
  R::add_multiple(even, even[0] & Lanes{1});
  return limb_by_limb<Bounded<M, A / 2 + 2>>([&](std::size_t i) {
    const Lanes halved = shift_half_right(even[i], 1);
    return i + 1 == R::size ? halved : halved + ((even[i + 1] & Lanes{1}) << (R::radix - 1));
  });
}

template <class M, std::size_t A, std::size_t B>
STERNMUL_INLINE Field29<M> operator*(const Bounded<M, A>& a, const Bounded<M, B>& b) {
  if constexpr (A * B <= Radix29<M>::max_weight) {
    return Field29<M>::template call<Radix29<M>::multiply>(a.limbs, b.limbs);
  } else if constexpr (A >= B) {
    return Field29<M>(a) * b;
  } else {
    return a * Field29<M>(b);
  }
}

template <class M, std::size_t A>
STERNMUL_INLINE Field29<M> square(const Bounded<M, A>& a) {
  if constexpr (A * A <= Radix29<M>::max_weight && 2 * A <= Radix29<M>::max_bound) {
    return Field29<M>::template call<Radix29<M>::square>(a.limbs);
  } else {
    return square(Field29<M>(a));
  }
}

/// Whether two products share a reduction. For long ones, that much more code would overflow the
/// cache of decoded instructions.
template <class M, std::size_t Weight>
inline constexpr bool fuses = Radix29<M>::size <= 9 && Weight <= Radix29<M>::max_weight;

template <class M, std::size_t A, std::size_t B, std::size_t C, std::size_t D>
STERNMUL_INLINE Field29<M> mul_sub(const Bounded<M, A>& a, const Bounded<M, B>& b,
                                   const Bounded<M, C>& c, const Bounded<M, D>& d) {
  if constexpr (fuses<M, A * B + C * D>) {
    return Field29<M>::template call<Radix29<M>::mul_sub>(a.limbs, b.limbs, c.limbs, d.limbs);
  } else {
    return a * b - c * d;
  }
}

template <class M, std::size_t A, std::size_t B, std::size_t C>
STERNMUL_INLINE Field29<M> mul_sub_square(const Bounded<M, A>& a, const Bounded<M, B>& b,
                                          const Bounded<M, C>& c) {
  if constexpr (fuses<M, A * B + C * C> && 2 * C <= Radix29<M>::max_bound) {
    return Field29<M>::template call<Radix29<M>::mul_sub_square>(a.limbs, b.limbs, c.limbs);
  } else {
    return a * b - square(c);
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
