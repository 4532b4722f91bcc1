// The point encodings of SEC 1, sections 2.3.3 and 2.3.4.
#pragma once

#include "field/power.hpp"
#include "group/points.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C, Field F>
class Sec1Codec {
  using Word = typename F::Word;
  static constexpr std::size_t size = field_bytes<C>;
  enum Prefix : std::uint8_t { infinity = 0, even_y = 2, odd_y = 3, both = 4 };

 public:
  static void decode(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    for_each_run<Word>(points.size(), [&](Run run) {
      Natural<F::lanes> prefixes{};
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        const std::size_t i = run.first + lane;
        statuses[i] = parse(encodings[i], points[i]);
        if (statuses[i] == Status::ok) prefixes[lane] = encodings[i][0];
      }
      const Word on_curve = solve(points, run, std::bit_cast<Word>(prefixes));
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        const std::size_t i = run.first + lane;
        const bool is_finite = prefixes[lane] != infinity;
        if (is_finite && lane_of(on_curve, lane) == 0) statuses[i] = Status::not_on_curve;
        if (!is_finite || statuses[i] != Status::ok) points[i] = {};
      }
    });
  }

  static void encode(In<Point<C>> points, Compression compression, Out<EncodedPoint<C>> encodings) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Limbs<C>& y = Access::y(points[i]);
      encodings[i] = {};
      const std::span<std::uint8_t> bytes = Access::buffer(encodings[i]);
      // The length of the encoding shows this.
      if (any_vartime(made_public(is_zero(y)))) {
        Access::size(encodings[i]) = 1;
        continue;
      }
      store_limbs(Access::x(points[i]), ByteOrder::big_endian, bytes.subspan(1, size));
      if (compression == Compression::compressed) {
        bytes[0] = static_cast<std::uint8_t>(even_y | (y[0] & 1));
        Access::size(encodings[i]) = 1 + size;
      } else {
        bytes[0] = both;
        store_limbs(y, ByteOrder::big_endian, bytes.subspan(1 + size));
        Access::size(encodings[i]) = 1 + 2 * size;
      }
    }
  }

 private:
  /// Reads the coordinates that are given. The others, and all after an error, are zero.
  static Status parse(ByteSpan bytes, Point<C>& point) {
    point = {};
    if (bytes.empty()) return Status::bad_length;
    if (bytes[0] == 1 || bytes[0] > both) return Status::bad_prefix;
    const std::size_t coordinates = bytes[0] / 2;
    if (bytes.size() != 1 + coordinates * size) return Status::bad_length;
    for (std::size_t i = 0; i < coordinates; ++i) {
      Limbs<C>& coordinate = i == 0 ? Access::x(point) : Access::y(point);
      load_limbs(bytes.subspan(1 + i * size, size), ByteOrder::big_endian, coordinate);
      if (any_vartime(less(coordinate, C::p))) continue;
      point = {};
      return Status::coordinate_out_of_range;
    }
    return Status::ok;
  }

  /// Finds y for the compressed points. Gives 1 in the lanes that are then on the curve.
  static Word solve(Out<Point<C>> points, Run run, const Word& prefixes) {
    static constexpr F a = F::constant(C::a);
    static constexpr F b = F::constant(C::b);
    Affine<F> p = load_coordinates<F, C>(points, run);
    const F y_squared = product<F>(product(p.x, p.x) + a, p.x) + b;
    const auto is_compressed = equal(prefixes | Word{1}, Word{odd_y});
    if (any_vartime(is_compressed)) {
      const F root = sqrt_candidate(y_squared);
      const auto wrong_sign = is_odd(root.to_natural()[0] ^ prefixes);
      p.y = select(is_compressed, select(wrong_sign, F(-root), root), p.y);
      store_coordinates(p, points, run);
    }
    return to_bit<Word>(is_zero(F(product(p.y, p.y) - y_squared)));
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
