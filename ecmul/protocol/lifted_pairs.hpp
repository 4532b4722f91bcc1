// u G + v Q where Q comes as its x and the parity of its y. Key recovery and BIP-340 both end here.
#pragma once

#include "kernels/multiplication.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Takes up to `capacity` items, finds their y on the lanes, and shares the last inversion.
template <class Traits>
class LiftedPairs {
  using C = typename Traits::Curve;

 public:
  static constexpr std::size_t capacity = 32;

  /// `x` is big-endian, with `field_bytes<C>` bytes.
  void set_point(std::size_t item, ByteSpan x, bool has_odd_y) {
    compressed_[item][0] = has_odd_y ? 3 : 2;
    std::ranges::copy(x, compressed_[item].begin() + 1);
  }

  void set_scalars(std::size_t item, const SignedLimbs<C>& u, const SignedLimbs<C>& v) {
    u_[item] = u;
    v_[item] = v;
  }

  /// Of the first items. An x that is no point's gives its cause, and the identity.
  [[gnu::noinline]] void sum_vartime(Out<Point<C>> sums, Out<Status> statuses) {
    const std::size_t count = sums.size();
    std::array<ByteSpan, capacity> encodings;
    std::copy_n(compressed_.begin(), count, encodings.begin());
    BatchCodec<Traits>::decode({encodings.data(), count}, sums, statuses);
    for (std::size_t i = 0; i < count; ++i) {
      if (statuses[i] != Status::ok) set_scalars(i, {}, {});
    }
    vectors_then_singles<Traits, replace_vartime<typename Traits::VectorGroup>,
                         replace_vartime<typename Traits::SingleGroup>>(
        Scalars(u_.data(), count), Scalars(v_.data(), count), sums);
  }

 private:
  using Scalars = In<SignedLimbs<C>>;

  /// Replaces each Q by u G + v Q.
  template <CurveGroup G>
  static void replace_vartime(Scalars u, Scalars v, Out<Point<C>> points) {
    compute_points<G>(points, Timing::variable, [&](Run run) {
      return VariableBase<G>::pair_vartime(&u[run.first], &v[run.first],
                                           points.subspan(run.first, run.size));
    });
  }

  std::array<std::array<std::uint8_t, 1 + field_bytes<C>>, capacity> compressed_;
  std::array<SignedLimbs<C>, capacity> u_;
  std::array<SignedLimbs<C>, capacity> v_;
};

}  // namespace sternmul::detail::STERNMUL_ISA
