#pragma once

#include <sternmul/ecmul/curve.hpp>

namespace sternmul {

/// edwards25519 (RFC 8032): the whole curve, of order 8 n.
struct Edwards25519 : CurveParameters {
  static constexpr Names names{"edwards25519", "Ed25519"};
  static constexpr CurveForm form = CurveForm::edwards;
  static constexpr unsigned cofactor = 8;
  static constexpr auto p =
      from_hex<4>("7fffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffed");
  static constexpr auto d =
      from_hex<4>("52036cee2b6ffe73 8cc740797779e898 00700a4d4141d8ab 75eb4dca135978a3");
  static constexpr auto n =
      from_hex<4>("1000000000000000 0000000000000000 14def9dea2f79cd6 5812631a5cf5d3ed");
  static constexpr auto gx =
      from_hex<4>("216936d3cd6e53fe c0a4e231fdd6dc5c 692cc7609525a7b2 c9562d608f25d51a");
  static constexpr auto gy =
      from_hex<4>("6666666666666666 6666666666666666 6666666666666666 6666666666666658");

  /// The even square root of -1.
  static constexpr auto i =
      from_hex<4>("2b8324804fc1df0b 2b4d00993dfbd7a7 2f431806ad2fe478 c4ee1b274a0ea0b0");
};

}  // namespace sternmul
