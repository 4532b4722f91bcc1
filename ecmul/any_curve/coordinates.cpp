// From a point's coordinates to its encoding. `Point::from_coordinates` has the same rules, but
// decodes one point at a time and always checks the subgroup. An encoding can join a batch.
#include <sternmul/ecmul/detail/any_curve.hpp>

#include <algorithm>

namespace sternmul::detail {

void AnyCurve::encode_coordinates(ByteSpan xy, std::span<std::uint8_t> encoding) const {
  constexpr std::uint8_t sec1_uncompressed = 4;
  constexpr std::uint8_t zcash_infinity = 0x40;
  constexpr std::uint8_t below_zcash_flags = 0x1f;

  encoding[0] = sec1_uncompressed;  // Only SEC 1 has room for it.
  std::ranges::copy_backward(xy, encoding.end());
  const bool is_zcash = form == CurveForm::pairing && compressed_size != uncompressed_size;
  if (!is_zcash) return;
  if (std::ranges::all_of(xy, [](std::uint8_t byte) { return byte == 0; })) {
    encoding[0] = zcash_infinity;
  } else if (xy[0] > below_zcash_flags) {
    // Its top bits would be read as flags, so the largest x without them is refused in its place.
    std::ranges::fill(encoding.first(field_bytes), 0xff);
    encoding[0] = below_zcash_flags;
  }
}

}  // namespace sternmul::detail
