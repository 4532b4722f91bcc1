// Between limbs and GMP, and limbs at which carries go wrong.
#pragma once

#include <gmpxx.h>

#include <array>
#include <cstddef>
#include <random>

#include "subject.hpp"

namespace field_test {

template <std::size_t N>
mpz_class to_mpz(const Natural<N>& limbs, std::size_t width = limb_bits) {
  mpz_class value;
  for (std::size_t i = N; i-- > 0;) {
    value <<= width;
    value += limbs[i];
  }
  return value;
}

/// The lowest limbs of a value that is not negative. The last of `count` takes what is left.
template <std::size_t N = 9>
Natural<N> to_limbs(mpz_class value, std::size_t width = limb_bits, std::size_t count = N) {
  Natural<N> limbs{};
  for (std::size_t i = 0; i < count; ++i, value >>= width) {
    limbs[i] = value.get_ui();
    if (width < limb_bits && i + 1 < count) limbs[i] &= low_bits(width);
  }
  return limbs;
}

inline mpz_class residue(const mpz_class& a, const mpz_class& p) {
  mpz_class out;
  mpz_mod(out.get_mpz_t(), a.get_mpz_t(), p.get_mpz_t());
  return out;
}

/// Zero for zero.
inline mpz_class inverse(const mpz_class& a, const mpz_class& p) {
  mpz_class out;
  return mpz_invert(out.get_mpz_t(), a.get_mpz_t(), p.get_mpz_t()) != 0 ? out : mpz_class(0);
}

/// A word up to `largest`: mostly at or near an end of that range, `special` or a power of two.
inline Limb extreme_word(std::mt19937_64& random, Limb largest = ~Limb{0}, Limb special = 0) {
  const Limb power = Limb{1} << random() % limb_bits;
  const Limb near = random() % 5 - 2;
  const std::array<Limb, 12> choices = {0,
                                        0,
                                        largest,
                                        largest,
                                        largest,
                                        near,
                                        special,
                                        special + near,
                                        power + near,
                                        near - power,
                                        (Limb{1} << 32) + near,
                                        random()};
  const Limb word = choices[random() % choices.size()];
  return word <= largest ? word : word % (largest + 1);
}

template <std::size_t N>
Natural<N> extreme_natural(std::mt19937_64& random) {
  Natural<N> value;
  for (Limb& limb : value) limb = extreme_word(random);
  return value;
}

}  // namespace field_test
