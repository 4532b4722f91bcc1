// The verification equation of BIP-340: s G - e P must have an even y, and r as its x.
#pragma once

#include <sternmul/ecmul/bip340.hpp>

#include "protocol/bip340_rootless.hpp"
#include "protocol/lifted_pairs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Traits>
class Bip340 {
  using C = typename Traits::Curve;
  using Pairs = LiftedPairs<Traits>;

  static Limbs<C> integer(ByteSpan bytes) {
    Limbs<C> value;
    load_limbs(bytes, ByteOrder::big_endian, value);
    return value;
  }

  /// r, s and the key as they are written, and e modulo n.
  static Bip340Integers<C> integers_vartime(const Bip340Claim& claim) {
    const ByteSpan signature = claim.signature;
    return {.key = integer(claim.key),
            .r = integer(signature.first(field_bytes<C>)),
            .s = integer(signature.last(order_bytes<C>)),
            .e = residue_vartime<C>({integer(claim.digest), 0})};
  }

  [[gnu::noinline]] static void verify_some_vartime(In<Bip340Claim> claims, Out<Verdict> verdicts) {
    const std::size_t count = claims.size();
    Pairs pairs;
    for (std::size_t i = 0; i < count; ++i) {
      const Bip340Integers<C> claim = integers_vartime(claims[i]);
      pairs.set_point(i, claims[i].key, false);
      if (any_vartime(less(claim.s, C::n))) {
        pairs.set_scalars(i, {claim.s, 0}, {claim.e, 1});
      } else {
        pairs.set_scalars(i, {}, {});
      }
    }
    std::array<Point<C>, Pairs::capacity> commitments;
    std::array<Status, Pairs::capacity> statuses;
    pairs.sum_vartime({commitments.data(), count}, {statuses.data(), count});

    // A bad key or s has led to the identity, whose y is zero. An r of p or more equals no x.
    for (std::size_t i = 0; i < count; ++i) {
      const Limbs<C> r = integer(ByteSpan(claims[i].signature).first(field_bytes<C>));
      const Limbs<C>& y = Access::y(commitments[i]);
      const bool holds = y[0] % 2 == 0 && y != Limbs<C>{} && Access::x(commitments[i]) == r;
      verdicts[i] = holds ? Verdict::valid : Verdict::invalid;
    }
  }

  static void verify_vartime(In<Bip340Claim> claims, Out<Verdict> verdicts) {
    if constexpr (requires { typename Traits::AnyB; }) {
      if (claims.size() == 1) {
        if (const auto verdict = verify_rootless_vartime<Traits>(integers_vartime(claims[0]))) {
          verdicts[0] = *verdict;
          return;
        }
      }
    }
    for (std::size_t done = 0; done < claims.size(); done += Pairs::capacity) {
      const std::size_t count = std::min(Pairs::capacity, claims.size() - done);
      verify_some_vartime(claims.subspan(done, count), verdicts.subspan(done, count));
    }
  }

 public:
  static constexpr Bip340Kernels kernels{.verify_vartime = verify_vartime};
};

}  // namespace sternmul::detail::STERNMUL_ISA
