// The encoding of ristretto255: RFC 9496, sections 4.3.1 and 4.3.2, with that document's names.
#pragma once

#include "codec/edwards.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C, Field F>
class RistrettoCodec {
  using Word = typename F::Word;
  using Bytes = EdwardsCodec<C, F>;

 public:
  static void decode(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    for_each_run<Word>(points.size(), [&](Run run) {
      std::array<Limbs<C>, F::lanes> values{};
      std::array<bool, F::lanes> is_misspelt{};
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        const ByteSpan bytes = encodings[run.first + lane];
        if (bytes.size() != field_bytes<C>) continue;
        load_limbs(bytes, ByteOrder::little_endian, values[lane]);
        is_misspelt[lane] = values[lane][0] % 2 != 0 || !any_vartime(less(values[lane], C::p));
        // Zero encodes the identity, which is what a refused item gets.
        if (is_misspelt[lane]) values[lane] = {};
      }
      Affine<F> p;
      const auto is_valid = to_edwards(
          gather_field<F, limb_count<C>>([&](std::size_t lane) { return values[lane]; }), p);
      store_coordinates(p, points, run);
      Bytes::settle(encodings, to_bit<Word>(is_valid), points, statuses, run);
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        if (is_misspelt[lane]) statuses[run.first + lane] = Status::non_canonical;
      }
    });
  }

  static void encode(In<Point<C>> points, Compression /*compression*/,
                     Out<EncodedPoint<C>> encodings) {
    for_each_run<Word>(points.size(), [&](Run run) {
      const auto s = from_edwards(load_coordinates<F>(points, run)).to_natural();
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        Bytes::write(lane_of(s, lane), encodings[run.first + lane]);
      }
    });
  }

 private:
  static typename F::Mask to_edwards(const F& s, Affine<F>& p) {
    static constexpr F d = F::constant(C::d);
    const F ss = product(s, s);
    const F u1 = unit<F> - ss;
    const F u2 = unit<F> + ss;
    const F u2_squared = product(u2, u2);
    const F v = -(product(d, u1, u1) + u2_squared);
    const Root<F> invsqrt = sqrt_ratio<C>(unit<F>, product(v, u2_squared));
    const F den_x = product(invsqrt.value, u2);
    p.x = absolute(product<F>(s + s, den_x));
    p.y = product(u1, invsqrt.value, den_x, v);
    return invsqrt.exists & ~is_negative(product(p.x, p.y)) & ~is_zero(p.y);
  }

  static F from_edwards(const Affine<F>& p) {
    static constexpr F i = F::constant(C::i);
    static constexpr F invsqrt_a_minus_d = F::constant(C::invsqrt_a_minus_d);
    const F u1 = unit<F> - product(p.y, p.y);
    const F u2 = product(p.x, p.y);
    const F invsqrt = sqrt_ratio<C>(unit<F>, product(u1, u2, u2)).value;
    const F den1 = product(invsqrt, u1);
    const F den2 = product(invsqrt, u2);
    const F z_inv = product(den1, den2, u2);
    const auto rotate = is_negative(product(u2, z_inv));
    const F x = select(rotate, product(p.y, i), p.x);
    const F y = select(rotate, product(p.x, i), p.y);
    const F den_inv = select(rotate, product(den1, invsqrt_a_minus_d), den2);
    const F signed_y = negated_where(is_negative(product(x, z_inv)), y);
    return absolute(product<F>(den_inv, unit<F> - signed_y));
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
