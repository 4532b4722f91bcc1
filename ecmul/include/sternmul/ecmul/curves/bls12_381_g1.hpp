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
  static constexpr std::string_view seed_chain = "d0:3 s1:0 d2:4 s3:2 d4:9 a5:0 d6:32 a7:0 d8:16";

  static constexpr std::string_view root_chain =
      "d0:1 d1:2 d2:1 a3:0 d4:1 d5:1 a6:5 a7:0 a7:3 a8:6 a9:8 a10:2 d12:1 a13:3 a14:11 d15:1 "
      "a16:8 a17:13 a18:5 a19:1 d18:7 a21:18 a22:1 d23:2 a24:12 d25:7 a26:11 d27:2 a28:9 d29:9 "
      "a30:7 d31:14 a32:22 d33:9 a34:7 d35:5 a36:18 d37:3 a38:12 d39:11 a40:11 d41:13 a42:18 "
      "d43:2 a44:17 d45:15 a46:20 d47:9 a48:12 d49:10 a50:14 d51:4 a52:0 d53:6 a54:11 d55:11 "
      "a56:20 d57:14 a58:11 d59:2 a60:18 d61:15 a62:17 d63:5 a64:10 d65:3 a66:8 d67:12 a68:18 "
      "d69:15 a70:19 d71:12 a72:9 d73:5 a74:10 d75:11 a76:9 d77:8 a78:17 d79:8 a80:17 d81:8 "
      "a82:15 d83:6 a84:12 d85:14 a86:22 d87:7 a88:11 d89:11 a90:22 d91:1 a92:17 d93:14 a94:23 "
      "d95:3 a96:0 d97:12 a98:23 d99:6 a100:12 d101:14 a102:22 d103:14 a104:23 d105:9 a106:10";
};

}  // namespace sternmul
