// The fields of the portable back end.
#pragma once

#include "field/element.hpp"
#include "field/montgomery.hpp"
#include "field/plain_chains.hpp"
#include "field/pseudo_mersenne.hpp"
#include "field/unsaturated.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class M>
constexpr auto portable_form() {
  if constexpr (FitsUnsaturated<M>) {
    return Unsaturated<M>{};
  } else if constexpr (PseudoMersenne256<M>) {
    return PseudoMersenne<M, PlainChains>{};
  } else {
    return Montgomery<M, PlainChains>{};
  }
}

/// The integers modulo the odd prime `M::value`, in plain C++.
template <class M>
using PortableField = Element<decltype(portable_form<M>())>;

}  // namespace sternmul::detail::STERNMUL_ISA
