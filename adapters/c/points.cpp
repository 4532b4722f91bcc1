#include <sternmul/ecmul/detail/run_batch.hpp>

#include "curve_calls.hpp"

namespace sternmul::c {
namespace {

/// Checks the room, and stores the point that `compute` gives. That may be secret.
template <class Compute>
void write_point(const AnyCurve& curve, const Flags& flags, std::uint8_t* out, std::size_t out_size,
                 const Compute& compute) {
  const auto place = result_places(out, out_size, 1, flags.point_size(curve));
  const detail::StackWiper wiper(detail::small_stack_bytes);
  const auto work = [&] {
    const AnyPoint point = compute();
    detail::AnyEncoding encoding;
    curve.encode(detail::one(point), detail::one(encoding), flags.compression, {});
    store_encoding(encoding.bytes(), place);
  };
  detail::out_of_line<detail::run_job<decltype(work)>>(work);
}

/// A call whose result is the point that `compute(curve, flags)` gives.
template <class Compute>
sternmul_status serve_point(const char* name, unsigned bits, std::uint8_t* out,
                            std::size_t out_size, const Compute& compute) {
  return guarded([&] {
    const AnyCurve& curve = find_curve(name);
    const Flags flags(bits);
    write_point(curve, flags, out, out_size, [&] { return compute(curve, flags); });
  });
}

/// The same for `multiply(table, order of the scalar's bytes)`.
template <class Multiply>
sternmul_status serve_prepared(const sternmul_prepared* prepared, unsigned bits, std::uint8_t* out,
                               std::size_t out_size, const Multiply& multiply) {
  return guarded([&] {
    const sternmul_prepared& point = required(prepared, "prepared");
    const Flags flags(bits);
    write_point(point.curve, flags, out, out_size,
                [&] { return multiply(*point.table, flags.order); });
  });
}

enum class SecondTerm { added, subtracted };

sternmul_status serve_sum(const char* name, unsigned bits, Packed p, Packed q, SecondTerm second,
                          std::uint8_t* out, std::size_t out_size) {
  return serve_point(name, bits, out, out_size, [&](const AnyCurve& curve, const Flags& flags) {
    std::array terms{read_point(curve, flags, p, "p"), read_point(curve, flags, q, "q")};
    if (second == SecondTerm::subtracted) terms[1] = curve.negate(terms[1]);
    return curve.add(terms);
  });
}

}  // namespace

extern "C" {

sternmul_status sternmul_point_from_coordinates(const char* curve, unsigned flags, const uint8_t* x,
                                                size_t x_size, const uint8_t* y, size_t y_size,
                                                uint8_t* out, size_t out_size) {
  return serve_point(curve, flags, out, out_size, [&](const AnyCurve& own, Flags read) {
    require_coordinates(own);
    const std::array parts{required(x, x_size, "x"), required(y, y_size, "y")};
    if (x_size != own.coordinate_bytes || y_size != x_size) require_ok(STERNMUL_POINT_BAD_LENGTH);
    std::array<std::uint8_t, sizeof(AnyPoint)> xy;
    std::ranges::copy(parts[1], std::ranges::copy(parts[0], xy.begin()).out);
    read.coordinates = true;
    return read_point(own, read, {xy.data(), 2 * x_size}, "the point");
  });
}

sternmul_status sternmul_point_validate_vartime(const char* curve, unsigned flags,
                                                const uint8_t* point, size_t point_size) {
  return guarded([&] {
    const AnyCurve& own = find_curve(curve);
    const AnyPoint decoded = read_point(own, Flags(flags), {point, point_size}, "point");
    if (own.is_identity(decoded)) require_ok(STERNMUL_POINT_IS_IDENTITY);
    if (!own.in_prime_order_subgroup_vartime(decoded)) require_ok(STERNMUL_POINT_OUTSIDE_SUBGROUP);
  });
}

sternmul_status sternmul_point_add(const char* curve, unsigned flags, const uint8_t* p,
                                   size_t p_size, const uint8_t* q, size_t q_size, uint8_t* out,
                                   size_t out_size) {
  return serve_sum(curve, flags, {p, p_size}, {q, q_size}, SecondTerm::added, out, out_size);
}

sternmul_status sternmul_point_subtract(const char* curve, unsigned flags, const uint8_t* p,
                                        size_t p_size, const uint8_t* q, size_t q_size,
                                        uint8_t* out, size_t out_size) {
  return serve_sum(curve, flags, {p, p_size}, {q, q_size}, SecondTerm::subtracted, out, out_size);
}

sternmul_status sternmul_point_negate(const char* curve, unsigned flags, const uint8_t* p,
                                      size_t p_size, uint8_t* out, size_t out_size) {
  return serve_point(curve, flags, out, out_size, [&](const AnyCurve& own, const Flags& read) {
    return own.negate(read_point(own, read, {p, p_size}, "p"));
  });
}

sternmul_status sternmul_prepared_new(const char* curve, unsigned flags, const uint8_t* point,
                                      size_t point_size, int width, sternmul_prepared** prepared) {
  return guarded([&] {
    sternmul_prepared*& handle = required(prepared, "prepared");
    const AnyCurve& own = find_curve(curve);
    const AnyPoint decoded = read_point(own, Flags(flags), {point, point_size}, "point");
    if (width != 0 && (width < 2 || width > 8)) {
      throw std::invalid_argument("a prepared point's width is from 2 to 8, not " +
                                  std::to_string(width));
    }
    auto table = own.prepare(decoded, width == 0 ? std::nullopt : std::optional(Width{width}));
    handle = new sternmul_prepared{own, own.is_identity(decoded), std::move(table)};
  });
}

void sternmul_prepared_free(sternmul_prepared* prepared) { delete prepared; }

sternmul_status sternmul_prepared_mul(const sternmul_prepared* prepared, unsigned flags,
                                      const uint8_t* scalar, size_t scalar_size, uint8_t* out,
                                      size_t out_size) {
  return serve_prepared(prepared, flags, out, out_size, [&](const auto& table, ByteOrder order) {
    return table.mul({required(scalar, scalar_size, "scalar"), order});
  });
}

sternmul_status sternmul_prepared_mul_vartime(const sternmul_prepared* prepared, unsigned flags,
                                              const sternmul_integer* scalar, uint8_t* out,
                                              size_t out_size) {
  return serve_prepared(prepared, flags, out, out_size, [&](const auto& table, ByteOrder order) {
    return table.mul_vartime(read_scalar(required(scalar, "scalar"), order));
  });
}

}  // extern "C"
}  // namespace sternmul::c
