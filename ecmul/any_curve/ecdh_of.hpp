// ECDH of curve C behind the run-time interface.
#pragma once

#include <sternmul/ecmul/batch.hpp>
#include <sternmul/ecmul/detail/any_ecdh.hpp>
#include <sternmul/ecmul/ecdh.hpp>

#include "any_curve/conversions.hpp"

namespace sternmul::detail {

template <Weierstrass C>
class EcdhOf final : public AnyEcdh {
 public:
  void derive(In<AnySecretScalar> keys, In<AnyPoint> peers, Out<AnySharedSecret> secrets,
              Out<Status> statuses, Threads threads) const override {
    wiping_copies([&] {
      const std::size_t count = secrets.size();
      const WipedArray<Point<C>> shared = typed_array<C>(peers, count);
      batch_mul<C>(typed_array<C>(keys, count).items(), shared.items(), shared.items(), threads);
      for (std::size_t i = 0; i < count; ++i) {
        statuses[i] = take_shared_secret(shared[i], secrets[i].bytes().first(field_bytes<C>));
      }
    });
  }
};

}  // namespace sternmul::detail
