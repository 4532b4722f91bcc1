// Integers that are hard to recode, and what the tests ask of a chain.
#pragma once

#include <algorithm>
#include <random>
#include <vector>

#include <gmpxx.h>

#include <sternmul/recoding/digits.hpp>

namespace sternmul::test {

using Limbs = std::vector<Limb>;
using Digits = std::vector<Digit>;

/// Small integers, every pair of extreme limbs, runs of ones around a limb boundary, random ones.
inline std::vector<Limbs> samples() {
  std::vector<Limbs> all{{}};
  for (Limb n = 0; n <= 300; ++n) all.push_back({n});
  const Limbs extremes{0,
                       1,
                       ~Limb{0},
                       ~Limb{0} / 3,
                       ~Limb{0} / 3 * 2,
                       ~Limb{0} / 3 * 2 + 1,
                       Limb{1} << 63,
                       ~Limb{0} >> 1};
  for (const Limb low : extremes) {
    all.push_back({low});
    for (const Limb high : extremes) {
      all.push_back({low, high});
      all.push_back({low, high, high, low});
    }
  }
  for (std::size_t below = 47; below < limb_bits; ++below) {
    all.push_back({~Limb{0} << below});
    for (std::size_t above = 0; above <= 16; ++above) {
      all.push_back({~Limb{0} << below, (Limb{1} << above) - 1});
      all.push_back({Limb{1} << below, Limb{1} << above});
    }
  }
  std::mt19937_64 random(1);
  for (std::size_t i = 0; i < 200; ++i) {
    Limbs& n = all.emplace_back(i % 9 + 1);
    for (Limb& limb : n) limb = random();
  }
  return all;
}

/// Exactly enough room, dirty, so that a digit left unwritten shows.
inline Digits room_for(const Limbs& n) {
  Digits room(max_digits(n.size()), 77);
  return room;
}

inline Digits copy_of(std::span<const Digit> chain) { return {chain.begin(), chain.end()}; }

inline mpz_class value_of(const Limbs& n) {
  mpz_class value;
  mpz_import(value.get_mpz_t(), n.size(), -1, sizeof(Limb), 0, 0, n.data());
  return value;
}

inline mpz_class sum_of(std::span<const Digit> chain) {
  mpz_class sum;
  for (std::size_t i = chain.size(); i-- > 0;) {
    sum <<= 1;
    sum += chain[i];
  }
  return sum;
}

inline std::size_t weight_of(std::span<const Digit> chain) {
  return chain.size() - static_cast<std::size_t>(std::count(chain.begin(), chain.end(), 0));
}

}  // namespace sternmul::test
