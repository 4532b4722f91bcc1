#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// a = -3, and an order above p with a bit more than p has.
struct TinyNist : WeierstrassCurve {
  static constexpr Names names{"TinyNist"};
  static constexpr auto p = from_hex<1>("7f7");
  static constexpr auto a = from_hex<1>("7f4");
  static constexpr auto b = from_hex<1>("1");
  static constexpr auto n = from_hex<1>("823");
  static constexpr auto gx = from_hex<1>("2");
  static constexpr auto gy = from_hex<1>("11a");
};

}  // namespace sternmul
