// Sums and prepared bases of curve C behind the run-time interface.
#pragma once

#include <sternmul/ecmul/batch.hpp>

#include "any_curve/conversions.hpp"

namespace sternmul::detail {

inline constexpr std::string_view no_bases = "Edwards curves have no prepared bases";

template <Curve C>
void batch_decode_with([[maybe_unused]] SubgroupCheck check, In<ByteSpan> encodings,
                       Out<Point<C>> points, Out<Status> statuses, Threads threads) {
  if constexpr (PairingGroup<C>) {
    if (check == SubgroupCheck::skip) {
      return batch_decode_without_subgroup_check<C>(encodings, points, statuses, threads);
    }
  }
  batch_decode<C>(encodings, points, statuses, threads);
}

template <Curve C>
void append_typed(std::vector<PublicScalar<C>>& own, In<AnyPublicScalar> scalars, Threads threads) {
  // Converting one takes tens of nanoseconds, so only thousands are worth the start of a thread.
  constexpr std::size_t least_share = 4096;
  const std::size_t first = own.size();
  own.resize(first + scalars.size());
  const auto shares = std::clamp<std::size_t>(scalars.size() / least_share, 1, threads.count());
  share_among(scalars.size(), shares, [&](Share share) {
    for (std::size_t i = share.first; i < share.first + share.size; ++i) {
      own[first + i] = typed<C>(scalars[i]);
    }
  });
}

template <ShortWeierstrass C>
class PreparedBasesOf final : public AnyPreparedBases {
 public:
  PreparedBasesOf(In<Point<C>> points, std::optional<std::size_t> max_bytes, Threads threads)
      : bases_(points, max_bytes, threads) {}

  [[nodiscard]] std::size_t size() const override { return bases_.size(); }
  [[nodiscard]] std::size_t table_bytes() const override { return bases_.table_bytes(); }

  [[nodiscard]] AnyPoint multi_mul_vartime(In<AnyPublicScalar> scalars,
                                           Threads threads) const override {
    std::vector<PublicScalar<C>> own;
    append_typed<C>(own, scalars, threads);
    return erased(sternmul::multi_mul_vartime<C>(own, bases_, threads));
  }

 private:
  PreparedBases<C> bases_;
};

template <Curve C>
class TermsOf final : public AnyTerms {
 public:
  void reserve_points(std::size_t count) override { points_.reserve(count); }

  [[nodiscard]] std::optional<Refusal> add_points(In<ByteSpan> encodings, SubgroupCheck check,
                                                  Threads threads) override {
    std::vector<Status> statuses(encodings.size());
    points_.resize(points_.size() + encodings.size());
    batch_decode_with<C>(check, encodings, std::span(points_).last(encodings.size()), statuses,
                         threads);
    for (std::size_t i = 0; i < statuses.size(); ++i) {
      if (statuses[i] != Status::ok) return Refusal{i, statuses[i]};
    }
    return std::nullopt;
  }

  void add_scalars(In<AnyPublicScalar> scalars, Threads threads) override {
    append_typed<C>(scalars_, scalars, threads);
  }

  [[nodiscard]] AnyPoint take_sum_vartime(Threads threads) override {
    const Point<C> sum = sternmul::multi_mul_vartime<C>(scalars_, points_, threads);
    scalars_.clear();
    points_.clear();
    return erased(sum);
  }

  [[nodiscard]] std::unique_ptr<AnyPreparedBases> prepare_bases(
      [[maybe_unused]] std::optional<std::size_t> max_bytes,
      [[maybe_unused]] Threads threads) const override {
    if constexpr (ShortWeierstrass<C>) {
      return std::make_unique<PreparedBasesOf<C>>(points_, max_bytes, threads);
    }
    refuse(no_bases);
  }

 private:
  std::vector<Point<C>> points_;
  std::vector<PublicScalar<C>> scalars_;
};

}  // namespace sternmul::detail
