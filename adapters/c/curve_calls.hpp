// What the calls on curves share: reading curves, flags and points, and a status for each item.
#pragma once

#include <vector>

#include <sternmul/ecmul/detail/any_curve.hpp>
#include <sternmul/ecmul/detail/wiped_array.hpp>

#include "calls.hpp"

namespace sternmul::c {

using detail::AnyCurve;
using detail::AnyPoint;

const AnyCurve& find_curve(const char* name);

/// Throws for a curve whose points are not read from x and y.
void require_coordinates(const AnyCurve& curve);

struct Flags {
  explicit Flags(unsigned bits);

  [[nodiscard]] std::size_t point_size(const AnyCurve& curve) const {
    return compression == Compression::compressed ? curve.compressed_size : curve.uncompressed_size;
  }

  Compression compression;
  ByteOrder order;
  bool one_scalar;
  bool coordinates;
  detail::SubgroupCheck subgroup_check;
};

/// Items of one size, end to end.
struct Packed {
  const std::uint8_t* bytes;
  std::size_t item_size;

  [[nodiscard]] ByteSpan whole(std::size_t count, const char* name) const;
  [[nodiscard]] std::vector<ByteSpan> split(std::size_t count, const char* name) const;
};

/// The caller's points, in the encodings that a curve decodes.
class PointEncodings {
 public:
  PointEncodings(const AnyCurve& curve, const Flags& flags, Packed points, std::size_t count,
                 const char* name);
  PointEncodings(const PointEncodings&) = delete;
  PointEncodings& operator=(const PointEncodings&) = delete;

  [[nodiscard]] std::span<const ByteSpan> items() const { return items_; }

 private:
  void encode_coordinates(const AnyCurve& curve);

  std::vector<ByteSpan> items_;
  std::vector<std::uint8_t> encoded_;
};

/// Throws if the point is refused.
AnyPoint read_point(const AnyCurve& curve, const Flags& flags, Packed point, const char* name);

detail::AnyPublicScalar read_scalar(const sternmul_integer& n, ByteOrder order);

/// A scalar for each of `count` items, or under STERNMUL_ONE_SCALAR one for all.
detail::WipedArray<detail::AnySecretScalar> secret_scalars(const Flags& flags, Packed scalars,
                                                           std::size_t count, const char* name);

/// Throws if the array or the bytes of an item are null.
std::span<const sternmul_integer> public_scalars(const sternmul_integer* scalars,
                                                 std::size_t count);

/// The places of `count` results, if the caller has room for them.
std::span<std::uint8_t> result_places(std::uint8_t* out, std::size_t out_size, std::size_t count,
                                      std::size_t result_size);

/// Pads a short encoding with zeros.
void store_encoding(ByteSpan encoding, std::span<std::uint8_t> place);

using Statuses = std::vector<sternmul_status>;

sternmul_status c_status(Status status);

/// Throws for one of `count` items, and names it if there are several.
[[noreturn]] void refuse_item(std::size_t index, std::size_t count, sternmul_status status);

/// Throws for the first status that is not STERNMUL_OK.
void require_all_ok(std::span<const sternmul_status> statuses);

inline void require_ok(sternmul_status status) { require_all_ok({&status, 1}); }

/// Runs a batch, whose `run` returns a status for each of the `count` items or throws for all.
/// `statuses` may be null.
template <class Run>
sternmul_status serve_items(std::size_t count, sternmul_status* statuses, const Run& run) {
  Statuses own;
  const sternmul_status whole = guarded([&] { own = run(); });
  for (std::size_t i = 0; statuses != nullptr && i < count; ++i) {
    statuses[i] = whole != STERNMUL_OK ? whole : own[i];
  }
  return whole != STERNMUL_OK ? whole : guarded([&] { require_all_ok(own); });
}

}  // namespace sternmul::c

struct sternmul_prepared {
  const sternmul::c::AnyCurve& curve;
  bool is_identity;
  std::unique_ptr<const sternmul::detail::AnyPreparedPoint> table;
};
