// A curve's type as a `Subject`. It is slow to compile.
#pragma once

#include <sternmul/ecmul/pairing_group.hpp>

#include "support/calls/bip340_call.hpp"
#include "support/calls/curve25519_call.hpp"
#include "support/calls/typed_call.hpp"

namespace sternmul::test {

inline mpz_class from_limbs(std::span<const Limb> limbs) {
  mpz_class value;
  mpz_import(value.get_mpz_t(), limbs.size(), -1, sizeof(Limb), 0, 0, limbs.data());
  return value;
}

template <Curve C>
const Subject& subject_of() {
  constexpr bool compresses = [] {
    if constexpr (PairingGroup<C>) return C::family == PairingFamily::bls12;
    return Weierstrass<C>;
  }();
  static const Subject subject{
      std::string(curve_name<C>),
      C::form,
      from_limbs(C::p),
      from_limbs(C::n),
      C::cofactor,
      field_bytes<C>,
      coordinate_bytes<C>,
      order_bytes<C>,
      single_stack_bytes<C>,
      batch_stack_bytes<C>,
      compresses,
      [] { return detail::kernels<C>().backend; },
      [](const Route& route, const Items& items) {
        if constexpr (std::same_as<C, Edwards25519>) {
          if (reads(route.op, Reads::key_bytes))
            return std::unique_ptr<Call>(new Curve25519Call(route, items));
        }
        if constexpr (std::same_as<C, Secp256k1>) {
          if (route.op == Op::bip340_verify)
            return std::unique_ptr<Call>(new Bip340Call(subject_of<C>(), route, items));
        }
        return std::unique_ptr<Call>(new TypedCall<C>(subject_of<C>(), route, items));
      },
      []([[maybe_unused]] std::size_t points) {
        if constexpr (detail::ShortWeierstrass<C>) return PreparedBases<C>::least_bytes(points);
        return std::size_t{0};
      }};
  return subject;
}

}  // namespace sternmul::test
