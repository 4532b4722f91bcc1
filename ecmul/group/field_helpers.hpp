// Field operations that the code around the point formulas shares.
#pragma once

#include <span>

#include "group/concepts.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <Field F>
[[gnu::noinline]] F inverse(const F& a, Timing timing) {
  return timing == Timing::constant ? invert(a) : invert_vartime(a);
}

/// Products for code that is not hot, where inlining them would only slow the compiler.
template <Field F>
[[gnu::noinline]] F product(const F& a, const F& b) {
  return a * b;
}

template <Field F, class... Rest>
F product(const F& a, const F& b, const F& c, const Rest&... rest) {
  return product(product(a, b), c, rest...);
}

template <Field F>
Affine<F> to_affine(const Fraction<F>& p, Timing timing) {
  const F scale = inverse(p.z, timing);
  return {product(p.x, scale), product(p.y, scale)};
}

/// Inverts each value with one inversion for all (Montgomery's trick). Zeros stay zero.
template <Field F>
void invert_all(std::span<F> values, F* scratch, Timing timing) {
  if (values.size() == 1) {
    values[0] = inverse(values[0], timing);
    return;
  }
  const auto nonzero = [](const F& value) { return select(is_zero(value), unit<F>, value); };
  F running = unit<F>;
  for (std::size_t i = 0; i < values.size(); ++i) {
    scratch[i] = select(is_zero(values[i]), F{}, running);
    running = product(running, nonzero(values[i]));
  }
  running = inverse(running, timing);
  for (std::size_t i = values.size(); i-- > 0;) {
    const F factor = nonzero(values[i]);
    values[i] = product(running, scratch[i]);
    running = product(running, factor);
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
