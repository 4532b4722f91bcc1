#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// brainpoolP256r1 (RFC 5639).
struct BrainpoolP256r1 : WeierstrassCurve {
  static constexpr Names names{"brainpoolP256r1"};
  static constexpr auto p =
      from_hex<4>("a9fb57dba1eea9bc 3e660a909d838d72 6e3bf623d5262028 2013481d1f6e5377");
  static constexpr auto a =
      from_hex<4>("7d5a0975fc2c3057 eef67530417affe7 fb8055c126dc5c6c e94a4b44f330b5d9");
  static constexpr auto b =
      from_hex<4>("26dc5c6ce94a4b44 f330b5d9bbd77cbf 958416295cf7e1ce 6bccdc18ff8c07b6");
  static constexpr auto n =
      from_hex<4>("a9fb57dba1eea9bc 3e660a909d838d71 8c397aa3b561a6f7 901e0e82974856a7");
  static constexpr auto gx =
      from_hex<4>("8bd2aeb9cb7e57cb 2c4b482ffc81b7af b9de27e1e3bd23c2 3a4453bd9ace3262");
  static constexpr auto gy =
      from_hex<4>("547ef835c3dac4fd 97f8461a14611dc9 c27745132ded8e54 5c1d54c72f046997");

  /// a twist^4 = -3, so arithmetic runs on the isomorphic curve with the cheaper doubling.
  static constexpr auto twist =
      from_hex<4>("3e2d4bd9597b5863 9ae7aa669cab9837 cf5cf20a2c852d10 f655668dfc150ef0");
};

}  // namespace sternmul
