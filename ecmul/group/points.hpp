// Between the public `Point` and the coordinates that a group computes with.
#pragma once

#include <sternmul/ecmul/point.hpp>

#include "group/field_helpers.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <Field F, std::size_t N, class Source>
F gather_field(const Source& natural_at) {
  return F::from_natural(gather<typename F::Word, N>(natural_at));
}

/// The coordinates of a run of points. A point at infinity gives (0, 0).
template <Field F, class C>
[[gnu::noinline]] Affine<F> load_coordinates(In<Point<C>> points, Run run) {
  constexpr std::size_t n = coordinate_limbs<C>;
  return {gather_field<F, n>([&](std::size_t lane) { return Access::x(points[run.item(lane)]); }),
          gather_field<F, n>([&](std::size_t lane) { return Access::y(points[run.item(lane)]); })};
}

template <Field F, class C>
[[gnu::noinline]] void store_coordinates(const Affine<F>& p, Out<Point<C>> points, Run run) {
  const auto x = p.x.to_natural();
  const auto y = p.y.to_natural();
  for (std::size_t lane = 0; lane < run.size; ++lane) {
    Access::x(points[run.first + lane]) = lane_of(x, lane);
    Access::y(points[run.first + lane]) = lane_of(y, lane);
  }
}

/// In constant time.
template <class C>
void negate_coordinate(CoordinateLimbs<C>& coordinate) {
  constexpr std::size_t n = C::p.size();
  for (std::size_t i = 0; i < C::degree; ++i) {
    const Natural<n> part = stretch_of<n>(coordinate, i);
    sub_limbs<n>(&coordinate[i * n], masked(C::p, (~is_zero(part)).word()).data(), part.data(), 0);
  }
}

/// The points that a run multiplies. An addend cannot be at infinity, so the generator stands in.
template <CurveGroup G>
struct Base {
  using C = typename G::Curve;
  using F = typename G::Coordinate;

  typename G::Addend addend;
  typename G::Mask is_infinite;

  /// From what `load_coordinates` gives.
  [[gnu::noinline]] static Base of(Affine<F> p) {
    auto is_infinite = G::Mask::none();
    if constexpr (ShortWeierstrass<C>) {
      static constexpr Affine<F> generator{F::constant(C::gx), F::constant(C::gy)};
      is_infinite = is_zero(p.y);
      assign_where<typename F::Word>(is_infinite, p, generator);
    }
    return {G::addend(p), is_infinite};
  }

  [[gnu::noinline]] static Base load(In<Point<C>> points, Run run) {
    return of(load_coordinates<F>(points, run));
  }

  static Base load(const Point<C>& point) { return load(one(point), {0, 1}); }

  /// For public points.
  [[nodiscard]] bool is_finite(std::size_t lane) const {
    return lane_of(to_bit<typename G::Word>(is_infinite), lane) == 0;
  }

  /// Turns a multiple of `addend` into that multiple of the points.
  void correct(typename G::Element& multiple) const {
    if constexpr (ShortWeierstrass<C>) G::clear_where(is_infinite, multiple);
  }
};

/// Stores fractions as points, with one inversion for several runs.
template <Field F, class C>
class PointWriter {
 public:
  PointWriter(Out<Point<C>> points, Timing timing) : points_(points), timing_(timing) {}

  /// Takes the runs in order. A point is written only after its run has been given.
  [[gnu::noinline]] void write(const Fraction<F>& p) {
    numerators_[waiting_] = {p.x, p.y};
    denominators_[waiting_] = p.z;
    ++waiting_;
    if (waiting_ == capacity || waiting_ * F::lanes >= points_.size()) flush();
  }

 private:
  static constexpr std::size_t capacity = F::lanes == 1 ? 16 : 4;

  void flush() {
    std::array<F, capacity> scratch;
    invert_all<F>({denominators_.data(), waiting_}, scratch.data(), timing_);
    for (std::size_t i = 0; i < waiting_; ++i) {
      const Run run{0, std::min(F::lanes, points_.size())};
      const Affine<F> p{product(numerators_[i].x, denominators_[i]),
                        product(numerators_[i].y, denominators_[i])};
      store_coordinates(p, points_, run);
      points_ = points_.subspan(run.size);
    }
    waiting_ = 0;
  }

  Out<Point<C>> points_;
  Timing timing_;
  std::size_t waiting_ = 0;
  std::array<Affine<F>, capacity> numerators_;
  std::array<F, capacity> denominators_;
};

/// Fills `points` with the element that `compute(run)` gives for each run.
template <CurveGroup G, class Compute>
void compute_points(Out<Point<typename G::Curve>> points, Timing timing, const Compute& compute) {
  PointWriter<typename G::Coordinate, typename G::Curve> writer(points, timing);
  for_each_run<typename G::Word>(points.size(),
                                 [&](Run run) { writer.write(G::fraction(compute(run))); });
}

/// The point in the first lane.
template <CurveGroup G>
[[gnu::noinline]] Point<typename G::Curve> to_point(const typename G::Element& p, Timing timing) {
  Point<typename G::Curve> point;
  store_coordinates(to_affine(G::fraction(p), timing), one(point), {0, 1});
  return point;
}

}  // namespace sternmul::detail::STERNMUL_ISA
