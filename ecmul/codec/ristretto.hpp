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
    const auto begin = [&](Run run, Decoding& state) {
      std::array<Limbs<C>, F::lanes> values{};
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        state.is_misspelt[lane] = !read(encodings[run.first + lane], values[lane]);
      }
      return state.begin(
          gather_field<F, limb_count<C>>([&](std::size_t lane) { return values[lane]; }));
    };
    const auto finish = [&](Run run, const Decoding& state, const Root<F>& invsqrt) {
      const Affine<F> p = state.finish(invsqrt.value);
      const auto is_valid = invsqrt.exists & ~is_negative(product(p.x, p.y)) & ~is_zero(p.y);
      store_coordinates(p, points, run);
      Bytes::settle(encodings, to_bit<Word>(is_valid), points, statuses, run);
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        if (state.is_misspelt[lane]) statuses[run.first + lane] = Status::non_canonical;
      }
    };
    RatioRoots<C, F>::template for_each<Decoding>(points.size(), begin, finish);
  }

  static void encode(In<Point<C>> points, Compression /*compression*/,
                     Out<EncodedPoint<C>> encodings) {
    const auto begin = [&](Run run, Encoding& state) {
      return state.begin(load_coordinates<F>(points, run));
    };
    const auto finish = [&](Run run, const Encoding& state, const Root<F>& invsqrt) {
      const auto s = state.finish(invsqrt.value).to_natural();
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        Bytes::write(lane_of(s, lane), encodings[run.first + lane]);
      }
    };
    RatioRoots<C, F>::template for_each<Encoding>(points.size(), begin, finish);
  }

 private:
  /// False for an s that is negative or too large. Whatever is refused leaves zero, which encodes
  /// the identity.
  static bool read(ByteSpan bytes, Limbs<C>& s) {
    if (bytes.size() != field_bytes<C>) return true;
    load_limbs(bytes, ByteOrder::little_endian, s);
    if (s[0] % 2 == 0 && any_vartime(less(s, C::p))) return true;
    s = {};
    return false;
  }

  /// The steps before and after the inverse square root.
  struct Decoding {
    F s, u1, u2, v;
    std::array<bool, F::lanes> is_misspelt;

    Ratio<F> begin(const F& encoded) {
      static constexpr F d = F::constant(C::d);
      s = encoded;
      const F ss = product(s, s);
      u1 = unit<F> - ss;
      u2 = unit<F> + ss;
      const F u2_squared = product(u2, u2);
      v = -(product(d, u1, u1) + u2_squared);
      return {unit<F>, product(v, u2_squared)};
    }

    [[nodiscard]] Affine<F> finish(const F& invsqrt) const {
      const F den_x = product(invsqrt, u2);
      return {absolute(product<F>(s + s, den_x)), product(u1, invsqrt, den_x, v)};
    }
  };

  struct Encoding {
    Affine<F> p;
    F u1, u2;

    Ratio<F> begin(const Affine<F>& point) {
      p = point;
      u1 = unit<F> - product(p.y, p.y);
      u2 = product(p.x, p.y);
      return {unit<F>, product(u1, u2, u2)};
    }

    [[nodiscard]] F finish(const F& invsqrt) const {
      static constexpr F i = F::constant(C::i);
      static constexpr F invsqrt_a_minus_d = F::constant(C::invsqrt_a_minus_d);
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
};

}  // namespace sternmul::detail::STERNMUL_ISA
