// The protocols that a curve has at run time. A new one joins here.
#pragma once

#include "any_curve/ecdh_of.hpp"
#include "any_curve/ecdsa_of.hpp"

namespace sternmul::detail {

template <class Protocol>
inline constexpr Protocol protocol_instance;

/// Null unless curve C meets the constraint on `ProtocolOf`.
template <template <class> class ProtocolOf, class C>
constexpr const AnyProtocol* protocol_on() {
  if constexpr (requires { typename ProtocolOf<C>; }) return &protocol_instance<ProtocolOf<C>>;
  return nullptr;
}

template <Curve C>
inline constexpr std::array protocols_of{
    protocol_on<EcdhOf, C>(),
    protocol_on<EcdsaOf, C>(),
};

}  // namespace sternmul::detail
