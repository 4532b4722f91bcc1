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
};

}  // namespace sternmul
