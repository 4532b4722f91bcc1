#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// brainpoolP384r1 (RFC 5639).
struct BrainpoolP384r1 : WeierstrassCurve {
  static constexpr Names names{"brainpoolP384r1"};
  static constexpr auto p = from_hex<6>(
      "8cb91e82a3386d28 0f5d6f7e50e641df 152f7109ed5456b4"
      "12b1da197fb71123 acd3a729901d1a71 874700133107ec53");
  static constexpr auto a = from_hex<6>(
      "7bc382c63d8c150c 3c72080ace05afa0 c2bea28e4fb22787"
      "139165efba91f90f 8aa5814a503ad4eb 04a8c7dd22ce2826");
  static constexpr auto b = from_hex<6>(
      "4a8c7dd22ce2826 8b39b55416f0447c 2fb77de107dcd2a6"
      "2e880ea53eeb62d5 7cb4390295dbc994 3ab78696fa504c11");
  static constexpr auto n = from_hex<6>(
      "8cb91e82a3386d28 0f5d6f7e50e641df 152f7109ed5456b3"
      "1f166e6cac0425a7 cf3ab6af6b7fc310 3b883202e9046565");
  static constexpr auto gx = from_hex<6>(
      "1d1c64f068cf45ff a2a63a81b7c13f6b 8847a3e77ef14fe3"
      "db7fcafe0cbd10e8 e826e03436d646aa ef87b2e247d4af1e");
  static constexpr auto gy = from_hex<6>(
      "8abe1d7520f9c2a4 5cb1eb8e95cfd552 62b70b29feec5864"
      "e19c054ff9912928 0e46462177918111 42820341263c5315");

  /// a twist^4 = -3, so arithmetic runs on the isomorphic curve with the cheaper doubling.
  static constexpr auto twist = from_hex<6>(
      "41dfe8dd399331f7 166a66076734a89c d0d2bcdb7d068e44"
      "e1f378f41ecbae97 d2d63dbc87bccddc cc5da39e8589291c");

  /// sternmul chain (p+1)/4 --no-subtraction --cost 3:4 --effort 20
  static constexpr std::string_view root_chain =
      "double:0:1 double:1:1 add:2:1 double:3:1 double:4:1 double:5:1 double:6:1 add:7:0 add:7:4 "
      "add:8:5 add:10:8 add:10:9 double:11:1 add:13:8 add:14:1 add:15:6 add:13:12 add:17:14 "
      "add:18:12 add:19:11 add:20:11 add:21:7 double:20:1 add:23:18 double:24:3 add:25:10 "
      "double:26:10 add:27:10 double:28:9 add:29:14 double:30:14 add:31:20 double:32:9 add:33:22 "
      "double:34:4 add:35:11 double:36:17 add:37:22 double:38:8 add:39:22 double:40:5 add:41:15 "
      "double:42:8 add:43:12 double:44:12 add:45:8 double:46:2 add:47:14 double:48:16 add:49:20 "
      "double:50:1 add:51:15 double:52:8 add:53:22 double:54:9 add:55:18 double:56:3 add:57:16 "
      "double:58:6 add:59:8 double:60:13 add:61:22 double:62:4 add:63:12 double:64:13 add:65:17 "
      "double:66:3 add:67:12 double:68:15 add:69:16 double:70:4 add:71:11 double:72:6 add:73:20 "
      "double:74:14 add:75:16 double:76:3 add:77:21 double:78:11 add:79:18 double:80:1 add:81:14 "
      "double:82:13 add:83:16 double:84:11 add:85:16 double:86:2 add:87:15 double:88:10 add:89:22 "
      "double:90:12 add:91:17 double:92:15 add:93:12 double:94:9 add:95:22 double:96:6 add:97:3 "
      "double:98:14 add:99:21 double:100:22 add:101:18 double:102:2 add:103:10 double:104:8 "
      "add:105:3 double:106:6 add:107:10 double:108:8 add:109:14";
};

}  // namespace sternmul
