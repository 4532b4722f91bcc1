// A field is keyed by its prime, so the curves over one prime share its code.
#pragma once

#include <sternmul/ecmul/detail/natural.hpp>

namespace sternmul::detail::STERNMUL_ISA {

template <std::size_t N, Natural<N> Prime>
struct Modulus {
  static constexpr Natural<N> value = Prime;
};

template <class C>
using PrimeOf = Modulus<C::p.size(), C::p>;

template <class C>
using OrderOf = Modulus<C::n.size(), C::n>;

}  // namespace sternmul::detail::STERNMUL_ISA
