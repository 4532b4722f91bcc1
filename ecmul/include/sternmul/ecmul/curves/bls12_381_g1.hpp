#pragma once

#include <sternmul/ecmul/pairing_group.hpp>

namespace sternmul {

/// G1 of BLS12-381 (Bowe, 2017).
struct Bls12381G1 : PairingG1<PairingFamily::bls12, PairingSeed("-d201000000010000")> {
  static constexpr Names names{"BLS12-381-G1"};
  static constexpr auto b = from_hex<6>("4");
  static constexpr auto gx = from_hex<6>(
      "17f1d3a73197d794 2695638c4fa9ac0f c3688c4f9774b905 "
      "a14e3a3f171bac58 6c55e83ff97a1aef fb3af00adb22c6bb");
  static constexpr auto gy = from_hex<6>(
      "08b3f481e3aaa0f1 a09e30ed741d8ae4 fcf5e095d5d00af6 "
      "00db18cb2c04b3ed d03cc744a2888ae4 0caa232946c5e7e1");

  /// sternmul chain 0xd201000000010000 --cost 7:16
  static constexpr std::string_view seed_chain =
      "double:0:3 subtract:1:0 double:2:4 subtract:3:2 double:4:9 add:5:0 double:6:32 add:7:0 "
      "double:8:16";

  static constexpr std::string_view root_chain =
      "double:0:1 double:1:2 double:2:1 add:3:0 double:4:1 double:5:1 add:6:5 add:7:0 add:7:3 "
      "add:8:6 add:9:8 add:10:2 double:12:1 add:13:3 add:14:11 double:15:1 add:16:8 add:17:13 "
      "add:18:5 add:19:1 double:18:7 add:21:18 add:22:1 double:23:2 add:24:12 double:25:7 "
      "add:26:11 double:27:2 add:28:9 double:29:9 add:30:7 double:31:14 add:32:22 double:33:9 "
      "add:34:7 double:35:5 add:36:18 double:37:3 add:38:12 double:39:11 add:40:11 double:41:13 "
      "add:42:18 double:43:2 add:44:17 double:45:15 add:46:20 double:47:9 add:48:12 double:49:10 "
      "add:50:14 double:51:4 add:52:0 double:53:6 add:54:11 double:55:11 add:56:20 double:57:14 "
      "add:58:11 double:59:2 add:60:18 double:61:15 add:62:17 double:63:5 add:64:10 double:65:3 "
      "add:66:8 double:67:12 add:68:18 double:69:15 add:70:19 double:71:12 add:72:9 double:73:5 "
      "add:74:10 double:75:11 add:76:9 double:77:8 add:78:17 double:79:8 add:80:17 double:81:8 "
      "add:82:15 double:83:6 add:84:12 double:85:14 add:86:22 double:87:7 add:88:11 double:89:11 "
      "add:90:22 double:91:1 add:92:17 double:93:14 add:94:23 double:95:3 add:96:0 double:97:12 "
      "add:98:23 double:99:6 add:100:12 double:101:14 add:102:22 double:103:14 add:104:23 "
      "double:105:9 add:106:10";
};

}  // namespace sternmul
