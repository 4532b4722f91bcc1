// Groups of prime order on Weierstrass curves, in Jacobian coordinates.
#pragma once

#include "field/compound.hpp"
#include "group/endomorphism.hpp"
#include "group/equation.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C, Field F>
struct Jacobian {
  using Curve = C;
  using Coordinate = F;
  using Word = typename F::Word;
  using Index = Word;
  using Mask = typename F::Mask;
  using Scratch = F;
  static constexpr bool table_inverts = true;

  /// (x / z^2, y / z^3), or infinity where z is zero.
  struct Element {
    F x, y, z;
  };

  /// An affine point of `Equation<C>`.
  struct Addend {
    F x, y;
  };

  static Element identity() { return {}; }
  static Element lift(const Addend& p) { return {p.x, p.y, unit<F>}; }

  static Addend addend(const Affine<F>& p) {
    const Affine<F> image = Equation<C>::enter(p);
    return {image.x, image.y};
  }

  static Fraction<F> fraction(const Element& p) {
    return Equation<C>::leave(Fraction<F>{product(p.x, p.z), p.y, product(p.z, p.z, p.z)});
  }

  static Addend negated(const Addend& p) { return {p.x, -p.y}; }
  static Element negated(const Element& p) { return {p.x, -p.y, p.z}; }
  static void negate_where(Mask mask, Addend& p) { p.y = select(mask, F(-p.y), p.y); }
  static void clear_where(Mask mask, Element& p) { p.z = select(mask, F{}, p.z); }

  static Addend endomorphism(const Addend& p) {
    const Affine<F> image = endomorphism_of<C>(p.x, p.y);
    return {image.x, image.y};
  }

  static Element endomorphism(const Element& p) {
    const Affine<F> image = endomorphism_of<C>(p.x, p.y);
    return {image.x, image.y, frobenius(p.z)};
  }

  /// The tangent's slope, times y.
  static F tangent_rise(const Addend& p) {
    static constexpr F a = F::constant(Equation<C>::a);
    const F xx = product(p.x, p.x);
    return xx + half(F(xx + a));
  }

  /// 4M + 4S for a = -3, 3M + 4S for a = 0. The usual formulas, scaled by 1/2.
  [[gnu::noinline]] static void twice(Element& p) {
    // Here and below, a product that is free to start stands between each product and its use.
    const auto first_square = square(Equation<C>::a_is_zero ? p.x : p.z);
    const auto y_squared = square(p.y);
    const auto tangent = half_tangent(p, first_square);
    const F yy = y_squared;
    const auto xyy = p.x * yy;
    const auto& slope = as_operand(tangent);
    const auto slope_squared = square(slope);
    const auto z = p.y * p.z;
    p.x = less_twice(slope_squared, xyy);
    p.z = z;
    p.y = mul_sub_square(slope, xyy - p.x, yy);
  }

  /// 8M + 3S. Where the formula fails z becomes zero, and so does x if the points were equal.
  [[gnu::noinline]] static void add_distinct(Element& p, const Addend& q) {
    const auto z_squared = square(p.z);
    const auto yz = q.y * p.z;
    const F zz = z_squared;
    const auto x = q.x * zz;
    const auto y = yz * zz;
    follow_chord(p, as_operand(x - p.x), as_operand(y - p.y));
  }

  /// 12M + 4S, by bringing p to the denominator of both.
  [[gnu::noinline]] static void add_distinct(Element& p, const Element& q) {
    const F p_zz = product(p.z, p.z);
    const F q_zz = product(q.z, q.z);
    const F p_yz = product(p.y, q.z);
    const F q_yz = product(q.y, p.z);
    p.x = product(p.x, q_zz);
    p.y = product(p_yz, q_zz);
    p.z = product(p.z, q.z);
    follow_chord(p, as_operand(product(q.x, p_zz) - p.x), as_operand(product(q_yz, p_zz) - p.y));
  }

  static void add(Element& p, const Addend& q, Timing timing) {
    const Mask was_infinite = is_zero(p.z);
    add_distinct(p, q);
    if (needed<Word>(is_zero(p.z), timing)) repair(p, lift(q), was_infinite, timing);
  }

  /// `q` is not `p` itself.
  [[gnu::noinline]] static void add(Element& p, const Element& q, Timing timing) {
    const Element before = p;
    add_distinct(p, q);
    if (!needed<Word>(is_zero(p.z), timing)) return;
    repair(p, q, is_zero(before.z), timing);
    assign_where<Word>(is_zero(q.z), p, before);
  }

  /// table[i] = (2 i + 1) p, by Meloni's co-Z additions and one inversion: 9M + 3S an entry.
  /// The order must exceed twice the table's length, plus one.
  [[gnu::noinline]] static void odd_multiples(const Addend& p, std::span<Addend> table,
                                              Scratch* ratios, Timing timing) {
    table[0] = p;
    if (table.size() == 1) return;

    // `step` is 2 p, always over the same z as the latest entry.
    Element step = lift(p);
    twice(step);
    Addend latest = rescaled(p, step.z);
    for (std::size_t i = 1; i < table.size(); ++i) {
      const F run = latest.x - step.x;
      const F rise = latest.y - step.y;
      const F run_squared = product(run, run);
      const F far = product(latest.x, run_squared);
      step.x = product(step.x, run_squared);
      step.y = product<F>(step.y, far - step.x);
      step.z = product(step.z, run);
      latest.x = product(rise, rise) - step.x - far;
      latest.y = product<F>(rise, step.x - latest.x) - step.y;
      table[i] = latest;
      ratios[i] = run;
    }
    F scale = inverse(step.z, timing);
    for (std::size_t i = table.size(); i-- > 1;) {
      table[i] = rescaled(table[i], scale);
      scale = product(scale, ratios[i]);
    }
  }

 private:
  using Factor = std::remove_cvref_t<decltype(as_operand(F{} - F{}))>;

  /// (3 x^2 + a z^4) / 2, from x^2 if a is zero and else from z^2.
  template <class Square>
  STERNMUL_INLINE static auto half_tangent(const Element& p, const Square& squared) {
    if constexpr (Equation<C>::a_is_zero) {
      return three_halves(squared);
    } else if constexpr (Equation<C>::a_is_minus_three) {
      return three_halves(difference_of_squares(p.x, squared));
    } else {
      static constexpr F a = F::constant(Equation<C>::a);
      const F xx = product(p.x, p.x);
      return xx + half(F(xx + product<F>(squared, squared, a)));
    }
  }

  /// Adds to p the point that lies `run` and `rise` from it over the same z: 5M + 2S.
  [[gnu::noinline]] static void follow_chord(Element& p, const Factor& run, const Factor& rise) {
    const auto squared = square(run);
    const auto rise_squared = square(rise);
    const F run_squared = squared;
    const auto run_cubed = run * run_squared;
    const auto scaled_x = p.x * run_squared;
    const auto z = p.z * run;
    p.x = less_twice(rise_squared - run_cubed, scaled_x);
    p.z = z;
    p.y = mul_sub(rise, scaled_x - p.x, p.y, run_cubed);
  }

  static Addend rescaled(const Addend& p, const F& z) {
    const F zz = product(z, z);
    return {product(p.x, zz), product(product(p.y, z), zz)};
  }

  /// Mends a failed sum with q. Opposite points need nothing: z = 0 is their sum.
  [[gnu::noinline]] static void repair(Element& sum, const Element& q, Mask was_infinite,
                                       Timing timing) {
    const Mask was_equal = is_zero(sum.z) & is_zero(sum.x);
    if (needed<Word>(was_equal & ~was_infinite, timing)) {
      Element doubled = q;
      twice(doubled);
      assign_where<Word>(was_equal, sum, doubled);
    }
    assign_where<Word>(was_infinite, sum, q);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
