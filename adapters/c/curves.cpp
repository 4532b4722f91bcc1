#include "curves.hpp"

#include <sternmul/ecmul/batch.hpp>
#include <sternmul/ecmul/curves.hpp>
#include <vector>

namespace sternmul::c {
namespace {

/// Items that are wiped before they are freed, since a product may be a shared secret.
template <class T>
class WipedArray {
 public:
  explicit WipedArray(std::size_t size) : items_(size) {}
  WipedArray(const WipedArray&) = delete;
  WipedArray& operator=(const WipedArray&) = delete;
  ~WipedArray() {
    if (!items_.empty()) detail::wipe(items_.data(), items_.size() * sizeof(T));
  }

  [[nodiscard]] std::span<T> items() { return items_; }

 private:
  std::vector<T> items_;
};

/// A job's points, which become its products.
template <Curve C>
class JobPoints : public WipedArray<Point<C>> {
 public:
  explicit JobPoints(const Job& job) : WipedArray<Point<C>>(job.count), job_(job) {
    if (!job.points.empty()) batch_decode<C>(job.points, this->items(), job.statuses, job.threads);
  }

  void store() {
    WipedArray<EncodedPoint<C>> encodings(job_.count);
    batch_encode<C>(this->items(), encodings.items(), job_.compression, job_.threads);
    for (std::size_t i = 0; i < job_.count; ++i) {
      if (job_.statuses[i] == Status::ok) job_.store(i, encodings.items()[i].bytes());
    }
  }

 private:
  const Job& job_;
};

template <Curve C>
SecretScalar<C> read_scalar(ByteSpan bytes, ByteOrder order) {
  return SecretScalar<C>::from_bytes(bytes, order);
}

template <Curve C>
PublicScalar<C> read_scalar(const sternmul_integer& n, ByteOrder order) {
  const PublicScalar<C> magnitude = PublicScalar<C>::from_bytes({n.bytes, n.size}, order);
  return n.negative != 0 ? -magnitude : magnitude;
}

template <Curve C, class Input>
auto read_scalars(const Job& job, std::span<const Input> inputs) {
  std::vector<decltype(read_scalar<C>(inputs[0], job.order))> scalars(job.count);
  for (std::size_t i = 0; i < job.count; ++i) {
    scalars[i] = i < inputs.size() ? read_scalar<C>(inputs[i], job.order) : scalars[0];
  }
  return scalars;
}

template <Curve C>
void multiply_on(const Job& job, std::span<const ByteSpan> inputs) {
  const std::vector<SecretScalar<C>> scalars = read_scalars<C>(job, inputs);
  JobPoints<C> points(job);
  if (job.points.empty()) {
    batch_mul_base<C>(scalars, points.items(), job.threads);
  } else {
    batch_mul<C>(scalars, points.items(), points.items(), job.threads);
  }
  points.store();
}

template <Curve C>
void multiply_on_vartime(const Job& job, std::span<const sternmul_integer> inputs) {
  const std::vector<PublicScalar<C>> scalars = read_scalars<C>(job, inputs);
  JobPoints<C> points(job);
  if (job.points.empty()) {
    batch_mul_base_vartime<C>(scalars, points.items(), job.threads);
  } else if (inputs.size() < job.count) {
    batch_mul_vartime<C>(scalars[0], points.items(), points.items(), job.threads);
  } else {
    batch_mul_vartime<C>(scalars, points.items(), points.items(), job.threads);
  }
  points.store();
}

template <Curve C>
void sum_on_vartime(const Job& job, std::span<const sternmul_integer> inputs) {
  JobPoints<C> points(job);
  for (const Status status : job.statuses) {
    if (status != Status::ok) return;
  }
  const Point<C> sum =
      multi_mul_vartime<C>(read_scalars<C>(job, inputs), points.items(), job.threads);
  job.store(0, sum.encode(job.compression).bytes());
}

constexpr std::size_t curve_count = [] {
  std::size_t count = 0;
  for_each_curve([&](auto) { ++count; });
  return count;
}();

constexpr auto curve_table = [] {
  std::array<CurveOperations, curve_count> table{};
  std::size_t next = 0;
  for_each_curve([&]<Curve C>(C) {
    table[next++] = {.names = &C::names,
                     .scalar_size = order_bytes<C>,
                     .compressed_size = field_bytes<C> + (Weierstrass<C> ? 1 : 0),
                     .uncompressed_size = EncodedPoint<C>::max_size,
                     .multiply = multiply_on<C>,
                     .multiply_vartime = multiply_on_vartime<C>,
                     .sum_vartime = sum_on_vartime<C>};
  });
  return table;
}();

}  // namespace

void Job::store(std::size_t place, ByteSpan encoding) const {
  const std::span<std::uint8_t> result = out.subspan(place * result_size, result_size);
  std::fill(std::copy(encoding.begin(), encoding.end(), result.begin()), result.end(), 0);
}

std::span<const CurveOperations> all_curves() { return curve_table; }

}  // namespace sternmul::c
