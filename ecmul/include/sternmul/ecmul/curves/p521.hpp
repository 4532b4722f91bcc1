#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// NIST P-521 (SP 800-186).
struct P521 : WeierstrassCurve {
  static constexpr Names names{"P-521", "secp521r1"};
  static constexpr auto p = from_hex<9>(
      "1ff ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff"
      "ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff");
  static constexpr auto a = from_hex<9>(
      "1ff ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff"
      "ffffffffffffffff ffffffffffffffff ffffffffffffffff fffffffffffffffc");
  static constexpr auto b = from_hex<9>(
      "51 953eb9618e1c9a1f 929a21a0b68540ee a2da725b99b315f3 b8b489918ef109e1"
      "56193951ec7e937b 1652c0bd3bb1bf07 3573df883d2c34f1 ef451fd46b503f00");
  static constexpr auto n = from_hex<9>(
      "1ff ffffffffffffffff ffffffffffffffff ffffffffffffffff fffffffffffffffa"
      "51868783bf2f966b 7fcc0148f709a5d0 3bb5c9b8899c47ae bb6fb71e91386409");
  static constexpr auto gx = from_hex<9>(
      "c6 858e06b70404e9cd 9e3ecb662395b442 9c648139053fb521 f828af606b4d3dba"
      "a14b5e77efe75928 fe1dc127a2ffa8de 3348b3c1856a429b f97e7e31c2e5bd66");
  static constexpr auto gy = from_hex<9>(
      "118 39296a789a3bc004 5c8a5fb42c7d1bd9 98f54449579b4468 17afbd17273e662c"
      "97ee72995ef42640 c550b9013fad0761 353c7086a272c240 88be94769fd16650");
};

}  // namespace sternmul
