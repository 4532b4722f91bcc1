// Points between an EC_GROUP and the curve of ours that it equals.
#pragma once

#include "internal/named_curve.hpp"

#include <openssl/ec.h>

namespace sternmul::detail::ossl {

/// It borrows the group and the context. Every function may throw QueuedError.
class KnownGroup {
 public:
  /// Goes by the equation and the order, since a group keeps its name when those are changed.
  /// The generator may be any.
  static std::optional<KnownGroup> recognise(const EC_GROUP* group, BN_CTX* context);

  [[nodiscard]] const NamedCurve& curve() const { return *curve_; }

  /// Whether the curve trails OpenSSL's own code for it, and the group has that code.
  [[nodiscard]] bool trails_openssl(Multiplicand multiplicand) const;

  /// Fails for a point that is not on the curve.
  AnyPoint read(const EC_POINT* point) const;
  void write(const AnyPoint& value, EC_POINT* point) const;

 private:
  KnownGroup(const NamedCurve* curve, const EC_GROUP* group, BN_CTX* context)
      : curve_(curve), group_(group), context_(context) {}

  const NamedCurve* curve_;
  const EC_GROUP* group_;
  BN_CTX* context_;
};

}  // namespace sternmul::detail::ossl
