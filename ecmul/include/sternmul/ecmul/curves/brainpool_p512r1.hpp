#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// brainpoolP512r1 (RFC 5639).
struct BrainpoolP512r1 : WeierstrassCurve {
  static constexpr Names names{"brainpoolP512r1"};
  static constexpr auto p = from_hex<8>(
      "aadd9db8dbe9c48b 3fd4e6ae33c9fc07 cb308db3b3c9d20e d6639cca70330871"
      "7d4d9b009bc66842 aecda12ae6a380e6 2881ff2f2d82c685 28aa6056583a48f3");
  static constexpr auto a = from_hex<8>(
      "7830a3318b603b89 e2327145ac234cc5 94cbdd8d3df91610 a83441caea9863bc"
      "2ded5d5aa8253aa1 0a2ef1c98b9ac8b5 7f1117a72bf2c7b9 e7c1ac4d77fc94ca");
  static constexpr auto b = from_hex<8>(
      "3df91610a83441ca ea9863bc2ded5d5a a8253aa10a2ef1c9 8b9ac8b57f1117a7"
      "2bf2c7b9e7c1ac4d 77fc94cadc083e67 984050b75ebae5dd 2809bd638016f723");
  static constexpr auto n = from_hex<8>(
      "aadd9db8dbe9c48b 3fd4e6ae33c9fc07 cb308db3b3c9d20e d6639cca70330870"
      "553e5c414ca92619 418661197fac1047 1db1d381085ddadd b58796829ca90069");
  static constexpr auto gx = from_hex<8>(
      "81aee4bdd82ed964 5a21322e9c4c6a93 85ed9f70b5d916c1 b43b62eef4d0098e"
      "ff3b1f78e2d0d48d 50d1687b93b97d5f 7c6d5047406a5e68 8b352209bcb9f822");
  static constexpr auto gy = from_hex<8>(
      "7dde385d566332ec c0eabfa9cf7822fd f209f70024a57b1a a000c55b881f8111"
      "b2dcde494a5f485e 5bca4bd88a2763ae d1ca2b2fa8f05406 78cd1e0f3ad80892");

  /// a twist^4 = -3, so arithmetic runs on the isomorphic curve with the cheaper doubling.
  static constexpr auto twist = from_hex<8>(
      "12ee58e6764838b6 9782136f0f2d3ba0 6e27695716054092 e60a80bedb212b64"
      "e585d90bce13761f 85c3f1d2a64e3be8 fea2220f01eba5ee b0f35dbd29d922ab");

  /// sternmul chain (p+1)/4 --no-subtraction --cost 3:4 --effort 20
  static constexpr std::string_view root_chain =
      "double:0:1 double:1:1 double:2:1 add:3:2 add:4:1 double:5:1 double:6:1 double:7:1 add:8:0 "
      "add:9:5 double:10:1 add:11:9 add:12:11 add:13:7 add:14:3 add:15:14 double:16:7 add:13:2 "
      "add:17:18 double:19:7 add:15:0 add:21:3 add:20:22 double:23:7 add:24:22 double:25:9 "
      "add:26:16 double:27:4 add:16:0 add:29:4 add:30:11 add:28:31 double:32:9 add:33:9 "
      "double:34:7 add:35:4 double:36:8 add:30:3 add:37:38 double:39:11 add:18:3 add:16:41 "
      "add:40:42 double:43:6 add:44:41 double:45:10 add:46:21 double:47:13 add:31:6 add:48:49 "
      "double:50:9 add:51:10 double:52:18 add:53:42 double:54:13 add:55:38 double:56:3 add:57:29 "
      "double:58:9 add:59:38 double:60:12 add:61:49 double:62:9 add:63:9 double:64:9 add:65:31 "
      "double:66:3 add:67:16 double:68:9 add:69:21 double:70:7 add:71:41 double:72:5 add:73:15 "
      "double:74:10 add:75:38 double:76:3 add:77:12 double:78:16 add:79:41 double:80:1 add:81:12 "
      "double:82:11 add:83:9 double:84:12 add:85:42 double:86:6 add:87:18 double:88:7 add:89:22 "
      "double:90:17 add:91:13 double:92:6 add:93:9 double:94:5 add:95:15 double:96:12 add:97:10 "
      "double:98:8 add:99:31 double:100:10 add:101:13 double:102:13 add:103:10 double:104:3 "
      "add:105:30 double:106:13 add:107:38 double:108:1 add:109:41 double:110:11 add:111:5 "
      "double:112:11 add:113:41 double:114:2 add:115:13 double:116:13 add:117:10 double:118:11 "
      "add:119:31 double:120:9 add:121:22 double:122:15 add:123:30 double:124:3 add:125:12 "
      "double:126:9 add:127:14 double:128:14 add:129:29 double:130:16 add:131:15 double:132:6 "
      "add:133:12 double:134:8 add:135:12 double:136:8 add:137:30 double:138:5 add:139:31";
};

}  // namespace sternmul
