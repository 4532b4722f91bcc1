// Points, their encodings and their validation.
#pragma once

#include <sternmul/ecmul/detail/kept_span.hpp>
#include <sternmul/ecmul/detail/kernels.hpp>
#include <sternmul/ecmul/detail/out_of_line.hpp>
#include <sternmul/ecmul/detail/serialise.hpp>

namespace sternmul {

/// Which SEC 1 or Zcash encoding to write. Other points have one encoding and ignore it.
enum class Compression { uncompressed, compressed };

namespace detail {

/// Big-endian, and on G2 with c1 before c0.
template <class C>
void store_coordinate(const CoordinateLimbs<C>& limbs, std::span<std::uint8_t> bytes) {
  for (std::size_t i = 0; i < C::degree; ++i) {
    store_limbs({&limbs[i * C::p.size()], C::p.size()}, ByteOrder::big_endian,
                bytes.subspan((C::degree - 1 - i) * field_bytes<C>, field_bytes<C>));
  }
}

/// The stack on which encoding or comparing a point leaves something of it.
template <class C>
inline constexpr std::size_t inspection_stack_bytes = Weierstrass<C> ? 0 : small_stack_bytes;

}  // namespace detail

/// The bytes of a point.
template <Curve C>
class EncodedPoint {
 public:
  EncodedPoint() = default;

  static constexpr std::size_t max_size =
      (Weierstrass<C> ? 1 : 0) + (detail::ShortWeierstrass<C> ? 2 : 1) * coordinate_bytes<C>;

  /// `bytes()` gives a `ByteSpan`. That of a temporary may be looped over, or held in an `auto`.
  detail::Viewable<std::uint8_t, max_size> bytes;
};

/// An element of the group. A point that exists is valid.
///
/// Only decoding and preparing may take a time that depends on the point. A `bool` result is
/// public, and so is whether a Weierstrass point that is encoded is the identity, since the length
/// shows it.
template <Curve C>
class Point {
 public:
  /// A big-endian coordinate. On G2 it is c0 + c1 i, and c1 comes first.
  using Coordinate = std::array<std::uint8_t, coordinate_bytes<C>>;

  /// The identity.
  [[gnu::always_inline]] constexpr Point() = default;

  static constexpr Point generator() { return {C::gx, C::gy}; }

  /// Reads SEC 1 (compressed or not; one zero byte is the identity), RFC 8032 or RFC 9496 bytes.
  /// An edwards25519 point may lie outside the subgroup of order n. A pairing group reads its
  /// family's encoding, and refuses such a point, in a time that depends on it.
  static Result<Point> decode(ByteSpan bytes) {
    Point point;
    Status status{};
    detail::basics<C>().decode({&bytes, 1}, detail::one(point), detail::one(status));
    if constexpr (PairingGroup<C>) {
      detail::table<detail::SubgroupKernels<C>>().refuse_outsiders_vartime(detail::one(point),
                                                                           detail::one(status));
    }
    return {point, status};
  }

  /// Reads what `x()` and `y()` give, which is how JWK and COSE keys hold them. Only a pairing
  /// group takes zeros for its identity.
  static Result<Point> from_coordinates(ByteSpan x,
                                        ByteSpan y) requires detail::ShortWeierstrass<C> {
    if (x.size() != coordinate_bytes<C> || y.size() != x.size()) return {{}, Status::bad_length};
    std::array<std::uint8_t, EncodedPoint<C>::max_size> uncompressed{4};
    std::copy_backward(x.begin(), x.end(),
                       std::copy_backward(y.begin(), y.end(), uncompressed.end()));
    if constexpr (PairingGroup<C>) {
      if (uncompressed == decltype(uncompressed){}) return {{}, Status::ok};
      // Bits above those of p would be read as flags.
      if (x[0] >> ((field_bits<C> - 1) % 8 + 1) != 0) return {{}, Status::coordinate_out_of_range};
    }
    return decode(uncompressed);
  }

  [[nodiscard]] EncodedPoint<C> encode(Compression compression = Compression::uncompressed) const {
    const detail::StackWiper wiper(detail::inspection_stack_bytes<C>);
    EncodedPoint<C> encoded;
    detail::basics<C>().encode({this, 1}, compression, detail::one(encoded));
    return encoded;
  }

  /// The affine coordinates. The point at infinity gives zeros.
  [[nodiscard]] Coordinate x() const requires(C::form != CurveForm::ristretto) {
    return coordinate(x_);
  }
  [[nodiscard]] Coordinate y() const requires(C::form != CurveForm::ristretto) {
    return coordinate(y_);
  }

  [[nodiscard]] bool is_identity() const { return *this == Point{}; }
  bool operator==(const Point& other) const {
    const detail::StackWiper wiper(detail::inspection_stack_bytes<C>);
    return detail::basics<C>().equal(*this, other);
  }

  /// A sum or difference costs a field inversion. For many, use a `PointSum`.
  Point operator+(const Point& other) const { return combine(*this, other, false); }
  Point operator-(const Point& other) const { return combine(*this, other, true); }
  Point operator-() const {
    const detail::StackWiper wiper(detail::small_stack_bytes);
    return detail::basics<C>().negate(*this);
  }

 private:
  friend detail::Access;
  constexpr Point(const detail::CoordinateLimbs<C>& x, const detail::CoordinateLimbs<C>& y)
      : x_(x), y_(y) {}

  static Point combine(const Point& a, const Point& b, bool subtracts) {
    const auto wiper = detail::single_item_wiper<C>();
    return detail::out_of_line<add_up>(a, b, subtracts);
  }

  static Point add_up(const Point& a, const Point& b, bool subtracts) {
    const auto& basics = detail::basics<C>();
    detail::Accumulator<C> sum;
    detail::Accumulator<C> term;
    basics.start_sum(a, sum);
    basics.start_sum(b, term);
    basics.add_to_sum(sum, term, subtracts);
    return basics.finish_sum(sum);
  }

  static Coordinate coordinate(const detail::CoordinateLimbs<C>& limbs) {
    Coordinate bytes;
    detail::store_coordinate<C>(limbs, bytes);
    return bytes;
  }

  // Canonical residues. (0, 0) is in no group of odd order, and stands for the point at infinity.
  detail::CoordinateLimbs<C> x_{};
  detail::CoordinateLimbs<C> y_{detail::ShortWeierstrass<C> ? 0U : 1U};
};

}  // namespace sternmul
