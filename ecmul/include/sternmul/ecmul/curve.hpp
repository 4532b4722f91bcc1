// What a curve's parameter file holds, and the sizes that follow from it.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <string_view>

#include <sternmul/ecmul/detail/natural.hpp>

namespace sternmul {

enum class CurveForm {
  weierstrass,  ///< y^2 = x^3 + a x + b, of prime order
  edwards,      ///< y^2 - x^2 = 1 + d x^2 y^2
  ristretto,    ///< the prime-order quotient of an Edwards curve
  pairing,      ///< G1 or G2 of a pairing-friendly curve: a prime-order subgroup of y^2 = x^3 + b
};

/// The base of every parameter file.
struct CurveParameters {
  /// The usual name, then any aliases.
  using Names = std::array<std::string_view, 3>;

  /// How many residues modulo p make a coordinate: 2 on a pairing's G2.
  static constexpr std::size_t degree = 1;
  /// With a degree of 2, a coordinate is c0 + c1 u, and this is u^2.
  static constexpr int non_residue = -1;

  /// A curve may give a chain for the power that its square roots take: docs/internals/fields.md.
  static constexpr std::string_view root_chain{};

  template <std::size_t N>
  static consteval detail::Natural<N> from_hex(std::string_view text) {
    return detail::from_hex<N>(text);
  }
};

struct WeierstrassCurve : CurveParameters {
  static constexpr CurveForm form = CurveForm::weierstrass;
  static constexpr unsigned cofactor = 1;
};

/// A curve over the field of `p` elements, with a generator (`gx`, `gy`) of prime order `n`.
template <class C>
concept Curve = std::derived_from<C, CurveParameters> &&
    (C::n.size() == C::p.size() || C::form == CurveForm::pairing);

/// The curves that have ECDH and ECDSA.
template <class C>
concept Weierstrass = Curve<C> &&(C::form == CurveForm::weierstrass);

template <class C>
concept PairingGroup = Curve<C> &&(C::form == CurveForm::pairing);

template <Curve C>
inline constexpr std::string_view curve_name = C::names[0];

template <Curve C>
inline constexpr std::size_t field_bits = detail::bit_length(C::p);
template <Curve C>
inline constexpr std::size_t field_bytes = (field_bits<C> + 7) / 8;
template <Curve C>
inline constexpr std::size_t coordinate_bytes = C::degree* field_bytes<C>;
template <Curve C>
inline constexpr std::size_t order_bits = detail::bit_length(C::n);
template <Curve C>
inline constexpr std::size_t order_bytes = (order_bits<C> + 7) / 8;

/// The most stack that a call on one item uses, and that a batch or a sum uses, in bytes.
template <Curve C>
inline constexpr std::size_t single_stack_bytes = (16 + (C::degree == 1 ? 4 : 12) * C::p.size()) *
                                                  1024;
template <Curve C>
inline constexpr std::size_t batch_stack_bytes = 2 * single_stack_bytes<C>;

namespace detail {

/// The groups on a curve y^2 = x^3 + a x + b, whether or not they are the whole curve.
template <class C>
concept ShortWeierstrass = Weierstrass<C> || PairingGroup<C>;

template <class C>
inline constexpr std::size_t limb_count = C::n.size();

/// A scalar of C. Outside the pairing groups, also a coordinate.
template <class C>
using Limbs = Natural<limb_count<C>>;

template <class C>
inline constexpr std::size_t coordinate_limbs = C::degree* C::p.size();

/// Residues modulo p. On G2, c0 + c1 i has c0 in its lower limbs.
template <class C>
using CoordinateLimbs = Natural<coordinate_limbs<C>>;

/// Opens the public types to the library's own code.
struct Access;

}  // namespace detail
}  // namespace sternmul
