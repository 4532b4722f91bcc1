// Modular inversion by divsteps (Bernstein and Yang, "Fast constant-time gcd computation and
// modular inversion").
#pragma once

#include <array>
#include <cstddef>
#include <new>

#include "field/divsteps.hpp"
#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// From 0 <= g <= f <= 2^bits, g is zero after n divsteps if 9437 bits + 1 <= 4096 n. This is the
/// theorem DIVSTEP_ENDTOEND_BITS_SIMPLE of the HOL Light library.
constexpr std::size_t divstep_bound(std::size_t bits) { return 9437 * bits / 4096 + 1; }

/// Runs divsteps on (f, g) = (p, a), keeping f = d a and g = e a modulo p, with d and e in
/// (-2 p, p). When g reaches zero, f is 1 or -1, or else a is zero and so is d.
template <std::size_t N, std::size_t Count>
class DivstepInverter {
 public:
  /// In radix 2^60. The top digit has the sign, and the others are not negative.
  using Digits = std::array<SignedLimb, Count>;

  [[gnu::noinline]] static Natural<N> invert(const Natural<N>& a, const Natural<N>& p,
                                             Limb p_inverse, std::size_t steps) {
    DivstepInverter state(a, p, p_inverse);
    // No batch needs d and e, so their update runs a batch late, beside the next one's divsteps.
    std::array<Transition, 2> batches;
    std::size_t count = 0;
    for (std::size_t done = 0; done < steps; done += batch_steps, ++count) {
      new (&batches[count % 2]) Transition(divstep_batch(state.eta_, as_unsigned(state.f_[0]),
                                                         as_unsigned(state.g_[0]), steps - done));
      if (count > 0) state.update_factors(batches[(count - 1) % 2]);
      state.update_remainders(batches[count % 2]);
    }
    state.update_factors(batches[(count - 1) % 2]);
    return state.inverse();
  }

  [[gnu::noinline]] static Natural<N> invert_vartime(const Natural<N>& a, const Natural<N>& p,
                                                     Limb p_inverse) {
    DivstepInverter state(a, p, p_inverse);
    while (state.g_[0] != 0 || state.g_ != Digits{}) {
      const Transition batch =
          divstep_batch_vartime(state.eta_, as_unsigned(state.f_[0]), as_unsigned(state.g_[0]));
      state.update_remainders(batch);
      state.update_factors(batch);
    }
    return state.inverse();
  }

 private:
  __extension__ using SignedDoubleLimb = __int128;
  static constexpr Limb digit_mask = low_bits(batch_steps);

  DivstepInverter(const Natural<N>& a, const Natural<N>& p, Limb p_inverse)
      : p_(split(p)), f_(p_), g_(split(a)), p_inverse_(p_inverse) {}

  static Digits split(const Natural<N>& a) {
    Digits digits;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Count; ++i)
      digits[i] = as_signed(word_at(a, i * batch_steps) & digit_mask);
    return digits;
  }

  /// (x, y) = (t (x, y) + (mx, my) p) / 2^60, which must be whole.
  STERNMUL_INLINE void transform(Digits& x, Digits& y, const Transition& t, Limb mx,
                                 Limb my) const {
    const auto product = [](Limb a, SignedLimb b) { return SignedDoubleLimb{as_signed(a)} * b; };
    SignedDoubleLimb next_x = 0, next_y = 0;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      next_x += product(t.u, x[i]) + product(t.v, y[i]) + product(mx, p_[i]);
      next_y += product(t.q, x[i]) + product(t.r, y[i]) + product(my, p_[i]);
      if (i > 0) {
        x[i - 1] = as_signed(static_cast<Limb>(next_x) & digit_mask);
        y[i - 1] = as_signed(static_cast<Limb>(next_y) & digit_mask);
      }
      next_x = as_signed(middle(static_cast<DoubleLimb>(next_x), batch_steps));
      next_y = as_signed(middle(static_cast<DoubleLimb>(next_y), batch_steps));
    }
    x.back() = static_cast<SignedLimb>(next_x);
    y.back() = static_cast<SignedLimb>(next_y);
  }

  /// The multiple of p to add to u d + v e. Adding p to a negative d or e puts the sum within
  /// 2^60 p of zero, and less than 2^60 p is then taken off to make it divisible.
  STERNMUL_INLINE Limb correction(Limb u, Limb v) const {
    const Limb m = (u & sign_of(d_)) + (v & sign_of(e_));
    return m - ((p_inverse_ * (u * as_unsigned(d_[0]) + v * as_unsigned(e_[0])) + m) & digit_mask);
  }

  [[gnu::noinline]] void update_remainders(const Transition& __restrict t) {
    transform(f_, g_, t, 0, 0);
  }

  [[gnu::noinline]] void update_factors(const Transition& __restrict t) {
    transform(d_, e_, t, correction(t.u, t.v), correction(t.q, t.r));
  }

  static Limb sign_of(const Digits& x) { return sign_word(as_unsigned(x.back())); }

  /// Adds p to a negative d, and then multiplies d by `sign`, which is 1 or -1.
  void lift(SignedLimb sign) {
    const SignedLimb negative = as_signed(sign_of(d_));
    SignedLimb carry = 0;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      carry = (carry >> batch_steps) + (d_[i] + (p_[i] & negative)) * sign;
      d_[i] = i + 1 < Count ? carry & as_signed(digit_mask) : carry;
    }
  }

  /// d / f mod p.
  Natural<N> inverse() {
    lift(as_signed(sign_of(f_) | 1));
    lift(1);
    return resize<N>(join_digits<N + 1, batch_steps>(d_));
  }

  Digits p_, f_, g_, d_{}, e_{1};
  Limb p_inverse_;
  Limb eta_ = 0;
};

template <class M>
using InverterFor = DivstepInverter<M::value.size(), bit_length(M::value) / batch_steps + 1>;

/// The inverse of a residue below p. Zero gives zero.
template <class M>
Natural<M::value.size()> invert_mod(const Natural<M::value.size()>& a) {
  constexpr std::size_t steps = divstep_bound(bit_length(M::value));
  return InverterFor<M>::invert(a, M::value, word_inverse(M::value[0]), steps);
}

template <class M>
Natural<M::value.size()> invert_mod_vartime(const Natural<M::value.size()>& a) {
  return InverterFor<M>::invert_vartime(a, M::value, word_inverse(M::value[0]));
}

}  // namespace sternmul::detail::STERNMUL_ISA
