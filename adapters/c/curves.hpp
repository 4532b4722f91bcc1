// A curve chosen at run time. Only curves.cpp is compiled once for each curve.
#pragma once

#include <sternmul/sternmul.h>

#include <sternmul/ecmul/detail/shares.hpp>
#include <sternmul/ecmul/point.hpp>

namespace sternmul::c {

/// The checked arguments of one call. The job reads all its inputs before it stores a result.
struct Job {
  std::size_t count;
  ByteOrder order;
  Compression compression;
  Threads threads;

  /// An encoding for each item, or none for the generator.
  std::span<const ByteSpan> points;
  /// Receives the outcome of decoding each item's point. It starts as all `ok`.
  std::span<Status> statuses;
  /// The results' places, of `result_size` bytes each.
  std::span<std::uint8_t> out;
  std::size_t result_size;

  /// Puts a result in its place, padded with zeros.
  void store(std::size_t place, ByteSpan encoding) const;
};

/// Each operation takes a scalar for each item, or one for all. It stores no result that rests on a
/// refused point.
struct CurveOperations {
  const CurveParameters::Names* names;
  std::size_t scalar_size;
  std::size_t compressed_size;
  std::size_t uncompressed_size;

  void (*multiply)(const Job&, std::span<const ByteSpan> secret_scalars);
  void (*multiply_vartime)(const Job&, std::span<const sternmul_integer>);
  void (*sum_vartime)(const Job&, std::span<const sternmul_integer>);
};

std::span<const CurveOperations> all_curves();

}  // namespace sternmul::c
