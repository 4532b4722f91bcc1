#pragma once

#include <sternmul/ecmul/curves/bls12_381_g1.hpp>

namespace sternmul {

/// G2 of BLS12-381 (Bowe, 2017).
struct Bls12381G2 : PairingG2<Bls12381G1> {
  static constexpr Names names{"BLS12-381-G2"};
  static constexpr auto b = from_hex<6>("4", "4");
  static constexpr auto gx = from_hex<6>(
      "024aa2b2f08f0a91 260805272dc51051 c6e47ad4fa403b02 "
      "b4510b647ae3d177 0bac0326a805bbef d48056c8c121bdb8",
      "13e02b6052719f60 7dacd3a088274f65 596bd0d09920b61a "
      "b5da61bbdc7f5049 334cf11213945d57 e5ac7d055d042b7e");
  static constexpr auto gy = from_hex<6>(
      "0ce5d527727d6e11 8cc9cdc6da2e351a adfd9baa8cbdd3a7 "
      "6d429a695160d12c 923ac9cc3baca289 e193548608b82801",
      "0606c4a02ea734cc 32acd2b02bc28b99 cb3e287e85a763af "
      "267492ab572e99ab 3f370d275cec1da1 aaa9075ff05f79be");

  static constexpr std::string_view root_chain =
      "double:0:1 double:1:1 add:2:1 add:3:2 double:4:1 double:5:1 double:6:1 add:7:0 double:7:1 "
      "add:9:6 add:9:8 add:11:9 add:12:5 add:13:7 add:14:4 add:12:9 add:14:10 add:17:12 add:18:16 "
      "add:19:2 add:20:5 add:21:3 add:22:10 double:19:9 add:24:15 double:25:3 add:26:18 "
      "double:27:10 add:28:22 double:29:6 add:30:13 double:31:9 add:32:15 double:33:13 add:34:21 "
      "double:35:7 add:36:13 double:37:10 add:38:16 double:39:6 add:40:12 double:41:8 add:42:17 "
      "double:43:3 add:44:11 double:45:13 add:46:13 double:47:9 add:48:13 double:49:6 add:50:14 "
      "double:51:9 add:52:13 double:53:7 add:54:22 double:55:11 add:56:21 double:57:15 add:58:13 "
      "double:59:1 add:60:22 double:61:11 add:62:8 double:63:12 add:64:17 double:65:8 add:66:15 "
      "double:67:4 add:68:20 double:69:13 add:70:13 double:71:2 add:72:0 double:73:16 add:74:22 "
      "double:75:1 add:76:16 double:77:15 add:78:21 double:79:1 add:80:16 double:81:9 add:82:20 "
      "double:83:9 add:84:12 double:85:15 add:86:25 double:87:11 add:88:19 double:89:3 add:90:12 "
      "double:91:19 add:92:25 double:93:11 add:94:23 double:95:7 add:96:23 double:97:15 add:98:25 "
      "double:99:9 add:100:15 double:101:9 add:102:15 double:103:10 add:104:11 double:105:2 "
      "add:106:12 double:107:1";
};

}  // namespace sternmul
