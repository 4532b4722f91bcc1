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

  /// sternmul chain (p+1)/4 --no-subtraction --cost 3:4 --effort 20
  static constexpr std::string_view root_chain =
      "double:0:1 double:1:1 double:2:2 add:3:2 double:4:1 add:5:0 add:6:5 add:7:1 add:7:4 "
      "add:8:5 double:9:1 add:11:9 add:12:1 add:12:10 double:14:4 add:15:14 double:16:2 add:17:6 "
      "double:18:8 add:19:13 double:20:5 add:21:13 double:22:6 add:23:8 double:24:8 add:25:8 "
      "double:26:3 add:27:9 double:28:16 add:29:16 double:30:11 add:31:8 double:32:9 add:33:9 "
      "double:34:14 add:35:16 double:36:4 add:37:12 double:38:1 add:39:9 double:40:3 add:41:7 "
      "double:42:15 add:43:12 double:44:11 add:45:13 double:46:11 add:47:12 double:48:7 add:49:8 "
      "double:50:6 add:51:10 double:52:12 add:53:10 double:54:1 add:55:7 double:56:11 add:57:9 "
      "double:58:6 add:59:6 double:60:14 add:61:18 double:62:5 add:63:13 double:64:6 add:65:12 "
      "double:66:11 add:67:8 double:68:13 add:69:18 double:70:1 add:71:8 double:72:5 add:73:12 "
      "double:74:14 add:75:16 double:76:1 add:77:76";
};

}  // namespace sternmul
