// What the point formulas ask of a field, and what the multiplication algorithms ask of a curve.
#pragma once

#include <concepts>
#include <span>

#include <sternmul/ecmul/chain.hpp>
#include <sternmul/ecmul/curve.hpp>

#include "field/moduli.hpp"
#include "group/words.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A sum that will only be multiplied, as the multiplier takes it. A field that must first carry it
/// overloads this.
template <class T>
STERNMUL_INLINE T as_operand(const T& sum) {
  return sum;
}

/// Residues modulo a prime, one in each lane of `F::Word`, in constant time. An operator may return
/// a lazier type, which converting to F completes: bind a value to F if it is used twice.
template <class F>
concept Field = requires(F a, typename F::Mask mask) {
  { F::from_natural(a.to_natural()) } -> std::same_as<F>;
  { -a + a - a* a } -> std::convertible_to<F>;
  { square(a) + half(a) + times<2>(a) } -> std::convertible_to<F>;
  { mul_sub(a, a, a, a) + mul_sub_square(a, a, a) } -> std::convertible_to<F>;
  { a* as_operand(a + a) } -> std::convertible_to<F>;
  { invert(a) + invert_vartime(a) } -> std::convertible_to<F>;
  { select(mask, a, a) } -> std::same_as<F>;
  { is_zero(a) } -> std::same_as<typename F::Mask>;
};

/// What holds a sum or difference of up to `Terms` values, to be multiplied more than once. That
/// is F, unless the field's multiplier takes such sums as they are.
template <class F, std::size_t Terms>
struct SumHolder {
  using Type = F;
};

template <class F, std::size_t Terms>
using Sum = typename SumHolder<F, Terms>::Type;

template <class F>
inline constexpr F unit = F::constant({1});

/// A point of the curve as its parameter file gives it, and never at infinity.
template <class F>
struct Affine {
  F x, y;
};

/// (x / z, y / z), or the point at infinity where z is zero.
template <class F>
struct Fraction {
  F x, y, z;
};

/// u / v.
template <class F>
struct Ratio {
  F u, v;
};

/// A curve's group law. A sum is an `Element`. An `Addend` is a point prepared for adding: it is
/// what tables hold. `add_distinct` may give a wrong result if its operands are equal, opposite or
/// at infinity; `add` is right for all operands. `odd_multiples` needs a scratch as long as its
/// table.
template <class G>
concept CurveGroup = requires(typename G::Element sum, typename G::Addend addend,
                              Affine<typename G::Coordinate> affine, typename G::Mask mask,
                              std::span<typename G::Addend> table, typename G::Scratch* scratch) {
  { G::identity() } -> std::same_as<typename G::Element>;
  { G::addend(affine) } -> std::same_as<typename G::Addend>;
  { G::lift(addend) } -> std::same_as<typename G::Element>;
  { G::fraction(sum) } -> std::same_as<Fraction<typename G::Coordinate>>;
  G::negate_where(mask, addend);
  G::twice(sum);
  G::add_distinct(sum, addend);
  G::add(sum, addend, Timing::constant);
  G::add(sum, sum, Timing::constant);
  G::odd_multiples(addend, table, scratch, Timing::constant);
};

/// Multiplies p by 2^count.
template <CurveGroup G>
void double_repeatedly(typename G::Element& p, std::size_t count) {
  for (; count > 0; --count) G::twice(p);
}

/// A curve as the public `Group` concept sees it, for chains.
template <CurveGroup G>
struct ChainGroup {
  using Element = typename G::Element;

  static Element identity() { return G::identity(); }
  static Element lift(const typename G::Addend& addend) { return G::lift(addend); }
  static void twice(Element& sum) { G::twice(sum); }

  template <class Term>
  static void add(Element& sum, const Term& term) {
    G::add(sum, term, Timing::variable);
  }

  template <class Term>
  static void subtract(Element& sum, const Term& term) {
    G::add(sum, G::negated(term), Timing::variable);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
