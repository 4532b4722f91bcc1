#pragma once

#include <sternmul/ecmul/curves/edwards25519.hpp>

namespace sternmul {

/// ristretto255 (RFC 9496): a group of prime order whose elements are classes of Edwards points.
struct Ristretto255 : Edwards25519 {
  static constexpr Names names{"ristretto255"};
  static constexpr CurveForm form = CurveForm::ristretto;
  static constexpr unsigned cofactor = 1;

  /// 1 / sqrt(-1 - d).
  static constexpr auto invsqrt_a_minus_d =
      from_hex<4>("786c8905cfaffca2 16c27b91fe01d840 9d2f16175a4172be 99c8fdaa805d40ea");
};

}  // namespace sternmul
