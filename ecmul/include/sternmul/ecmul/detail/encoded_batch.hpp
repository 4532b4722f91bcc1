// Batched operations from encoded points to encoded results, on a curve chosen at run time.
#pragma once

#include <functional>
#include <vector>

#include <sternmul/ecmul/detail/any_curve.hpp>

namespace sternmul::detail {

/// Where an adapter keeps the results of a batch.
class ResultSink {
 public:
  /// The bytes may be secret, and are wiped after the call.
  virtual void store(std::size_t item, ByteSpan encoding) = 0;

 protected:
  ~ResultSink() = default;
};

/// Each operation decodes the points, computes, and encodes the results. It reads all its inputs
/// before it stores a result, stores none that rests on a refused point, and wipes its copies. One
/// item takes no allocation. There is a scalar for each item, or one for all.
struct EncodedBatch {
  const AnyCurve& curve;
  SubgroupCheck subgroup_check;
  Compression compression;
  Threads threads;
  /// One for each item. It receives the outcome of decoding that item's point.
  Out<Status> statuses;
  /// Those of the last items. Any items before them are on the generator.
  In<ByteSpan> points;
  ResultSink& results;

  void mul(In<AnySecretScalar> scalars) const;
  void mul_vartime(In<AnyPublicScalar> scalars) const;
  void run_chain_vartime(const AdditionChain& chain) const;
  /// Asks for each item's form in turn, so that only one is held.
  void evaluate_chain_vartime(const std::function<std::vector<Digit>(std::size_t item)>& form_of,
                              Out<ChainCost> costs) const;
};

}  // namespace sternmul::detail
