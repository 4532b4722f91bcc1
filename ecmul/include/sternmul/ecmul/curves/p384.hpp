#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// NIST P-384 (SP 800-186).
struct P384 : WeierstrassCurve {
  static constexpr Names names{"P-384", "secp384r1"};
  static constexpr auto p = from_hex<6>(
      "ffffffffffffffff ffffffffffffffff ffffffffffffffff"
      "fffffffffffffffe ffffffff00000000 00000000ffffffff");
  static constexpr auto a = from_hex<6>(
      "ffffffffffffffff ffffffffffffffff ffffffffffffffff"
      "fffffffffffffffe ffffffff00000000 00000000fffffffc");
  static constexpr auto b = from_hex<6>(
      "b3312fa7e23ee7e4 988e056be3f82d19 181d9c6efe814112"
      "0314088f5013875a c656398d8a2ed19d 2a85c8edd3ec2aef");
  static constexpr auto n = from_hex<6>(
      "ffffffffffffffff ffffffffffffffff ffffffffffffffff"
      "c7634d81f4372ddf 581a0db248b0a77a ecec196accc52973");
  static constexpr auto gx = from_hex<6>(
      "aa87ca22be8b0537 8eb1c71ef320ad74 6e1d3b628ba79b98"
      "59f741e082542a38 5502f25dbf55296c 3a545e3872760ab7");
  static constexpr auto gy = from_hex<6>(
      "3617de4a96262c6f 5d9e98bf9292dc29 f8f41dbd289a147c"
      "e9da3113b5f0b8c0 0a60b1ce1d7e819d 7a431d7c90ea0e5f");

  /// sternmul chain (p+1)/4 --no-subtraction --cost 3:4 --effort 20
  static constexpr std::string_view root_chain =
      "double:0:1 add:1:0 double:2:2 add:3:2 double:4:4 add:5:4 double:6:8 add:7:6 double:8:1 "
      "add:9:0 double:10:17 add:11:10 double:12:17 add:13:10 double:13:34 add:15:14 double:16:85 "
      "add:17:16 double:18:85 add:19:16 double:20:17 add:21:8 double:22:16 add:23:8 double:24:64 "
      "add:25:0 double:26:30";
};

}  // namespace sternmul
