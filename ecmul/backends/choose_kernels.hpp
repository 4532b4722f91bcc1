// Points each table of a curve at the kernels of one back end.
#pragma once

#include "kernels/large_sums.hpp"
#include "kernels/multiplication.hpp"
#include "kernels/quotient.hpp"
#include "kernels/subgroup.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Table>
void choose(const Table& table) {
  chosen_table<Table>.store(&table, std::memory_order_release);
}

/// Classes over a back end's traits, each with a table of `kernels`. One that is constrained to
/// other curves is passed over.
template <template <class> class... Protocols>
struct ProtocolList {
  template <class Traits>
  static void choose_all() {
    (choose_if_present<Traits, Protocols>(), ...);
  }

 private:
  template <class Traits, template <class> class Protocol>
  static void choose_if_present() {
    if constexpr (requires { typename Protocol<Traits>; }) choose(Protocol<Traits>::kernels);
  }
};

/// The build derives it from a `ProtocolList` for each curve, by protocol/list.cmake.
template <class C>
struct ProtocolsOf;

template <class Traits, class C = typename Traits::Curve>
void choose_kernels() {
  choose(Traits::basics());
  choose(multiplication_kernels<C>());
  if constexpr (ShortWeierstrass<C>) choose(LargeSums<Traits>::kernels);
  if constexpr (PairingGroup<C>) choose(subgroup_kernels<Traits>);
  ProtocolsOf<C>::template choose_all<Traits>();
}

}  // namespace sternmul::detail::STERNMUL_ISA
