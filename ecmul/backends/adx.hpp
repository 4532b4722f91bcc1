// The back end for MULX and ADX on one item, and AVX2 on four.
#pragma once

#include "backends/backends.hpp"
#include "backends/choose_kernels.hpp"
#include "field/adx.hpp"
#include "lanes/field29.hpp"

namespace sternmul::detail::adx {

/// Fixed-window tables stay off the lanes. In their short limbs a table is over twice the size, and
/// reading it costs more than they save.
template <class C>
struct BackendTraits : ScalarTraits<C, AdxField> {
  /// A pairing group's prime leaves room that brings one item within a tenth of four lanes.
  using VectorGroup =
      std::conditional_t<PairingGroup<C>, typename ScalarTraits<C, AdxField>::SingleGroup,
                         GroupOver<C, Field29<PrimeOf<C>>>>;

  static constexpr Backend backend = Backend::adx;
  static constexpr std::size_t buckets =
      ShortWeierstrass<C> ? ScalarTraits<C, AdxField>::least_buckets : 104;
  /// Straus's method never gains from four lanes.
  static constexpr Thresholds thresholds{
      .vector = ShortWeierstrass<C> ? 3 : 4, .straus = buckets, .buckets = buckets};
};

}  // namespace sternmul::detail::adx
