// The primes under test: those of the built-in curves, and others for each remaining size and
// shape.
#pragma once

#include <sternmul/ecmul/curves/bls12_381_g2.hpp>
#include <sternmul/ecmul/curves/bn254_g2.hpp>
#include <sternmul/ecmul/curves/brainpool_p256r1.hpp>
#include <sternmul/ecmul/curves/brainpool_p384r1.hpp>
#include <sternmul/ecmul/curves/brainpool_p512r1.hpp>
#include <sternmul/ecmul/curves/edwards25519.hpp>
#include <sternmul/ecmul/curves/p256.hpp>
#include <sternmul/ecmul/curves/p384.hpp>
#include <sternmul/ecmul/curves/p521.hpp>
#include <sternmul/ecmul/curves/secp256k1.hpp>

#include "field/moduli.hpp"

namespace field_test {

using sternmul::detail::from_hex;
using sternmul::detail::STERNMUL_ISA::OrderOf;
using sternmul::detail::STERNMUL_ISA::PrimeOf;

/// The non-residue by which the tests extend a field, or 0 if they do not.
template <class M>
inline constexpr int non_residue_of = 0;
template <>
inline constexpr int non_residue_of<PrimeOf<sternmul::Bls12381G2>> = -1;
template <>
inline constexpr int non_residue_of<PrimeOf<sternmul::Bn254G2>> = -1;

struct TinyPrime {
  static constexpr auto value = from_hex<1>("61");
};
struct FullLimbPrime {
  static constexpr auto value = from_hex<1>("ffffffffffffffc5");
};
struct TwoLimbPrime {
  static constexpr auto value = from_hex<2>("7fffffffffffffffffffffffffffffff");
};
/// The largest below 2^128 / 5 and 2^128 / 8, where the bounds of the roomy form are tightest.
struct FifthOfTwoLimbsPrime {
  static constexpr auto value = from_hex<2>("3333333333333333333333333333332b");
};
struct EighthOfTwoLimbsPrime {
  static constexpr auto value = from_hex<2>("1ffffffffffffffffffffffffffffff7");
};
struct P192Prime {
  static constexpr auto value = from_hex<3>("fffffffffffffffffffffffffffffffeffffffffffffffff");
};
struct P224Prime {
  static constexpr auto value =
      from_hex<4>("ffffffffffffffffffffffffffffffff000000000000000000000001");
};
struct Brainpool320Prime {
  static constexpr auto value = from_hex<5>(
      "d35e472036bc4fb7"
      "e13c785ed201e065f98fcfa6f6f40def4f92b9ec7893ec28fcd412b1f1b32e27");
};
struct Below256Prime {
  static constexpr auto value =
      from_hex<4>("ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff43");
};
struct Curve41417Prime {
  static constexpr auto value = from_hex<7>(
      "3fffffffffffffffffffffffffffffffffffffff"
      "ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffef");
};

// Both are 1 modulo 8, so -1 is a square.
template <>
inline constexpr int non_residue_of<TinyPrime> = -5;
template <>
inline constexpr int non_residue_of<P224Prime> = 11;

}  // namespace field_test
