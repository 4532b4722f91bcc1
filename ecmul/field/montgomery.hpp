// Montgomery form for any odd prime, in plain C++.
#pragma once

#include <cstddef>

#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Holds x as x R mod p, below p, where R = 2^(64 N).
template <class M>
struct Montgomery {
  using Modulus = M;
  static constexpr std::size_t n = M::value.size();
  using Limbs = Natural<n>;
  static constexpr Limbs p = M::value;
  static constexpr Limbs r_squared = shift_left_mod(Limbs{1}, 2 * n * limb_bits, p);
  static constexpr Limb minus_inverse = 0 - word_inverse(p[0]);

  static constexpr Limbs constant(const Limbs& value) {
    return shift_left_mod(value, n * limb_bits, p);
  }
  static Limbs from_natural(const Limbs& value) { return mul(r_squared, value); }
  static Limbs to_natural(const Limbs& a) { return mul(a, Limbs{1}); }
  static Mask is_zero(const Limbs& a) { return STERNMUL_ISA::is_zero(a); }

  static Limbs reduce_once(const Limbs& a, Limb top) {
    Limbs difference;
    const Limb borrow = sub_borrow(difference, a, p);
    return select(Mask::from_bit(borrow & ~top), a, difference);
  }
  static Limbs add(const Limbs& a, const Limbs& b) {
    Limbs sum;
    const Limb carry = add_carry(sum, a, b);
    return reduce_once(sum, carry);
  }
  static Limbs sub(const Limbs& a, const Limbs& b) {
    Limbs out;
    const Mask negative = Mask::from_bit(sub_borrow(out, a, b));
    add_carry(out, out, select(negative, p, Limbs{}));
    return out;
  }
  static Limbs half(const Limbs& a) {
    Limbs sum;
    const Limb carry = add_carry(sum, a, select(Mask::from_bit(a[0] & 1), p, Limbs{}));
    sum = shift_right(sum, 1);
    sum[n - 1] |= carry << (limb_bits - 1);
    return sum;
  }
  [[gnu::noinline]] static Limbs mul(const Limbs& a, const Limbs& b) {
    Natural<2 * n> t = mul_wide(a, b);
    Limb top = 0;
    for (std::size_t i = 0; i < n; ++i) {
      const Limb q = t[i] * minus_inverse;
      Limb carry = 0;
      for (std::size_t j = 0; j < n; ++j) {
        const Wide sum = Wide{q} * p[j] + t[i + j] + carry;
        t[i + j] = low(sum);
        carry = high(sum);
      }
      const Wide sum = Wide{t[i + n]} + carry + top;
      t[i + n] = low(sum);
      top = high(sum);
    }
    return reduce_once(resize<n>(shift_right(t, n * limb_bits)), top);
  }
  static Limbs square(const Limbs& a) { return mul(a, a); }
};

}  // namespace sternmul::detail::STERNMUL_ISA
