// Sums of many products. Name the curve: `multi_mul_vartime<P256>(scalars, points)`.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <optional>
#include <vector>

#include <sternmul/ecmul/detail/run_batch.hpp>
#include <sternmul/ecmul/point_sum.hpp>
#include <sternmul/ecmul/scalar.hpp>
#include <sternmul/recoding/detail/allocate_table.hpp>

namespace sternmul {
namespace detail {

/// Shifted copies of some points, in a layout that only their back end knows.
struct BaseTable {
  const Block* blocks;
  std::size_t points;
  std::size_t copies;
};

/// Large sums, on short Weierstrass curves.
template <class C>
struct SumKernels {
  using Curve = C;

  /// The fewest terms for which `sum_vartime` pays.
  std::size_t least_terms;
  Point<C> (*sum_vartime)(In<PublicScalar<C>>, In<Point<C>>, Threads);

  std::size_t (*table_blocks)(std::size_t points, std::size_t copies);
  /// The fastest number of copies that fits, and at least one.
  std::size_t (*best_copies)(std::size_t points, std::size_t most_blocks);
  void (*build_table_vartime)(In<Point<C>>, std::size_t copies, Block*, Threads);
  Point<C> (*table_sum_vartime)(In<PublicScalar<C>>, BaseTable, Threads);
};

}  // namespace detail

/// Public points with shifted copies of each, for many sums over them. They never change, and many
/// threads may use them. Weierstrass curves and pairing groups have them.
template <detail::ShortWeierstrass C>
class PreparedBases {
 public:
  static constexpr std::size_t default_max_bytes = std::size_t{256} << 20;

  /// Takes the size that is fastest within `max_bytes`: by default within `default_max_bytes`, or
  /// else the least. Throws std::invalid_argument if `max_bytes` is below `least_bytes`. Building
  /// takes a time that depends on the points.
  explicit PreparedBases(std::span<const Point<C>> points,
                         std::optional<std::size_t> max_bytes = {}, Threads threads = {})
      : size_(points.size()) {
    if (max_bytes && *max_bytes < least_bytes(size_)) {
      detail::refuse("prepared bases need room for at least one copy of each point");
    }
    copies_ = kernels().best_copies(size_, max_bytes.value_or(default_max_bytes) / block_bytes);
    auto* blocks = static_cast<detail::Block*>(detail::allocate_table(table_bytes()));
    blocks_.reset(blocks, std::free);
    kernels().build_table_vartime(points, copies_, blocks, threads);
  }

  // Copies share the table. No moves: they would leave a size without one.
  PreparedBases(const PreparedBases&) = default;
  PreparedBases& operator=(const PreparedBases&) = default;
  ~PreparedBases() = default;

  /// The smallest table for so many points, on the active back end. Throws std::invalid_argument
  /// for a count that no address space could hold.
  static std::size_t least_bytes(std::size_t points) {
    if (points > SIZE_MAX / (8 * sizeof(Point<C>))) detail::refuse("too many points to prepare");
    return kernels().table_blocks(points, 1) * block_bytes;
  }

  /// The number of points.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t table_bytes() const {
    return kernels().table_blocks(size_, copies_) * block_bytes;
  }

 private:
  friend detail::Access;
  static constexpr std::size_t block_bytes = sizeof(detail::Block);

  static const auto& kernels() { return detail::table<detail::SumKernels<C>>(); }
  [[nodiscard]] detail::BaseTable table() const { return {blocks_.get(), size_, copies_}; }

  std::shared_ptr<detail::Block> blocks_;
  std::size_t size_;
  std::size_t copies_ = 1;
};

/// The sum of scalars[i] times points[i], in a time that depends only on their count. It does not
/// allocate.
template <Curve C>
Point<C> multi_mul(std::span<const SecretScalar<C>> scalars, std::span<const Point<C>> points) {
  if (scalars.size() != points.size()) detail::refuse("each point of a sum needs one scalar");
  const detail::StackWiper wiper(detail::batch_wipe_bytes<C>);
  return detail::kernels<C>().multi_mul(scalars, points);
}

/// The sum of scalars[i] times points[i]. It allocates memory at most linear in the count.
template <Curve C>
Point<C> multi_mul_vartime(std::span<const PublicScalar<C>> scalars,
                           std::span<const Point<C>> points, Threads threads = {}) {
  if (scalars.size() != points.size()) detail::refuse("each point of a sum needs one scalar");
  if constexpr (detail::ShortWeierstrass<C>) {
    const auto& large = detail::table<detail::SumKernels<C>>();
    if (points.size() >= large.least_terms) return large.sum_vartime(scalars, points, threads);
  }
  std::vector<Point<C>> sums(detail::share_count(points.size(), threads));
  detail::share_out(points.size(), threads, [&](detail::Share share) {
    sums[share.index] = detail::kernels<C>().multi_mul_vartime(share.of(scalars), share.of(points));
  });
  if (sums.size() == 1) return sums[0];
  PointSum<C> total;
  for (const Point<C>& sum : sums) total += sum;
  return total.point();
}

/// The sum of scalars[i] times base i. With fewer scalars than bases, the later bases are left out.
template <detail::ShortWeierstrass C>
Point<C> multi_mul_vartime(std::span<const PublicScalar<C>> scalars, const PreparedBases<C>& bases,
                           Threads threads = {}) {
  if (scalars.size() > bases.size()) detail::refuse("a sum has more scalars than prepared bases");
  return detail::table<detail::SumKernels<C>>().table_sum_vartime(
      scalars, detail::Access::table(bases), threads);
}

}  // namespace sternmul
