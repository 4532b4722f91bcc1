#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// secp256k1 (SEC 2).
struct Secp256k1 : WeierstrassCurve {
  static constexpr Names names{"secp256k1"};
  static constexpr auto p =
      from_hex<4>("ffffffffffffffff ffffffffffffffff ffffffffffffffff fffffffefffffc2f");
  static constexpr auto a = from_hex<4>("0");
  static constexpr auto b = from_hex<4>("7");
  static constexpr auto n =
      from_hex<4>("ffffffffffffffff fffffffffffffffe baaedce6af48a03b bfd25e8cd0364141");
  static constexpr auto gx =
      from_hex<4>("79be667ef9dcbbac 55a06295ce870b07 029bfcdb2dce28d9 59f2815b16f81798");
  static constexpr auto gy =
      from_hex<4>("483ada7726a3c465 5da4fbfc0e1108a8 fd17b448a6855419 9c47d08ffb10d4b8");

  /// (beta x, y) is lambda (x, y), where u = v lambda modulo n and n = u^2 + u v + v^2.
  static constexpr auto beta =
      from_hex<4>("7ae96a2b657c0710 6e64479eac3434e9 9cf0497512f58995 c1396c28719501ee");
  static constexpr auto u = from_hex<4>("3086d221a7d46bcd e86c90e49284eb15");
  static constexpr auto v = from_hex<4>("e4437ed6010e8828 6f547fa90abfe4c3");

  /// sternmul chain (p+1)/4 --no-subtraction --cost 3:4 --effort 20
  static constexpr std::string_view root_chain =
      "double:0:1 add:1:0 double:2:1 add:3:0 double:4:3 add:5:4 double:6:3 add:7:4 double:8:2 "
      "add:9:2 double:10:11 add:11:10 double:12:22 add:13:12 double:14:11 add:15:10 double:16:55 "
      "add:17:16 double:18:110 add:19:18 double:20:3 add:21:4 double:22:23 add:23:12 double:24:6 "
      "add:25:2 double:26:2";
};

}  // namespace sternmul
