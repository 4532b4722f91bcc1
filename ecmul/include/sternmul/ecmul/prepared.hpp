// A table of multiples for a point that is multiplied many times.
#pragma once

#include <vector>

#include <sternmul/ecmul/point.hpp>

namespace sternmul {

/// A public point with its multiples, so that multiplying it takes no doublings.
/// It never changes, and many threads may use one.
template <Curve C>
class PreparedPoint {
 public:
  static constexpr Width default_width{6};
  static constexpr Width max_width{8};

  /// Allocates `table_bytes(width)`. Each step of width nearly doubles the table and saves
  /// additions. Secret scalars read the whole table, and are fastest at width 5 or 6.
  /// Building takes a time that depends on the point.
  /// Throws std::invalid_argument past `max_width`.
  explicit PreparedPoint(const Point<C>& point, Width width = default_width)
      : blocks_(table_bytes(width) / sizeof(detail::Block)), point_(point), width_(width) {
    detail::kernels<C>().build_windows(point, width, blocks_.data());
  }

  // No moves: they would leave a point without its table.
  PreparedPoint(const PreparedPoint&) = default;
  PreparedPoint& operator=(const PreparedPoint&) = default;
  ~PreparedPoint() = default;

  /// The size of the table on the active back end.
  static std::size_t table_bytes(Width width = default_width) {
    if (width.bits() > max_width.bits()) detail::refuse("a prepared point's width is at most 8");
    return detail::kernels<C>().window_blocks(width) * sizeof(detail::Block);
  }

  [[nodiscard]] const Point<C>& point() const { return point_; }
  [[nodiscard]] Width width() const { return width_; }

 private:
  friend detail::Access;
  [[nodiscard]] detail::WindowTables windows() const { return {blocks_.data(), width_}; }

  // First, so that an assignment that fails to allocate changes nothing.
  std::vector<detail::Block> blocks_;
  Point<C> point_;
  Width width_;
};

}  // namespace sternmul
