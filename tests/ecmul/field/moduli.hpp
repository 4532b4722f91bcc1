// The primes under test: those of the built-in curves, and others for each remaining size and
// shape.
#pragma once

#include <sternmul/ecmul/detail/natural.hpp>

namespace field_test {

using sternmul::detail::from_hex;

struct P256Prime {
  static constexpr auto value =
      from_hex<4>("ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");
};
struct P256Order {
  static constexpr auto value =
      from_hex<4>("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551");
};
struct P384Prime {
  static constexpr auto value = from_hex<6>(
      "ffffffffffffffffffffffffffffffff"
      "fffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff");
};
struct P384Order {
  static constexpr auto value = from_hex<6>(
      "ffffffffffffffffffffffffffffffff"
      "ffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973");
};
struct P521Prime {
  static constexpr auto value = from_hex<9>(
      "1ff"
      "ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
      "ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff");
};
struct P521Order {
  static constexpr auto value = from_hex<9>(
      "1ff"
      "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa"
      "51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409");
};
struct Secp256k1Prime {
  static constexpr auto value =
      from_hex<4>("fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f");
};
struct Secp256k1Order {
  static constexpr auto value =
      from_hex<4>("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141");
};
struct Brainpool256Prime {
  static constexpr auto value =
      from_hex<4>("a9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377");
};
struct Brainpool256Order {
  static constexpr auto value =
      from_hex<4>("a9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7");
};
struct Brainpool384Prime {
  static constexpr auto value = from_hex<6>(
      "8cb91e82a3386d280f5d6f7e50e641df"
      "152f7109ed5456b412b1da197fb71123acd3a729901d1a71874700133107ec53");
};
struct Brainpool384Order {
  static constexpr auto value = from_hex<6>(
      "8cb91e82a3386d280f5d6f7e50e641df"
      "152f7109ed5456b31f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565");
};
struct Brainpool512Prime {
  static constexpr auto value = from_hex<8>(
      "aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca70330871"
      "7d4d9b009bc66842aecda12ae6a380e62881ff2f2d82c68528aa6056583a48f3");
};
struct Brainpool512Order {
  static constexpr auto value = from_hex<8>(
      "aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca70330870"
      "553e5c414ca92619418661197fac10471db1d381085ddaddb58796829ca90069");
};
struct Ed25519Prime {
  static constexpr auto value =
      from_hex<4>("7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");
};
struct Ed25519Order {
  static constexpr auto value =
      from_hex<4>("1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed");
};
struct TinyPrime {
  static constexpr auto value = from_hex<1>("61");
};
struct FullLimbPrime {
  static constexpr auto value = from_hex<1>("ffffffffffffffc5");
};
struct TwoLimbPrime {
  static constexpr auto value = from_hex<2>("7fffffffffffffffffffffffffffffff");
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

}  // namespace field_test
