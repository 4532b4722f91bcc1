// Twisted Edwards curves with a = -1, in the extended coordinates of Hisil, Wong, Carter and Dawson
// (2008). With d not a square the formulas are complete.
#pragma once

#include "group/field_helpers.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C, Field F>
struct Edwards {
  using Curve = C;
  using Coordinate = F;
  using Word = typename F::Word;
  using Index = Word;
  using Mask = typename F::Mask;
  using Scratch = F;
  static constexpr bool table_inverts = true;

  /// (x / z, y / z). The factors e and h of t = x y / z are multiplied only if an addition follows.
  struct Element {
    F x, y, z;
    Sum<F, 3> e;
    Sum<F, 2> h;
  };

  /// Half of y + x, of y - x and of 2 d x y, for an affine point. Halving saves doubling z.
  struct Addend {
    F sum, difference, dxy;
  };

  static Element identity() { return {F{}, unit<F>, unit<F>, F{}, F{}}; }

  static Element lift(const Addend& p) {
    const F x = p.sum - p.difference;
    const F y = p.sum + p.difference;
    return {x, y, unit<F>, x, y};
  }

  [[gnu::noinline]] static Addend addend(const Affine<F>& p) {
    const F sum = half(F(p.y + p.x));
    return {sum, sum - p.x, product(p.x, p.y, d)};
  }

  static Fraction<F> fraction(const Element& p) { return {p.x, p.y, p.z}; }

  static Addend negated(const Addend& p) { return {p.difference, p.sum, -p.dxy}; }
  static Element negated(const Element& p) { return {-p.x, p.y, p.z, -p.e, p.h}; }

  static void negate_where(Mask mask, Addend& p) {
    F sum = select(mask, p.difference, p.sum);
    p.difference = select(mask, p.sum, p.difference);
    p.sum = sum;
    p.dxy = select(mask, F(-p.dxy), p.dxy);
  }

  /// 3M + 4S. This and the addition end in the point (e / g, h / f).
  [[gnu::noinline]] static void twice(Element& p) {
    const auto yy = square(p.y);
    const auto xx = square(p.x);
    const auto sum = as_operand(p.x + p.y);
    const auto zz = square(p.z);
    const auto h = xx + yy;
    const auto difference = yy - xx;
    const Sum<F, 2> g = difference;
    p.h = h;
    const auto sum_squared = square(sum);
    const Sum<F, 4> f = times<2>(zz) - difference;
    const auto y = g * p.h;
    p.e = sum_squared - h;
    const auto z = f * g;
    p.y = y;
    const auto x = p.e * f;
    p.z = z;
    p.x = x;
  }

  /// 7M.
  [[gnu::noinline]] static void add_distinct(Element& p, const Addend& q) {
    const auto product_t = p.e * p.h;
    const auto a = (p.y - p.x) * q.difference;
    const F t = product_t;
    const auto b = (p.y + p.x) * q.sum;
    const auto c = t * q.dxy;
    p.e = b - a;
    p.h = b + a;
    const Sum<F, 2> g = p.z + c;
    const Sum<F, 2> f = p.z - c;
    const auto y = g * p.h;
    const auto x = p.e * f;
    p.y = y;
    const auto z = f * g;
    p.x = x;
    p.z = z;
  }

  /// 10M.
  [[gnu::noinline]] static void add_distinct(Element& p, const Element& q) {
    add_numerators(p, numerators(q), q.z);
  }

  template <class Term>
  static void add(Element& p, const Term& q, Timing /*timing*/) {
    add_distinct(p, q);
  }

  /// table[i] = (2 i + 1) p, with one inversion.
  [[gnu::noinline]] static void odd_multiples(const Addend& p, std::span<Addend> table,
                                              Scratch* earlier, Timing timing) {
    table[0] = p;
    if (table.size() == 1) return;

    // Until the inversion an entry holds x, y and z, and `earlier` the product of the z before it.
    Element step = lift(p);
    twice(step);
    const Addend step_numerators = numerators(step);
    Element latest = lift(p);
    F running = unit<F>;
    for (std::size_t i = 1; i < table.size(); ++i) {
      add_numerators(latest, step_numerators, step.z);
      table[i] = {latest.x, latest.y, latest.z};
      earlier[i] = running;
      running = product(running, latest.z);
    }
    // The inverse is halved, and so is each x and y.
    static constexpr F four_d = F::constant(shift_left_mod(C::d, 2, C::p));
    running = half(inverse(running, timing));
    for (std::size_t i = table.size(); i-- > 1;) {
      const F scale = product(running, earlier[i]);
      running = product(running, table[i].dxy);
      const F x = product(table[i].sum, scale);
      const F y = product(table[i].difference, scale);
      table[i] = {y + x, y - x, product(x, y, four_d)};
    }
  }

 private:
  static constexpr F d = F::constant(C::d);

  /// The addend for q, times its z.
  [[gnu::noinline]] static Addend numerators(const Element& q) {
    const F sum = half(F(q.y + q.x));
    return {sum, sum - q.x, product<F>(q.e * q.h, d)};
  }

  /// 8M, by scaling both points to a common z.
  static void add_numerators(Element& p, const Addend& q, const F& z) {
    p.z = product(p.z, z);
    add_distinct(p, q);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
