// The point encoding of RFC 8032, sections 5.1.2 and 5.1.3.
#pragma once

#include "codec/roots.hpp"
#include "group/points.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C, Field F>
class EdwardsCodec {
  using Word = typename F::Word;
  static constexpr std::size_t size = field_bytes<C>;
  /// Where the sign lies in the last limb: just above the bits of p.
  static constexpr std::size_t sign_bit = field_bits<C> % limb_bits;
  static_assert(field_bits<C> + 1 == 8 * size);

 public:
  /// The two fields of an encoding, as written.
  struct Fields {
    Limbs<C> y{};
    Limb x_is_odd = 0;

    Fields() = default;
    explicit Fields(ByteSpan bytes) {
      load_limbs(bytes, ByteOrder::little_endian, y);
      x_is_odd = y.back() >> sign_bit;
      y.back() &= low_bits(sign_bit);
    }
  };

  static void decode(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    decode_leniently(encodings, points, statuses);
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (statuses[i] == Status::bad_length) continue;
      const Status spelling = check_spelling(Fields(encodings[i]));
      if (spelling == Status::ok) continue;
      statuses[i] = spelling;
      points[i] = {};
    }
  }

  /// Accepts y >= p, and the sign bit with x = 0.
  [[gnu::noinline]] static void decode_leniently(In<ByteSpan> encodings, Out<Point<C>> points,
                                                 Out<Status> statuses) {
    static constexpr F d = F::constant(C::d);
    struct State {
      F y;
      Word sign;
    };
    const auto x_squared = [&](Run run, State& state) {
      std::array<Fields, F::lanes> fields;
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        const ByteSpan bytes = encodings[run.first + lane];
        if (bytes.size() == size) fields[lane] = Fields(bytes);
      }
      state = {gather_field<F, limb_count<C>>([&](std::size_t lane) { return fields[lane].y; }),
               gather_word<Word>([&](std::size_t lane) { return fields[lane].x_is_odd; })};
      const F yy = product(state.y, state.y);
      return Ratio<F>{yy - unit<F>, product(yy, d) + unit<F>};
    };
    const auto finish = [&](Run run, const State& state, const Root<F>& x) {
      store_coordinates<F>({negated_where(is_odd(state.sign), x.value), state.y}, points, run);
      settle(encodings, to_bit<Word>(x.exists), points, statuses, run);
    };
    RatioRoots<C, F>::template for_each<State>(points.size(), x_squared, finish);
  }

  /// Whether the encoding is the canonical one, if it is on the curve.
  static Status check_spelling(const Fields& fields) {
    static constexpr Limbs<C> minus_one = sub_mod({}, {1}, C::p);
    if (!any_vartime(less(fields.y, C::p))) return Status::coordinate_out_of_range;
    const bool x_is_zero = any_vartime(equal(fields.y, {1}) | equal(fields.y, minus_one));
    return x_is_zero && fields.x_is_odd != 0 ? Status::non_canonical : Status::ok;
  }

  /// Sets the statuses of a run of 32-byte encodings, and the identity for those refused.
  static void settle(In<ByteSpan> encodings, const Word& is_valid, Out<Point<C>> points,
                     Out<Status> statuses, Run run) {
    for (std::size_t lane = 0; lane < run.size; ++lane) {
      const std::size_t i = run.first + lane;
      statuses[i] = lane_of(is_valid, lane) != 0 ? Status::ok : Status::not_on_curve;
      if (encodings[i].size() != size) statuses[i] = Status::bad_length;
      if (statuses[i] != Status::ok) points[i] = {};
    }
  }

  static void encode(In<Point<C>> points, Compression /*compression*/,
                     Out<EncodedPoint<C>> encodings) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      Limbs<C> packed = Access::y(points[i]);
      packed.back() |= (Access::x(points[i])[0] & 1) << sign_bit;
      write(packed, encodings[i]);
    }
  }

  static void write(const Limbs<C>& value, EncodedPoint<C>& encoding) {
    store_limbs(value, ByteOrder::little_endian, Access::buffer(encoding));
    Access::size(encoding) = size;
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
