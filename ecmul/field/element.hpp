// An element of a prime field: operators over a representation.
#pragma once

#include <cstddef>

#include "field/inversion.hpp"
#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `Representation` says how a residue is held in `Representation::Limbs`, and has the arithmetic
/// on them. All-zero limbs are zero, and every result is a valid argument. All but `invert_vartime`
/// is constant time.
template <class Representation>
struct Element {
  using Modulus = typename Representation::Modulus;
  using Mask = STERNMUL_ISA::Mask;
  using Word = Limb;
  using Value = Natural<Modulus::value.size()>;
  static constexpr std::size_t lanes = 1;

  typename Representation::Limbs limbs;

  /// Limb by limb, for the reason given at `slice`. Unlike `load`, this keeps GCC from building the
  /// limbs in the memory of the caller's variable.
  STERNMUL_INLINE static Element of(const typename Representation::Limbs& source) {
    Element out;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < source.size(); ++i) out.limbs[i] = opaque(source[i]);
    return out;
  }

  static consteval Element constant(Value value) { return {Representation::constant(value)}; }

  /// Takes any value, and reduces it.
  static Element from_natural(const Value& value) { return {Representation::from_natural(value)}; }

  /// The least non-negative residue.
  Value to_natural() const { return Representation::to_natural(limbs); }

  STERNMUL_INLINE friend Element operator+(const Element& a, const Element& b) {
    return of(Representation::add(a.limbs, b.limbs));
  }
  STERNMUL_INLINE friend Element operator-(const Element& a, const Element& b) {
    return of(Representation::sub(a.limbs, b.limbs));
  }
  STERNMUL_INLINE friend Element operator-(const Element& a) { return Element{} - a; }
  STERNMUL_INLINE friend Element operator*(const Element& a, const Element& b) {
    return product<Representation::mul>(a, b);
  }
  STERNMUL_INLINE friend Element square(const Element& a) {
    return product<Representation::square>(a);
  }
  STERNMUL_INLINE friend Element half(const Element& a) {
    return of(Representation::half(a.limbs));
  }

  /// a^(2^count). Each square waits for the last, so none goes through memory to a call.
  [[gnu::noinline]] friend Element square_repeatedly(const Element& a, std::size_t count) {
    auto limbs = load(a.limbs);
    for (; count > 0; --count) limbs = load(Representation::square(limbs));
    return of(limbs);
  }

  /// a b - c d, a b + c d and a b - c^2, with one reduction where the representation gains by it.
  STERNMUL_INLINE friend Element mul_sub(const Element& a, const Element& b, const Element& c,
                                         const Element& d) {
    if constexpr (requires { Representation::mul_sub(a.limbs, b.limbs, c.limbs, d.limbs); }) {
      return product<Representation::mul_sub>(a, b, c, d);
    } else {
      const Element cd = c * d;
      return a * b - cd;
    }
  }
  STERNMUL_INLINE friend Element mul_add(const Element& a, const Element& b, const Element& c,
                                         const Element& d) {
    if constexpr (requires { Representation::mul_add(a.limbs, b.limbs, c.limbs, d.limbs); }) {
      return product<Representation::mul_add>(a, b, c, d);
    } else {
      return mul_sub(a, b, c, -d);
    }
  }
  STERNMUL_INLINE friend Element mul_sub_square(const Element& a, const Element& b,
                                                const Element& c) {
    if constexpr (requires { Representation::mul_sub_square(a.limbs, b.limbs, c.limbs); }) {
      return product<Representation::mul_sub_square>(a, b, c);
    } else {
      const Element cc = square(c);
      return a * b - cc;
    }
  }

  STERNMUL_INLINE friend Element select(Mask mask, const Element& if_set, const Element& if_clear) {
    return of(select(mask, if_set.limbs, if_clear.limbs));
  }
  /// -a where the mask is set, and else a.
  STERNMUL_INLINE friend Element signed_by(Mask negative, const Element& a) {
    return select(negative, -a, a);
  }
  STERNMUL_INLINE friend Mask is_zero(const Element& a) { return Representation::is_zero(a.limbs); }

  /// Zero gives zero.
  friend Element invert(const Element& a) {
    return from_natural(invert_mod<Modulus>(a.to_natural()));
  }
  friend Element invert_vartime(const Element& a) {
    return from_natural(invert_mod_vartime<Modulus>(a.to_natural()));
  }

 private:
  template <auto Function, class... Elements>
  STERNMUL_INLINE static Element product(const Elements&... factors) {
    if constexpr (Representation::inline_products) {
      return of(Function(factors.limbs...));
    } else {
      return {out_of_line<Function>(factors.limbs...)};
    }
  }
};

/// K a, for K below 2^20 and a prime that is close to a power of two.
template <Limb K, class Representation>
STERNMUL_INLINE Element<Representation> scaled(const Element<Representation>& a) {
  static_assert(K >> 20 == 0);
  return Element<Representation>::of(Representation::template times<K>(a.limbs));
}

template <unsigned K, class Representation>
STERNMUL_INLINE Element<Representation> times(const Element<Representation>& a) {
  static_assert(K == 2 || K == 3 || K == 4 || K == 8);
  if constexpr (requires { Representation::template times<K>(a.limbs); }) {
    return Element<Representation>::of(Representation::template times<K>(a.limbs));
  } else if constexpr (K == 2) {
    return a + a;
  } else if constexpr (K == 3) {
    return a + a + a;
  } else {
    return times<2>(times<K / 2>(a));
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
