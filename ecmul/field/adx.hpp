// The fields of the MULX/ADX back end.
#pragma once

#include "field/adx_chains.hpp"
#include "field/adx_nist_steps.hpp"
#include "field/element.hpp"
#include "field/montgomery.hpp"
#include "field/pseudo_mersenne.hpp"
#include "field/unsaturated.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class M>
constexpr auto adx_form() {
  constexpr Natural<9> p = resize<9>(M::value);
  if constexpr (p == resize<9>(P256Step::prime)) {
    return Montgomery<M, AdxChains, P256Step>{};
  } else if constexpr (p == resize<9>(P384Step::prime)) {
    return Montgomery<M, AdxChains, P384Step>{};
  } else if constexpr (M::value.size() > 8 && FitsUnsaturated<M>) {
    return Unsaturated<M>{};  // At this length it outruns the carry chains.
  } else if constexpr (PseudoMersenne256<M>) {
    return PseudoMersenne<M, AdxChains>{};
  } else {
    return Montgomery<M, AdxChains>{};
  }
}

/// The integers modulo the odd prime `M::value`, for x86-64 processors with BMI2 and ADX.
template <class M>
using AdxField = Element<decltype(adx_form<M>())>;

}  // namespace sternmul::detail::STERNMUL_ISA
