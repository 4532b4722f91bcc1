// The pairing groups as OpenSSL takes them: by explicit parameters, since it has no name for them.
#pragma once

#include <array>

#include "support/evp/evp.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test::evp {

/// y^2 = x^3 + b, in hexadecimal. The generator is in SEC 1's compressed form.
struct PairingParameters {
  const char *name, *p, *b, *generator, *order, *cofactor;
};

inline constexpr PairingParameters bls12_381_parameters{
    "BLS12-381-G1",
    "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f624"
    "1eabfffeb153ffffb9feffffffffaaab",
    "04",
    "0317f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac58"
    "6c55e83ff97a1aeffb3af00adb22c6bb",
    "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    "396c8c005555e1568c00aaab0000aaab"};

inline constexpr PairingParameters bn254_parameters{
    "BN254-G1",
    "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47",
    "03",
    "020000000000000000000000000000000000000000000000000000000000000001",
    "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001",
    "01"};

inline constexpr std::array pairing_parameters{bls12_381_parameters, bn254_parameters};

inline EcGroup explicit_group(const PairingParameters& curve) {
  const auto integer = [](const char* hex) { return bignum(bytes_from_hex(hex)); };
  EcGroup group(checked(EC_GROUP_new_curve_GFp(integer(curve.p).get(), integer("00").get(),
                                               integer(curve.b).get(), nullptr)));
  const EcPoint generator = decode(group.get(), bytes_from_hex(curve.generator));
  checked(EC_GROUP_set_generator(group.get(), generator.get(), integer(curve.order).get(),
                                 integer(curve.cofactor).get()));
  checked(EC_GROUP_check(group.get(), nullptr));
  return group;
}

}  // namespace sternmul::test::evp
