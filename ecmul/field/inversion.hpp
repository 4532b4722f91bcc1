// Modular inversion.
#pragma once

#include "field/montgomery.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The inverse of a canonical residue. Zero gives zero.
template <class M>
Natural<M::value.size()> invert_mod(const Natural<M::value.size()>& a) {
  using Form = Montgomery<M>;
  typename Form::Limbs exponent;
  sub_borrow(exponent, M::value, {2});
  const auto base = Form::from_natural(a);
  auto result = base;
  for (std::size_t bit = bit_length(exponent) - 1; bit-- > 0;) {
    result = Form::square(result);
    if ((word_at(exponent, bit) & 1) != 0) result = Form::mul(result, base);
  }
  return Form::to_natural(result);
}

template <class M>
Natural<M::value.size()> invert_mod_vartime(const Natural<M::value.size()>& a) {
  return invert_mod<M>(a);
}

}  // namespace sternmul::detail::STERNMUL_ISA
