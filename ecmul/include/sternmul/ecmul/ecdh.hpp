// Diffie-Hellman on Weierstrass curves (SEC 1, section 3.3.1).
#pragma once

#include <sternmul/ecmul/mul.hpp>

namespace sternmul {

/// The big-endian x coordinate of the shared point.
template <Curve C>
using SharedSecret = SecretBytes<field_bytes<C>>;

namespace detail {

/// Moves the secret out of `shared`, and wipes the point.
template <class C>
Status take_shared_secret(Point<C>& shared, SharedSecret<C>& secret) {
  const bool is_identity = shared.is_identity();
  store_limbs(Access::x(shared), ByteOrder::big_endian, secret.bytes());
  wipe(&shared, sizeof shared);
  return is_identity ? Status::identity_result : Status::ok;
}

}  // namespace detail

/// Fails with `Status::identity_result` if the key is zero or the peer is the identity.
template <Weierstrass C>
Result<SharedSecret<C>> ecdh(const SecretScalar<C>& key, const Point<C>& peer) {
  const auto wiper = detail::single_item_wiper<C>();
  Point<C> shared;
  detail::kernels<C>().mul(detail::one(key), detail::one(peer), detail::one(shared));
  SharedSecret<C> secret;
  const Status status = detail::take_shared_secret(shared, secret);
  return {secret, status};
}

}  // namespace sternmul
