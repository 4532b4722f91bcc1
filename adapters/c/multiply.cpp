#include <vector>

#include <sternmul/ecmul/detail/encoded_batch.hpp>

#include "chains.hpp"
#include "curve_calls.hpp"

namespace sternmul::c {
namespace {

using detail::EncodedBatch;

/// The caller's buffer, with a place of one size for each result.
class PackedResults final : public detail::ResultSink {
 public:
  PackedResults(std::span<std::uint8_t> out, std::size_t result_size)
      : out_(out), result_size_(result_size) {}

  void store(std::size_t item, ByteSpan encoding) override {
    store_encoding(encoding, out_.subspan(item * result_size_, result_size_));
  }

 private:
  std::span<std::uint8_t> out_;
  std::size_t result_size_;
};

/// The arguments that all multiplications share, as they came.
struct Request {
  const char* curve;
  unsigned flags;
  unsigned threads;
  std::size_t count;
  /// Null for the generator.
  const Packed* points;
  std::uint8_t* out;
  std::size_t out_size;
  sternmul_status* statuses = nullptr;
};

/// Checks a request, and has `run(batch, flags)` carry it out.
template <class Run>
sternmul_status serve(const Request& request, const Run& run) {
  return serve_items(request.count, request.statuses, [&] {
    const AnyCurve& curve = find_curve(request.curve);
    const Flags flags(request.flags);
    const Threads threads = checked_threads(request.threads);
    const std::size_t result_size = flags.point_size(curve);
    PackedResults results(result_places(request.out, request.out_size, request.count, result_size),
                          result_size);
    std::optional<PointEncodings> points;
    if (request.points != nullptr) {
      points.emplace(curve, flags, *request.points, request.count, "the points");
    }
    std::vector<Status> decoding(request.count);
    Statuses statuses(request.count);
    run(EncodedBatch{curve, flags.subgroup_check, flags.compression, threads, decoding,
                     points ? points->items() : std::span<const ByteSpan>{}, results},
        flags);
    std::ranges::transform(decoding, statuses.begin(), c_status);
    return statuses;
  });
}

sternmul_status serve_secret(const Request& request, Packed scalars) {
  return serve(request, [&](const EncodedBatch& batch, const Flags& flags) {
    batch.mul(secret_scalars(flags, scalars, request.count, "the scalars").items());
  });
}

sternmul_status serve_vartime(const Request& request, const sternmul_integer* scalars) {
  return serve(request, [&](const EncodedBatch& batch, const Flags& flags) {
    const auto given = public_scalars(scalars, flags.one_scalar ? 1 : request.count);
    const detail::WipedArray<detail::AnyPublicScalar> read(
        given.size(), [&](std::size_t i) { return read_scalar(given[i], flags.order); });
    batch.mul_vartime(read.items());
  });
}

}  // namespace

extern "C" {

sternmul_status sternmul_mul(const char* curve, unsigned flags, const uint8_t* scalar,
                             size_t scalar_size, const uint8_t* point, size_t point_size,
                             uint8_t* out, size_t out_size) {
  return sternmul_batch_mul(curve, flags, 1, 1, scalar, scalar_size, point, point_size, out,
                            out_size, nullptr);
}

sternmul_status sternmul_mul_base(const char* curve, unsigned flags, const uint8_t* scalar,
                                  size_t scalar_size, uint8_t* out, size_t out_size) {
  return sternmul_batch_mul_base(curve, flags, 1, 1, scalar, scalar_size, out, out_size);
}

sternmul_status sternmul_mul_vartime(const char* curve, unsigned flags,
                                     const sternmul_integer* scalar, const uint8_t* point,
                                     size_t point_size, uint8_t* out, size_t out_size) {
  return sternmul_batch_mul_vartime(curve, flags, 1, 1, scalar, point, point_size, out, out_size,
                                    nullptr);
}

sternmul_status sternmul_mul_base_vartime(const char* curve, unsigned flags,
                                          const sternmul_integer* scalar, uint8_t* out,
                                          size_t out_size) {
  return sternmul_batch_mul_base_vartime(curve, flags, 1, 1, scalar, out, out_size);
}

sternmul_status sternmul_batch_mul(const char* curve, unsigned flags, unsigned threads,
                                   size_t count, const uint8_t* scalars, size_t scalar_size,
                                   const uint8_t* points, size_t point_size, uint8_t* out,
                                   size_t out_size, sternmul_status* statuses) {
  const Packed packed{points, point_size};
  return serve_secret({curve, flags, threads, count, &packed, out, out_size, statuses},
                      {scalars, scalar_size});
}

sternmul_status sternmul_batch_mul_vartime(const char* curve, unsigned flags, unsigned threads,
                                           size_t count, const sternmul_integer* scalars,
                                           const uint8_t* points, size_t point_size, uint8_t* out,
                                           size_t out_size, sternmul_status* statuses) {
  const Packed packed{points, point_size};
  return serve_vartime({curve, flags, threads, count, &packed, out, out_size, statuses}, scalars);
}

sternmul_status sternmul_batch_mul_base(const char* curve, unsigned flags, unsigned threads,
                                        size_t count, const uint8_t* scalars, size_t scalar_size,
                                        uint8_t* out, size_t out_size) {
  return serve_secret({curve, flags, threads, count, nullptr, out, out_size},
                      {scalars, scalar_size});
}

sternmul_status sternmul_batch_mul_base_vartime(const char* curve, unsigned flags, unsigned threads,
                                                size_t count, const sternmul_integer* scalars,
                                                uint8_t* out, size_t out_size) {
  return serve_vartime({curve, flags, threads, count, nullptr, out, out_size}, scalars);
}

sternmul_status sternmul_batch_run_chain_vartime(const char* curve, unsigned flags,
                                                 unsigned threads, size_t count,
                                                 const sternmul_chain* chain, const uint8_t* points,
                                                 size_t point_size, uint8_t* out, size_t out_size,
                                                 sternmul_status* statuses) {
  const Packed packed{points, point_size};
  return serve(
      {curve, flags, threads, count, &packed, out, out_size, statuses},
      [&](const EncodedBatch& batch, const Flags&) { batch.run_chain_vartime(chain_of(chain)); });
}

}  // extern "C"
}  // namespace sternmul::c
