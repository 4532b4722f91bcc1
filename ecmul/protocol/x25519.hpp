// X25519: RFC 7748, sections 5 and 6.1.
#pragma once

#include <sternmul/ecmul/x25519.hpp>

#include "kernels/backend_traits.hpp"
#include "kernels/fixed_base.hpp"
#include "mul/ladder.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The little-endian integer in 32 bytes, without its top bit.
inline Natural<4> low_255_bits(ByteSpan bytes) {
  Natural<4> value;
  load_limbs(bytes, ByteOrder::little_endian, value);
  value[3] &= low_bits(63);
  return value;
}

/// A multiple of 8 in [2^254, 2^255), which is below the order of the whole group.
inline Natural<4> clamped(ByteSpan bytes) {
  Natural<4> k = low_255_bits(bytes);
  k[0] &= ~Limb{7};
  k[3] |= Limb{1} << 62;
  return k;
}

template <class Traits>
class X25519 {
  using C = typename Traits::Curve;
  static constexpr Limb a24 = 121665;

  /// Calls `take(item, u)` with the value of the ratio that `compute(run)` gives for each item.
  /// Several runs share an inversion. A denominator of zero gives zero.
  template <Field F, class Compute, class Take>
  static void for_each_quotient(std::size_t items, const Compute& compute, const Take& take) {
    constexpr std::size_t capacity = F::lanes == 1 ? 16 : 4;
    for (std::size_t done = 0; done < items; done += capacity * F::lanes) {
      const std::size_t count = std::min(capacity * F::lanes, items - done);
      std::array<F, capacity> numerators, denominators, scratch;
      std::size_t runs = 0;
      for_each_run<typename F::Word>(count, [&](Run run) {
        const auto [numerator, denominator] = compute(Run{done + run.first, run.size});
        numerators[runs] = numerator;
        denominators[runs++] = denominator;
      });
      invert_all<F>({denominators.data(), runs}, scratch.data(), Timing::constant);
      for_each_run<typename F::Word>(count, [&](Run run) {
        const std::size_t i = run.first / F::lanes;
        const auto u = product(numerators[i], denominators[i]).to_natural();
        for (std::size_t lane = 0; lane < run.size; ++lane) {
          take(done + run.first + lane, lane_of(u, lane));
        }
      });
    }
  }

  /// The generator of edwards25519 maps to u = 9 under u = (1 + y) / (1 - y), so its tables serve.
  static void public_keys(In<X25519PrivateKey> keys, Out<X25519PublicKey> public_keys) {
    using G = typename Traits::FixedBaseGroup;
    using F = typename G::Coordinate;
    const FixedWindow<G> windows(FixedWindow<G>::of_generator());
    const auto compute = [&](Run run) {
      std::array<Limbs<C>, F::lanes> scalars;
      for (std::size_t i = 0; i < run.size; ++i) scalars[i] = clamped(keys[run.first + i].bytes());
      const auto p = windows.multiply({scalars.data(), run.size}, Timing::constant);
      return Ratio<F>{p.z + p.y, p.z - p.y};
    };
    for_each_quotient<F>(keys.size(), compute, [&](std::size_t i, const Limbs<C>& u) {
      store_limbs(made_public(u), ByteOrder::little_endian, public_keys[i]);
    });
  }

  template <CurveGroup G>
  static void exchange(In<X25519PrivateKey> keys, In<X25519PublicKey> peers,
                       Out<X25519SharedSecret> secrets, Out<Status> statuses) {
    using Word = typename G::Word;
    const auto compute = [&](Run run) {
      return Ladder<G, a24>::multiply(
          gather<Word, 4>([&](std::size_t lane) { return clamped(keys[run.item(lane)].bytes()); }),
          gather<Word, 4>([&](std::size_t lane) { return low_255_bits(peers[run.item(lane)]); }));
    };
    const auto take = [&](std::size_t i, const Limbs<C>& u) {
      store_limbs(u, ByteOrder::little_endian, secrets[i].bytes());
      statuses[i] = any_vartime(made_public(is_zero(u))) ? Status::identity_result : Status::ok;
    };
    for_each_quotient<typename G::Coordinate>(keys.size(), compute, take);
  }

 public:
  static constexpr X25519Kernels kernels{
      .public_keys = public_keys,
      .exchange = vectors_then_singles<Traits, exchange<typename Traits::VectorGroup>,
                                       exchange<typename Traits::SingleGroup>>};
};

}  // namespace sternmul::detail::STERNMUL_ISA
