#pragma once

#include <sternmul/ecmul/pairing_group.hpp>

namespace sternmul {

/// G1 of BN254, as Ethereum has it (EIP-196).
struct Bn254G1 : PairingG1<PairingFamily::bn, PairingSeed("44e992b44a6909f1")> {
  static constexpr Names names{"BN254-G1", "alt_bn128", "alt_bn128-G1"};
  static constexpr auto b = from_hex<4>("3");
  static constexpr auto gx = from_hex<4>("1");
  static constexpr auto gy = from_hex<4>("2");

  /// sternmul chain 0x44e992b44a6909f1 --cost 7:16
  static constexpr std::string_view seed_chain =
      "double:0:4 add:1:0 subtract:1:0 double:2:6 add:4:3 double:5:5 subtract:6:3 double:7:9 "
      "add:8:5 double:9:2 subtract:10:2 double:11:6 add:12:3 double:13:9 add:14:5 double:15:2 "
      "add:16:2 double:17:4 add:18:0 double:19:10 add:20:5 double:21:5 add:22:2";
};

}  // namespace sternmul
