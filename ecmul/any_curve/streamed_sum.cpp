#include <sternmul/ecmul/detail/streamed_sum.hpp>

#include <algorithm>

namespace sternmul::detail {
namespace {

/// The most decoded terms that are held at once. It bounds memory alike on every curve, as the C
/// interface promises, whatever pieces the kernels then cut. Buckets gain little from more than
/// 2^19 terms a thread. Threads past the eighth share the same piece, so that memory does not grow
/// with the processors.
std::size_t full_piece(Threads threads) { return std::min<std::size_t>(threads.count(), 8) << 19; }

}  // namespace

StreamedSum::StreamedSum(const AnyCurve& curve, SubgroupCheck check, Threads threads,
                         std::size_t expected_terms)
    : curve_(curve), check_(check), threads_(threads), piece_(curve.new_terms()) {
  piece_->reserve_points(std::min(expected_terms, full_piece(threads)));
}

// It divides a full piece.
std::size_t StreamedSum::portion(Threads threads) { return full_piece(threads) >> 6; }

std::optional<Refusal> StreamedSum::add_vartime(In<AnyPublicScalar> scalars,
                                                In<ByteSpan> encodings) {
  if (piece_terms_ + encodings.size() > full_piece(threads_)) sum_piece_vartime();
  piece_terms_ += encodings.size();
  piece_->add_scalars(scalars, threads_);
  return piece_->add_points(encodings, check_, threads_);
}

AnyPoint StreamedSum::total_vartime() {
  sum_piece_vartime();
  return *total_;
}

void StreamedSum::sum_piece_vartime() {
  const AnyPoint sum = piece_->take_sum_vartime(threads_);
  piece_terms_ = 0;
  total_ = total_ ? curve_.add(std::array{*total_, sum}) : sum;
}

}  // namespace sternmul::detail
