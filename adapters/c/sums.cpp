// Sums of many products, over the caller's points or over prepared bases.
#include <sternmul/ecmul/detail/streamed_sum.hpp>

#include "curve_calls.hpp"

struct sternmul_prepared_bases {
  const sternmul::c::AnyCurve& curve;
  std::unique_ptr<const sternmul::detail::AnyPreparedBases> table;
};

namespace sternmul::c {
namespace {

using detail::StreamedSum;

/// Has `take(first, encodings)` decode the points a portion at a time, and throws if it refuses
/// one.
template <class Take>
void in_portions(const AnyCurve& curve, const Flags& flags, Threads threads, Packed points,
                 std::size_t count, const Take& take) {
  const std::size_t portion = StreamedSum::portion(threads);
  for (std::size_t first = 0; first < count; first += portion) {
    const PointEncodings encodings(curve, flags,
                                   {points.bytes + first * points.item_size, points.item_size},
                                   std::min(portion, count - first), "the points");
    if (const std::optional<detail::Refusal> refusal = take(first, encodings.items())) {
      refuse_item(first + refusal->index, count, c_status(refusal->cause));
    }
  }
}

/// What `in_portions` relies on, and would not look at in a sum of no terms.
void check_points(const AnyCurve& curve, const Flags& flags, Packed points, std::size_t count) {
  std::ignore = points.whole(count, "the points");
  if (flags.coordinates) require_coordinates(curve);
}

/// The caller's scalars: one for each term, or one for all.
class TermScalars {
 public:
  TermScalars(const Flags& flags, const sternmul_integer* scalars, std::size_t count)
      : flags_(flags), given_(public_scalars(scalars, flags.one_scalar ? 1 : count)) {}

  [[nodiscard]] std::vector<detail::AnyPublicScalar> read(std::size_t first,
                                                          std::size_t count) const {
    std::vector<detail::AnyPublicScalar> scalars(count);
    for (std::size_t i = 0; i < count; ++i) {
      scalars[i] = read_scalar(given_[flags_.one_scalar ? 0 : first + i], flags_.order);
    }
    return scalars;
  }

 private:
  Flags flags_;
  std::span<const sternmul_integer> given_;
};

void store_sum(const AnyCurve& curve, const Flags& flags, const AnyPoint& sum,
               std::span<std::uint8_t> place) {
  detail::AnyEncoding encoding;
  curve.encode(detail::one(sum), detail::one(encoding), flags.compression, {});
  store_encoding(encoding.bytes(), place);
}

std::size_t least_table_bytes(const AnyCurve& curve, std::size_t count) {
  // Far past any memory, and far below where a table's size would overflow.
  require_at_most(count, std::size_t{1} << 40, "the number of bases");
  return curve.least_bases_bytes(count);
}

}  // namespace

extern "C" {

sternmul_status sternmul_multi_mul_vartime(const char* curve, unsigned flags, unsigned threads,
                                           size_t count, const sternmul_integer* scalars,
                                           const uint8_t* points, size_t point_size, uint8_t* out,
                                           size_t out_size) {
  return guarded([&] {
    const AnyCurve& own = find_curve(curve);
    const Flags read(flags);
    const Threads team = checked_threads(threads);
    const auto place = result_places(out, out_size, 1, read.point_size(own));
    check_points(own, read, {points, point_size}, count);
    const TermScalars factors(read, scalars, count);
    StreamedSum sum(own, read.subgroup_check, team, count);
    in_portions(own, read, team, {points, point_size}, count,
                [&](std::size_t first, std::span<const ByteSpan> encodings) {
                  return sum.add_vartime(factors.read(first, encodings.size()), encodings);
                });
    store_sum(own, read, sum.total_vartime(), place);
  });
}

sternmul_status sternmul_prepared_bases_least_bytes(const char* curve, size_t count,
                                                    size_t* bytes) {
  return guarded([&] { required(bytes, "bytes") = least_table_bytes(find_curve(curve), count); });
}

sternmul_status sternmul_prepared_bases_new(const char* curve, unsigned flags, unsigned threads,
                                            size_t count, const uint8_t* points, size_t point_size,
                                            size_t max_bytes, sternmul_prepared_bases** bases) {
  return guarded([&] {
    sternmul_prepared_bases*& handle = required(bases, "bases");
    const AnyCurve& own = find_curve(curve);
    const Flags read(flags);
    const Threads team = checked_threads(threads);
    check_points(own, read, {points, point_size}, count);
    if (const std::size_t least = least_table_bytes(own, count);
        max_bytes != 0 && max_bytes < least) {
      throw std::invalid_argument("max_bytes is " + std::to_string(max_bytes) +
                                  ", but these bases need at least " + std::to_string(least));
    }
    const std::unique_ptr<detail::AnyTerms> decoded = own.new_terms();
    decoded->reserve_points(count);
    in_portions(own, read, team, {points, point_size}, count,
                [&](std::size_t, std::span<const ByteSpan> encodings) {
                  return decoded->add_points(encodings, read.subgroup_check, team);
                });
    auto table =
        decoded->prepare_bases(max_bytes == 0 ? std::nullopt : std::optional(max_bytes), team);
    handle = new sternmul_prepared_bases{own, std::move(table)};
  });
}

void sternmul_prepared_bases_free(sternmul_prepared_bases* bases) { delete bases; }

sternmul_status sternmul_prepared_bases_count(const sternmul_prepared_bases* bases, size_t* count) {
  return guarded([&] { required(count, "count") = required(bases, "bases").table->size(); });
}

sternmul_status sternmul_prepared_bases_table_bytes(const sternmul_prepared_bases* bases,
                                                    size_t* bytes) {
  return guarded([&] { required(bytes, "bytes") = required(bases, "bases").table->table_bytes(); });
}

sternmul_status sternmul_prepared_bases_multi_mul_vartime(const sternmul_prepared_bases* bases,
                                                          unsigned flags, unsigned threads,
                                                          size_t count,
                                                          const sternmul_integer* scalars,
                                                          uint8_t* out, size_t out_size) {
  return guarded([&] {
    const auto& [own, table] = required(bases, "bases");
    const Flags read(flags);
    const Threads team = checked_threads(threads);
    const auto place = result_places(out, out_size, 1, read.point_size(own));
    if (count > table->size()) {
      throw std::invalid_argument("the sum has " + std::to_string(count) +
                                  " terms, but there are " + std::to_string(table->size()) +
                                  " bases");
    }
    const auto factors = TermScalars(read, scalars, count).read(0, count);
    store_sum(own, read, table->multi_mul_vartime(factors, team), place);
  });
}

}  // extern "C"
}  // namespace sternmul::c
