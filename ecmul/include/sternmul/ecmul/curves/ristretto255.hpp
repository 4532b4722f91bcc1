#pragma once

#include <sternmul/ecmul/curves/edwards25519.hpp>

namespace sternmul {

/// ristretto255 (RFC 9496): a group of prime order whose elements are classes of Edwards points.
struct Ristretto255 : Edwards25519 {
  static constexpr Names names{"ristretto255"};
  static constexpr CurveForm form = CurveForm::ristretto;
  static constexpr unsigned cofactor = 1;
  using Cover = Edwards25519;

  /// 1 / sqrt(-1 - d).
  static constexpr auto invsqrt_a_minus_d =
      from_hex<4>("786c8905cfaffca2 16c27b91fe01d840 9d2f16175a4172be 99c8fdaa805d40ea");
  /// The odd square root of -d - 1.
  static constexpr auto sqrt_ad_minus_one =
      from_hex<4>("376931bf2b8348ac 0f3cfcc931f5d1fd af9d8e0c1b7854bd 7e97f6a0497b2e1b");
};

}  // namespace sternmul
