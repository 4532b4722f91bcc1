#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// a = 0 and an endomorphism. Large enough that some windows take the incomplete addition.
struct TinyKoblitz : WeierstrassCurve {
  static constexpr Names names{"TinyKoblitz"};
  static constexpr auto p = from_hex<1>("11227");
  static constexpr auto a = from_hex<1>("0");
  static constexpr auto b = from_hex<1>("7");
  static constexpr auto n = from_hex<1>("1101d");
  static constexpr auto gx = from_hex<1>("1");
  static constexpr auto gy = from_hex<1>("3a17");
  static constexpr auto beta = from_hex<1>("218c");
  static constexpr auto u = from_hex<1>("31");
  static constexpr auto v = from_hex<1>("ec");
};

}  // namespace sternmul
