#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// NIST P-256 (SP 800-186).
struct P256 : WeierstrassCurve {
  static constexpr Names names{"P-256", "prime256v1", "secp256r1"};
  static constexpr auto p =
      from_hex<4>("ffffffff00000001 0000000000000000 00000000ffffffff ffffffffffffffff");
  static constexpr auto a =
      from_hex<4>("ffffffff00000001 0000000000000000 00000000ffffffff fffffffffffffffc");
  static constexpr auto b =
      from_hex<4>("5ac635d8aa3a93e7 b3ebbd55769886bc 651d06b0cc53b0f6 3bce3c3e27d2604b");
  static constexpr auto n =
      from_hex<4>("ffffffff00000000 ffffffffffffffff bce6faada7179e84 f3b9cac2fc632551");
  static constexpr auto gx =
      from_hex<4>("6b17d1f2e12c4247 f8bce6e563a440f2 77037d812deb33a0 f4a13945d898c296");
  static constexpr auto gy =
      from_hex<4>("4fe342e2fe1a7f9b 8ee7eb4a7c0f9e16 2bce33576b315ece cbb6406837bf51f5");
};

}  // namespace sternmul
