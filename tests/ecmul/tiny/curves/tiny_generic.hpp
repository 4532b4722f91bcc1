#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// No special a, p = 1 modulo 16, and an order below p.
struct TinyGeneric : WeierstrassCurve {
  static constexpr Names names{"TinyGeneric"};
  static constexpr auto p = from_hex<1>("851");
  static constexpr auto a = from_hex<1>("5");
  static constexpr auto b = from_hex<1>("d4");
  static constexpr auto n = from_hex<1>("815");
  static constexpr auto gx = from_hex<1>("2");
  static constexpr auto gy = from_hex<1>("394");
};

}  // namespace sternmul
