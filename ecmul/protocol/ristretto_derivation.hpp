// Element derivation for ristretto255: RFC 9496, section 4.3.4, with that document's names.
#pragma once

#include <sternmul/ecmul/ristretto.hpp>

#include "kernels/backend_traits.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Traits>
class RistrettoDerivation {
  using C = typename Traits::Curve;
  using F = typename Traits::PrimeField;
  using G = GroupOver<C, F>;

  /// The steps of MAP before and after the square root.
  struct Map {
    F t, r, v;

    Ratio<F> begin(ByteSpan bytes) {
      static constexpr F i = F::constant(C::i);
      static constexpr F d = F::constant(C::d);
      static constexpr F one_minus_d_sq =
          F::constant(sub_mod({1}, mul_mod(C::d, C::d, C::p), C::p));
      t = F::from_natural(typename EdwardsCodec<C, F>::Fields(bytes).y);
      r = product(i, t, t);
      v = product<F>(-unit<F> - product(r, d), r + d);
      return {product<F>(r + unit<F>, one_minus_d_sq), v};
    }

    [[nodiscard]] typename G::Element finish(const Root<F>& root) const {
      constexpr Limbs<C> d_minus_one = sub_mod(C::d, {1}, C::p);
      static constexpr F d_minus_one_sq = F::constant(mul_mod(d_minus_one, d_minus_one, C::p));
      static constexpr F sqrt_ad_minus_one = F::constant(C::sqrt_ad_minus_one);
      const F s = select(root.exists, root.value, F(-absolute(product(root.value, t))));
      const F c = select(root.exists, F(-unit<F>), r);
      const F n = product(c, F(r - unit<F>), d_minus_one_sq) - v;
      const F w0 = product<F>(s + s, v);
      const F w1 = product(n, sqrt_ad_minus_one);
      const F w2 = unit<F> - product(s, s);
      const F w3 = unit<F> + product(s, s);
      return {product(w0, w3), product(w2, w1), product(w1, w3), w0, w2};
    }
  };

  static Point<C> derive(std::span<const std::uint8_t, 64> uniform) {
    typename G::Element sum = G::identity();
    RatioRoots<C, F>::template for_each<Map>(
        2, [&](Run half, Map& map) { return map.begin(uniform.subspan(32 * half.first, 32)); },
        [&](Run /*half*/, const Map& map, const Root<F>& root) {
          G::add(sum, map.finish(root), Timing::constant);
        });
    return to_point<G>(sum, Timing::constant);
  }

 public:
  static constexpr RistrettoKernels kernels{.derive = derive};
};

}  // namespace sternmul::detail::STERNMUL_ISA
