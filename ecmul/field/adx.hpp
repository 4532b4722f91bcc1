// The fields of the MULX/ADX back end.
#pragma once

#include "field/portable.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class M>
using AdxField = PortableField<M>;

}  // namespace sternmul::detail::STERNMUL_ISA
