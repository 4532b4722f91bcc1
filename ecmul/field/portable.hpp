// The fields of the portable back end.
#pragma once

#include "field/element.hpp"
#include "field/montgomery.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class M>
using PortableField = Element<Montgomery<M>>;

}  // namespace sternmul::detail::STERNMUL_ISA
