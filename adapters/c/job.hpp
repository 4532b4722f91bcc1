// A multiplication whose arguments are checked: from encodings, through a curve, to encodings.
#pragma once

#include "curve_calls.hpp"

namespace sternmul::c {

/// It reads all its inputs before it stores a result, and stores none that rests on a refused
/// point. Each operation takes a scalar for each item, or one for all.
struct Job {
  const AnyCurve& curve;
  std::size_t count;
  ByteOrder order;
  Compression compression;
  detail::SubgroupCheck subgroup_check;
  Threads threads;

  /// An encoding for each item, or none for the generator.
  std::span<const ByteSpan> points;
  /// Receives the outcome of decoding each item's point. It starts as all `ok`.
  std::span<Status> statuses;
  /// The results' places, of `result_size` bytes each. A short result is padded with zeros.
  std::span<std::uint8_t> out;
  std::size_t result_size;

  void multiply(std::span<const ByteSpan> secret_scalars) const;
  void multiply_vartime(std::span<const sternmul_integer> scalars) const;
  void run_chain_vartime(const AdditionChain& chain) const;
};

}  // namespace sternmul::c
