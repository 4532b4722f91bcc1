// ECDH on a curve chosen at run time: `curve.protocol<AnyEcdh>()`.
#pragma once

#include <sternmul/ecmul/detail/any_curve.hpp>

namespace sternmul::detail {

/// Big-endian, in the first `field_bytes` bytes.
using AnySharedSecret = SecretBytes<any_bytes>;

class AnyEcdh : public AnyProtocol {
 public:
  static constexpr std::string_view protocol_name = "ECDH";

  virtual void derive(In<AnySecretScalar> keys, In<AnyPoint> peers, Out<AnySharedSecret> secrets,
                      Out<Status> statuses, Threads threads) const = 0;

 protected:
  constexpr AnyEcdh() : AnyProtocol(protocol_name) {}
  ~AnyEcdh() = default;
};

}  // namespace sternmul::detail
