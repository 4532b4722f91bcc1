#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// The shape of edwards25519.
struct TinyEdwards : CurveParameters {
  static constexpr Names names{"TinyEdwards"};
  static constexpr CurveForm form = CurveForm::edwards;
  static constexpr unsigned cofactor = 8;
  static constexpr auto p = from_hex<1>("4025");
  static constexpr auto d = from_hex<1>("3");
  static constexpr auto n = from_hex<1>("7f7");
  static constexpr auto gx = from_hex<1>("1887");
  static constexpr auto gy = from_hex<1>("318");
  static constexpr auto i = from_hex<1>("31f8");
};

}  // namespace sternmul
