#include "support/oracles/pairing_curves.hpp"

#include <stdexcept>
#include <string>
#include <vector>

namespace sternmul::test {
namespace {

/// Decimal, or hexadecimal after 0x.
mpz_class number(const char* text) { return mpz_class(text, 0); }

/// From draft-irtf-cfrg-pairing-friendly-curves.
PairingCurve bls12_381_g1() {
  return {.name = "BLS12-381-G1",
          .is_bls12 = true,
          .seed = number("-0xd201000000010000"),
          .field = {number("0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf"
                           "6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab")},
          .degree = 1,
          .b = {4},
          .generator = {{number("0x17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905"
                                "a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb")},
                        {number("0x08b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af6"
                                "00db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1")}},
          .n = number("0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"),
          .cofactor = number("0x396c8c005555e1568c00aaab0000aaab")};
}

PairingCurve bls12_381_g2() {
  PairingCurve curve = bls12_381_g1();
  curve.name = "BLS12-381-G2";
  curve.degree = 2;
  curve.b = {4, 4};
  curve.generator.x = {number("0x024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02"
                              "b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8"),
                       number("0x13e02b6052719f607dacd3a088274f65596bd0d09920b61a"
                              "b5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e")};
  curve.generator.y = {number("0x0ce5d527727d6e118cc9cdc6da2e351aadfd9baa8cbdd3a7"
                              "6d429a695160d12c923ac9cc3baca289e193548608b82801"),
                       number("0x0606c4a02ea734cc32acd2b02bc28b99cb3e287e85a763af"
                              "267492ab572e99ab3f370d275cec1da1aaa9075ff05f79be")};
  curve.cofactor = number(
      "0x05d543a95414e7f1091d50792876a202cd91de4547085aba"
      "a68a205b2e5a7ddfa628f1cb4d9e82ef21537e293a6691ae"
      "1616ec6e786f0c70cf1c38e31c7238e5");
  return curve;
}

/// From EIP-196 and EIP-197.
PairingCurve bn254_g1() {
  return {
      .name = "BN254-G1",
      .is_bls12 = false,
      .seed = number("4965661367192848881"),
      .field = {number(
          "21888242871839275222246405745257275088696311157297823662689037894645226208583")},
      .degree = 1,
      .b = {3},
      .generator = {{1}, {2}},
      .n = number("21888242871839275222246405745257275088548364400416034343698204186575808495617"),
      .cofactor = 1};
}

PairingCurve bn254_g2() {
  PairingCurve curve = bn254_g1();
  curve.name = "BN254-G2";
  curve.degree = 2;
  curve.b = curve.field.reduced(curve.b * curve.field.inverse({9, 1}));
  curve.generator.x = {
      number("10857046999023057135944570762232829481370756359578518086990519993285655852781"),
      number("11559732032986387107991004021392285783925812861821192530917403151452391805634")};
  curve.generator.y = {
      number("8495653923123431417604973247489272438418190587263600148770280649306958101930"),
      number("4082367875863433681332203403145435568316851327593401208105741076214120093531")};
  curve.cofactor = 2 * curve.field.p - curve.n;
  return curve;
}

/// The curve of Zexe (Bowe, Chiesa, Green, Miers, Mishra and Wu), with the generator of EIP-2539.
PairingCurve bls12_377_g1() {
  return {.name = "BLS12-377-G1",
          .is_bls12 = true,
          .seed = number("0x8508c00000000001"),
          .field = {number("0x01ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f"
                           "1ef3622fba094800170b5d44300000008508c00000000001")},
          .degree = 1,
          .b = {1},
          .generator = {{number("0x008848defe740a67c8fc6225bf87ff5485951e2caa9d41bb"
                                "188282c8bd37cb5cd5481512ffcd394eeab9b16eb21be9ef")},
                        {number("0x01914a69c5102eff1f674f5d30afeec4bd7fb348ca3e52d9"
                                "6d182ad44fb82305c2fe3d3634a9591afd82de55559c8ea6")}},
          .n = number("0x12ab655e9a2ca55660b44d1e5c37b00159aa76fed00000010a11800000000001"),
          .cofactor = number("0x170b5d44300000000000000000000000")};
}

}  // namespace

const PairingCurve& pairing_curve(std::string_view name) {
  static const std::vector<PairingCurve> all{bls12_381_g1(), bls12_381_g2(), bn254_g1(), bn254_g2(),
                                             bls12_377_g1()};
  for (const PairingCurve& curve : all) {
    if (curve.name == name) return curve;
  }
  throw std::invalid_argument("add the published parameters of " + std::string(name) +
                              " to tests/support/oracles/pairing_curves.cpp");
}

}  // namespace sternmul::test
