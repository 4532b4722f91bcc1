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
};

}  // namespace sternmul
