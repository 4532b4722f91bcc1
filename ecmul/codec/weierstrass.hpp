// Decoding on a Weierstrass curve, whatever the format of the bytes.
#pragma once

#include "field/fp2.hpp"
#include "group/points.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// What a format has read. It leaves at zero the coordinates that are not given.
struct Parsed {
  enum class Given { nothing, x, both };

  Status status;
  Given given = Given::nothing;
  /// With x alone, what the format's `sign_of` must give for y.
  Limb sign = 0;
};

/// The inverse of `store_coordinate`. Gives whether each residue is below p.
template <class C>
bool load_coordinate_vartime(ByteSpan bytes, CoordinateLimbs<C>& coordinate) {
  constexpr std::size_t n = C::p.size();
  for (std::size_t i = 0; i < C::degree; ++i) {
    load_limbs(bytes.subspan((C::degree - 1 - i) * field_bytes<C>, field_bytes<C>),
               ByteOrder::big_endian, {&coordinate[i * n], n});
    if (!any_vartime(less(stretch_of<n>(coordinate, i), C::p))) return false;
  }
  return true;
}

/// Reads x, and y if it follows.
template <class C>
Parsed parse_coordinates(ByteSpan bytes, Limb sign, Point<C>& point) {
  const bool has_y = bytes.size() > coordinate_bytes<C>;
  if (!load_coordinate_vartime<C>(bytes, Access::x(point)) ||
      (has_y &&
       !load_coordinate_vartime<C>(bytes.subspan(coordinate_bytes<C>), Access::y(point)))) {
    return {Status::coordinate_out_of_range};
  }
  return {Status::ok, has_y ? Parsed::Given::both : Parsed::Given::x, sign};
}

/// A `Format` has `parse`, `encode` for one point and, if it `compresses`, `sign_of`.
template <class C, Field F, class Format>
class WeierstrassCodec {
  using Word = typename F::Word;
  using Lanewise = std::array<Parsed, F::lanes>;

 public:
  static void decode(In<ByteSpan> encodings, Out<Point<C>> points, Out<Status> statuses) {
    for_each_run<Word>(points.size(), [&](Run run) {
      Lanewise parsed{};
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        Point<C>& point = points[run.first + lane] = {};
        parsed[lane] = Format::parse(encodings[run.first + lane], point);
        if (parsed[lane].status != Status::ok) point = {};
      }
      solve(points, run, parsed);
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        statuses[run.first + lane] = parsed[lane].status;
      }
    });
  }

  static void encode(In<Point<C>> points, Compression compression, Out<EncodedPoint<C>> encodings) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      encodings[i] = {};
      Access::size(encodings[i]) =
          Format::encode(points[i], compression, Access::buffer(encodings[i]));
    }
  }

 private:
  /// Finds y for the compressed points, and refuses those that are not on the curve.
  static void solve(Out<Point<C>> points, Run run, Lanewise& parsed) {
    static constexpr F a = F::constant(C::a);
    static constexpr F b = F::constant(C::b);
    Affine<F> p = load_coordinates<F, C>(points, run);
    const F y_squared = product<F>(product(p.x, p.x) + a, p.x) + b;
    if constexpr (Format::compresses) {
      const auto is_compressed = is_odd(gather_word<Word>(
          [&](std::size_t lane) { return parsed[lane].given == Parsed::Given::x ? 1U : 0U; }));
      if (any_vartime(is_compressed)) {
        p.y = select(is_compressed, sqrt_candidate<C>(y_squared), p.y);
        store_coordinates(p, points, run);
      }
    }
    const Word on_curve = to_bit<Word>(is_zero(F(product(p.y, p.y) - y_squared)));
    for (std::size_t lane = 0; lane < run.size; ++lane) {
      if (parsed[lane].given == Parsed::Given::nothing) continue;
      settle(points[run.first + lane], lane_of(on_curve, lane) != 0, parsed[lane]);
    }
  }

  static void settle(Point<C>& point, bool is_on_curve, Parsed& parsed) {
    // With y = 0 it has order 2, and would pass for the identity.
    if (!is_on_curve || any_vartime(is_zero(Access::y(point)))) {
      parsed.status = is_on_curve ? Status::not_in_subgroup : Status::not_on_curve;
      point = {};
    } else if constexpr (Format::compresses) {
      if (parsed.given == Parsed::Given::x && Format::sign_of(Access::y(point)) != parsed.sign) {
        negate_coordinate<C>(Access::y(point));
      }
    }
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
