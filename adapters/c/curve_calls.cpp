#include "curve_calls.hpp"

namespace sternmul::c {
namespace {

std::size_t total_size(std::size_t count, std::size_t item_size) {
  if (item_size != 0) require_at_most(count, PTRDIFF_MAX / item_size, "the number of items");
  return count * item_size;
}

}  // namespace

const AnyCurve& find_curve(const char* name) {
  const std::string_view wanted = &required(name, "curve");
  if (const AnyCurve* curve = AnyCurve::find(wanted)) return *curve;
  std::string known;
  for (const AnyCurve* curve : AnyCurve::all()) (known += ' ') += curve->name();
  throw Failure(STERNMUL_UNKNOWN_CURVE, "no curve is named '" + std::string(wanted.substr(0, 64)) +
                                            "'; the curves are" + known);
}

void require_coordinates(const AnyCurve& curve) {
  if (curve.is_short_weierstrass()) return;
  throw std::invalid_argument(std::string(curve.name()) + " has no keys of x and y");
}

Flags::Flags(unsigned bits)
    : compression((bits & STERNMUL_COMPRESSED) != 0 ? Compression::compressed
                                                    : Compression::uncompressed),
      order((bits & STERNMUL_LITTLE_ENDIAN) != 0 ? ByteOrder::little_endian
                                                 : ByteOrder::big_endian),
      one_scalar((bits & STERNMUL_ONE_SCALAR) != 0),
      coordinates((bits & STERNMUL_READ_XY) != 0),
      subgroup_check((bits & STERNMUL_SKIP_SUBGROUP_CHECK) != 0 ? detail::SubgroupCheck::skip
                                                                : detail::SubgroupCheck::run) {
  constexpr unsigned known = STERNMUL_COMPRESSED | STERNMUL_LITTLE_ENDIAN | STERNMUL_ONE_SCALAR |
                             STERNMUL_READ_XY | STERNMUL_SKIP_SUBGROUP_CHECK;
  if ((bits & ~known) != 0) {
    throw std::invalid_argument("unknown flags: " + std::to_string(bits & ~known));
  }
}

ByteSpan Packed::whole(std::size_t count, const char* name) const {
  return required(bytes, total_size(count, item_size), name);
}

std::vector<ByteSpan> Packed::split(std::size_t count, const char* name) const {
  const ByteSpan all = whole(count, name);
  std::vector<ByteSpan> items(count);
  for (std::size_t i = 0; i < count; ++i) items[i] = all.subspan(i * item_size, item_size);
  return items;
}

PointEncodings::PointEncodings(const AnyCurve& curve, const Flags& flags, Packed points,
                               std::size_t count, const char* name)
    : items_(points.split(count, name)) {
  const std::size_t size = points.item_size;
  if (flags.coordinates) {
    encode_coordinates(curve);
    return;
  }
  const bool sec1 = curve.form == CurveForm::weierstrass;
  if (!sec1 || (size != curve.compressed_size && size != curve.uncompressed_size)) return;
  for (ByteSpan& point : items_) {
    const bool padded_identity =
        std::all_of(point.begin(), point.end(), [](std::uint8_t byte) { return byte == 0; });
    if (padded_identity) point = point.first(1);
  }
}

void PointEncodings::encode_coordinates(const AnyCurve& curve) {
  require_coordinates(curve);
  const std::size_t size = curve.uncompressed_size;
  encoded_.resize(total_size(items_.size(), size));
  for (std::size_t i = 0; i < items_.size(); ++i) {
    const auto place = std::span(encoded_).subspan(i * size, size);
    const bool fits = items_[i].size() == 2 * curve.coordinate_bytes;
    if (fits) curve.encode_coordinates(items_[i], place);
    items_[i] = place.first(fits ? size : 0);  // No point is empty, so its length is refused.
  }
}

AnyPoint read_point(const AnyCurve& curve, const Flags& flags, Packed point, const char* name) {
  const PointEncodings encoding(curve, flags, point, 1, name);
  AnyPoint decoded;
  Status status{};
  curve.decode_with(flags.subgroup_check, encoding.items(), detail::one(decoded),
                    detail::one(status), {});
  require_ok(c_status(status));
  return decoded;
}

detail::AnyPublicScalar read_scalar(const sternmul_integer& n, ByteOrder order) {
  return {required(n.bytes, n.size, "a scalar's bytes"), order, n.negative != 0};
}

detail::WipedArray<detail::AnySecretScalar> secret_scalars(const Flags& flags, Packed scalars,
                                                           std::size_t count, const char* name) {
  const std::size_t given = flags.one_scalar ? 1 : count;
  const ByteSpan all = scalars.whole(given, name);
  return {given, [&](std::size_t i) {
            return detail::AnySecretScalar{all.subspan(i * scalars.item_size, scalars.item_size),
                                           flags.order};
          }};
}

std::span<const sternmul_integer> public_scalars(const sternmul_integer* scalars,
                                                 std::size_t count) {
  const std::span<const sternmul_integer> all = required(scalars, count, "the scalars");
  for (const sternmul_integer& n : all) required(n.bytes, n.size, "a scalar's bytes");
  return all;
}

std::span<std::uint8_t> result_places(std::uint8_t* out, std::size_t out_size, std::size_t count,
                                      std::size_t result_size) {
  const std::size_t needed = total_size(count, result_size);
  require_room(needed, out_size);
  return required(out, needed, "out");
}

void store_encoding(ByteSpan encoding, std::span<std::uint8_t> place) {
  std::fill(std::ranges::copy(encoding, place.begin()).out, place.end(), 0);
}

sternmul_status c_status(Status status) {
  switch (status) {
    case Status::ok:
      return STERNMUL_OK;
    case Status::bad_length:
      return STERNMUL_POINT_BAD_LENGTH;
    case Status::bad_prefix:
      return STERNMUL_POINT_BAD_PREFIX;
    case Status::coordinate_out_of_range:
      return STERNMUL_POINT_OUT_OF_RANGE;
    case Status::non_canonical:
      return STERNMUL_POINT_NON_CANONICAL;
    case Status::bad_flags:
      return STERNMUL_POINT_BAD_FLAGS;
    case Status::not_in_subgroup:
      return STERNMUL_POINT_OUTSIDE_SUBGROUP;
    case Status::identity_result:
      return STERNMUL_RESULT_IS_IDENTITY;
    default:
      return STERNMUL_POINT_NOT_ON_CURVE;
  }
}

void refuse_item(std::size_t index, std::size_t count, sternmul_status status) {
  const std::string item = count == 1 ? "" : "item " + std::to_string(index) + ": ";
  throw Failure(status, item + sternmul_status_message(status));
}

void require_all_ok(std::span<const sternmul_status> statuses) {
  for (std::size_t i = 0; i < statuses.size(); ++i) {
    if (statuses[i] != STERNMUL_OK) refuse_item(i, statuses.size(), statuses[i]);
  }
}

}  // namespace sternmul::c
