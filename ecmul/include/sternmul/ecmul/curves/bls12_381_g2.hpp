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
      "d0:1 d1:1 a2:1 a3:2 d4:1 d5:1 d6:1 a7:0 d7:1 a9:6 a9:8 a11:9 a12:5 a13:7 a14:4 a12:9 "
      "a14:10 a17:12 a18:16 a19:2 a20:5 a21:3 a22:10 d19:9 a24:15 d25:3 a26:18 d27:10 a28:22 "
      "d29:6 a30:13 d31:9 a32:15 d33:13 a34:21 d35:7 a36:13 d37:10 a38:16 d39:6 a40:12 d41:8 "
      "a42:17 d43:3 a44:11 d45:13 a46:13 d47:9 a48:13 d49:6 a50:14 d51:9 a52:13 d53:7 a54:22 "
      "d55:11 a56:21 d57:15 a58:13 d59:1 a60:22 d61:11 a62:8 d63:12 a64:17 d65:8 a66:15 d67:4 "
      "a68:20 d69:13 a70:13 d71:2 a72:0 d73:16 a74:22 d75:1 a76:16 d77:15 a78:21 d79:1 a80:16 "
      "d81:9 a82:20 d83:9 a84:12 d85:15 a86:25 d87:11 a88:19 d89:3 a90:12 d91:19 a92:25 d93:11 "
      "a94:23 d95:7 a96:23 d97:15 a98:25 d99:9 a100:15 d101:9 a102:15 d103:10 a104:11 d105:2 "
      "a106:12 d107:1";
};

}  // namespace sternmul
