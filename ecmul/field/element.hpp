// An element of a prime field: operators over a representation.
#pragma once

#include <cstddef>

#include "field/inversion.hpp"
#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `Form` says how a residue is held in `Form::Limbs`, and has the arithmetic on them. All-zero
/// limbs are zero, and every result is a valid argument. All but `invert_vartime` is constant time.
template <class Form>
struct Element {
  using Modulus = typename Form::Modulus;
  using Mask = STERNMUL_ISA::Mask;
  using Word = Limb;
  using Value = Natural<Modulus::value.size()>;
  static constexpr std::size_t lanes = 1;

  typename Form::Limbs limbs;

  static consteval Element constant(Value value) { return {Form::constant(value)}; }

  /// Takes any value, and reduces it.
  static Element from_natural(const Value& value) { return {Form::from_natural(value)}; }

  /// The least non-negative residue.
  Value to_natural() const { return Form::to_natural(limbs); }

  STERNMUL_INLINE friend Element operator+(const Element& a, const Element& b) {
    return {Form::add(a.limbs, b.limbs)};
  }
  STERNMUL_INLINE friend Element operator-(const Element& a, const Element& b) {
    return {Form::sub(a.limbs, b.limbs)};
  }
  STERNMUL_INLINE friend Element operator-(const Element& a) { return Element{} - a; }
  STERNMUL_INLINE friend Element operator*(const Element& a, const Element& b) {
    return {Form::mul(a.limbs, b.limbs)};
  }
  STERNMUL_INLINE friend Element square(const Element& a) { return {Form::square(a.limbs)}; }
  STERNMUL_INLINE friend Element half(const Element& a) { return {Form::half(a.limbs)}; }

  STERNMUL_INLINE friend Element select(Mask mask, const Element& if_set, const Element& if_clear) {
    return {select(mask, if_set.limbs, if_clear.limbs)};
  }
  STERNMUL_INLINE friend Mask is_zero(const Element& a) { return Form::is_zero(a.limbs); }

  /// Zero gives zero.
  friend Element invert(const Element& a) {
    return from_natural(invert_mod<Modulus>(a.to_natural()));
  }
  friend Element invert_vartime(const Element& a) {
    return from_natural(invert_mod_vartime<Modulus>(a.to_natural()));
  }
};

template <unsigned K, class Form>
requires(K == 2 || K == 3 || K == 4 ||
         K == 8) STERNMUL_INLINE Element<Form> times(const Element<Form>& a) {
  if constexpr (requires { Form::template times<K>(a.limbs); }) {
    return {Form::template times<K>(a.limbs)};
  } else if constexpr (K == 2) {
    return a + a;
  } else if constexpr (K == 3) {
    return a + a + a;
  } else {
    return times<2>(times<K / 2>(a));
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
