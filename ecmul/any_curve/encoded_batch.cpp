#include <sternmul/ecmul/detail/encoded_batch.hpp>

#include <algorithm>

#include <sternmul/ecmul/detail/wiped_array.hpp>

namespace sternmul::detail {
namespace {

/// A batch's points, which become its results. Those may be shared secrets.
class BatchPoints {
 public:
  explicit BatchPoints(const EncodedBatch& batch) : batch_(batch), points_(batch.statuses.size()) {
    const std::size_t given = batch.points.size();
    if (given > batch.statuses.size()) refuse("the spans of a batch differ in length");
    std::ranges::fill(batch.statuses, Status::ok);
    if (given == 0) return;
    batch.curve.decode_with(batch.subgroup_check, batch.points, decoded(),
                            batch.statuses.last(given), batch.threads);
  }

  /// Room for the results of the items on the generator.
  [[nodiscard]] Out<AnyPoint> on_generator() const {
    return points_.items().first(points_.items().size() - batch_.points.size());
  }

  [[nodiscard]] Out<AnyPoint> decoded() const { return points_.items().last(batch_.points.size()); }

  /// Every item's point, for an operation that treats the generator as any other.
  [[nodiscard]] Out<AnyPoint> with_generator() const {
    std::ranges::fill(on_generator(), batch_.curve.generator);
    return points_.items();
  }

  void store_results() const {
    const WipedArray<AnyEncoding> encodings(batch_.statuses.size());
    batch_.curve.encode(points_.items(), encodings.items(), batch_.compression, batch_.threads);
    for (std::size_t i = 0; i < batch_.statuses.size(); ++i) {
      if (batch_.statuses[i] == Status::ok) batch_.results.store(i, encodings[i].bytes());
    }
  }

 private:
  const EncodedBatch& batch_;
  WipedArray<AnyPoint> points_;
};

/// `OnGenerator` and `OnPoints` are the curve's two calls for that kind of scalar.
template <auto OnGenerator, auto OnPoints, class Scalar>
void multiply_batch(const EncodedBatch& batch, std::span<const Scalar> scalars) {
  const bool one_for_all = scalars.size() == 1;
  if (!one_for_all && scalars.size() != batch.statuses.size()) {
    refuse("the spans of a batch differ in length");
  }
  const BatchPoints points(batch);
  if (const Out<AnyPoint> fixed = points.on_generator(); !fixed.empty()) {
    (batch.curve.*OnGenerator)(one_for_all ? scalars : scalars.first(fixed.size()), fixed,
                               batch.threads);
  }
  if (const Out<AnyPoint> given = points.decoded(); !given.empty()) {
    (batch.curve.*OnPoints)(one_for_all ? scalars : scalars.last(given.size()), given, given,
                            batch.threads);
  }
  points.store_results();
}

}  // namespace

void EncodedBatch::mul(In<AnySecretScalar> scalars) const {
  multiply_batch<&AnyCurve::mul_base, &AnyCurve::mul>(*this, scalars);
}

void EncodedBatch::mul_vartime(In<AnyPublicScalar> scalars) const {
  multiply_batch<&AnyCurve::mul_base_vartime, &AnyCurve::mul_vartime>(*this, scalars);
}

void EncodedBatch::run_chain_vartime(const AdditionChain& chain) const {
  const BatchPoints own(*this);
  const Out<AnyPoint> all = own.with_generator();
  curve.run_chain_vartime(chain, all, all, threads);
  own.store_results();
}

void EncodedBatch::evaluate_chain_vartime(
    const std::function<std::vector<Digit>(std::size_t item)>& form_of,
    Out<ChainCost> costs) const {
  if (costs.size() != statuses.size()) refuse("the spans of a batch differ in length");
  const BatchPoints own(*this);
  const Out<AnyPoint> all = own.with_generator();
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Evaluation<AnyPoint> evaluation = curve.evaluate_chain_vartime(form_of(i), all[i]);
    all[i] = evaluation.value;
    costs[i] = evaluation.cost;
  }
  own.store_results();
}

}  // namespace sternmul::detail
