#include "nonce/signer.hpp"

#include <sternmul/ecmul/detail/shares.hpp>
#include <sternmul/ecmul/detail/wiped_array.hpp>

#include "internal/digest.hpp"
#include "nonce/nonce.hpp"

namespace sternmul::detail::ossl {
namespace {

/// Writes the first candidate in [1, n) after `unusable` others. A candidate that is thrown away
/// says nothing about the one that is used.
void draw_nonce(const AnyEcdsa& ecdsa, ByteSpan order, const SigningTask& task,
                std::size_t unusable, std::span<std::uint8_t> nonce) {
  NonceGenerator candidates(order, task.key, task.digest, task.hedge);
  for (std::size_t in_range = 0; in_range <= unusable;) {
    candidates.next(nonce);
    if (ecdsa.is_private_key(nonce)) ++in_range;
  }
}

}  // namespace

void sign_hedged(const CurveFacts& curve, In<SigningTask> tasks, Out<AnySignature> signatures) {
  const AnyEcdsa& ecdsa = *curve.protocol<AnyEcdsa>();
  std::array<std::uint8_t, any_bytes> order_room;
  const auto order = std::span(order_room).first(curve.order_bytes);
  store_limbs(curve.n, ByteOrder::big_endian, order);

  const std::size_t count = tasks.size();
  const WipedArray<std::array<std::uint8_t, any_bytes>> nonce_room(count);
  const auto nonce = [&](std::size_t i) { return std::span(nonce_room[i]).first(order.size()); };
  const WipedArray<AnySecretScalar> nonces(
      count, [&](std::size_t i) { return AnySecretScalar{nonce(i)}; });
  const WipedArray<AnySecretScalar> keys(
      count, [&](std::size_t i) { return AnySecretScalar{tasks[i].key}; });
  const WipedArray<ByteSpan> digests(
      count, [&](std::size_t i) { return nonempty_digest(tasks[i].digest); });
  const WipedArray<Status> statuses(count);
  const auto attempt = [&](Share some, std::size_t unusable) {
    for (std::size_t i = some.first; i < some.first + some.size; ++i) {
      draw_nonce(ecdsa, order, tasks[i], unusable, nonce(i));
    }
    ecdsa.sign(some.of(keys.items()), some.of(digests.items()), some.of(nonces.items()),
               some.of(signatures), some.of(statuses.items()), {});
  };

  attempt({0, 0, count}, 0);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t unusable = 1; statuses[i] == Status::unusable_nonce; ++unusable) {
      attempt({0, i, 1}, unusable);
    }
    if (statuses[i] != Status::ok) refuse(describe(statuses[i]));
  }
  mark_public(signatures.data(), signatures.size_bytes());
}

}  // namespace sternmul::detail::ossl
