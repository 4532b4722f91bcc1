// The seam between the public interface and the back ends: tables of functions, for each curve and
// instruction set. A kernel that takes spans serves single calls too, with spans of one.
// Every curve has the two tables here. A protocol's header declares its own.
#pragma once

#include <atomic>
#include <span>

#include <sternmul/ecmul/backend.hpp>
#include <sternmul/ecmul/bytes.hpp>
#include <sternmul/ecmul/curve.hpp>
#include <sternmul/ecmul/status.hpp>

namespace sternmul {

template <Curve C>
class Point;
template <Curve C>
class EncodedPoint;
template <Curve C>
class PublicScalar;
template <Curve C>
class SecretScalar;
struct ChainCost;
enum class Compression;

namespace detail {

template <class T>
using In = std::span<const T>;
template <class T>
using Out = std::span<T>;

/// The unit of storage for a table whose layout only its back end knows.
struct alignas(64) Block {
  std::array<Limb, 8> limbs;
};

constexpr std::size_t blocks_for(std::size_t bytes) {
  return (bytes + sizeof(Block) - 1) / sizeof(Block);
}

/// The multiples of a fixed point, in a table for each window of a scalar.
struct WindowTables {
  const Block* blocks;
  Width width;
};

/// A sum in projective coordinates, whose layout only its back end knows.
template <class C>
using Accumulator = std::array<Limb, 5 * (coordinate_limbs<C> + 1)>;

enum class ScalarOperation { add, subtract, multiply, invert };

/// What a scalar is reduced by: n, or the order of the whole group.
enum class Order { prime, whole };

/// Scalars and points, one at a time. All but `decode` run in constant time.
template <class C>
struct BasicKernels {
  using Curve = C;

  void (*reduce)(ByteSpan, ByteOrder, Order, Limbs<C>&);
  bool (*is_private_key)(const Limbs<C>&);
  bool (*is_residue)(const Limbs<C>&);
  bool (*equal_scalars)(const Limbs<C>&, const Limbs<C>&);
  void (*scalar_operation)(ScalarOperation, const Limbs<C>&, const Limbs<C>&, Limbs<C>&);

  void (*decode)(In<ByteSpan>, Out<Point<C>>, Out<Status>);
  void (*encode)(In<Point<C>>, Compression, Out<EncodedPoint<C>>);
  bool (*equal)(const Point<C>&, const Point<C>&);
  Point<C> (*negate)(const Point<C>&);

  void (*start_sum)(const Point<C>&, Accumulator<C>&);
  void (*add_to_sum)(Accumulator<C>&, const Accumulator<C>& term, bool subtracts);
  Point<C> (*finish_sum)(const Accumulator<C>&);
};

struct ChainSlots;

/// Multiplication, and whatever else runs on lanes.
template <class C>
struct Kernels {
  using Curve = C;

  Backend backend;
  /// The most stack that a kernel uses for the secrets of one item.
  std::size_t secret_stack_bytes;

  void (*decode)(In<ByteSpan>, Out<Point<C>>, Out<Status>);
  void (*encode)(In<Point<C>>, Compression, Out<EncodedPoint<C>>);

  void (*mul)(In<SecretScalar<C>>, In<Point<C>>, Out<Point<C>>);
  void (*mul_vartime)(In<PublicScalar<C>>, In<Point<C>>, Out<Point<C>>);
  void (*mul_each_vartime)(const PublicScalar<C>&, In<Point<C>>, Out<Point<C>>);
  /// u G + v Q.
  Point<C> (*mul_add_vartime)(const PublicScalar<C>&, const PublicScalar<C>&, const Point<C>&);
  Point<C> (*multi_mul)(In<SecretScalar<C>>, In<Point<C>>);
  /// Where the curve has `SumKernels`, for fewer terms than those take.
  Point<C> (*multi_mul_vartime)(In<PublicScalar<C>>, In<Point<C>>);
  void (*run_chain_vartime)(const ChainSlots&, In<Point<C>>, Out<Point<C>>);
  Point<C> (*evaluate_vartime)(In<Digit>, const Point<C>&, ChainCost&);

  std::size_t (*window_blocks)(Width);
  void (*build_windows)(const Point<C>&, Width, Block*);
  WindowTables (*generator_windows)();
  void (*mul_fixed_base)(In<SecretScalar<C>>, WindowTables, Out<Point<C>>);
  void (*mul_fixed_base_vartime)(In<PublicScalar<C>>, WindowTables, Out<Point<C>>);
  Point<C> (*mul_add_fixed_base)(const SecretScalar<C>&, const SecretScalar<C>&, WindowTables);
  Point<C> (*mul_add_fixed_base_vartime)(const PublicScalar<C>&, const PublicScalar<C>&,
                                         WindowTables);
};

/// A pairing group's `decode` kernels stop at the curve's equation. This goes on from there.
template <class C>
struct SubgroupKernels {
  using Curve = C;

  /// Gives each point outside the subgroup that status, and makes it the identity.
  void (*refuse_outsiders_vartime)(Out<Point<C>>, Out<Status>);
};

template <class Table>
inline std::atomic<const Table*> chosen_table{nullptr};

/// Sets `chosen_table` for each table of C. The processor must support the back end.
template <class C>
void choose_tables(Backend backend);

template <class Table>
const Table& table() {
  if (const Table* chosen = chosen_table<Table>.load(std::memory_order_acquire)) return *chosen;
  choose_tables<typename Table::Curve>(active_backend());
  return *chosen_table<Table>.load(std::memory_order_acquire);
}

template <class C>
const BasicKernels<C>& basics() {
  return table<BasicKernels<C>>();
}

template <class C>
const Kernels<C>& kernels() {
  return table<Kernels<C>>();
}

struct Access {
  [[gnu::always_inline]] static constexpr auto& x(auto& point) { return point.x_; }
  [[gnu::always_inline]] static constexpr auto& y(auto& point) { return point.y_; }
  [[gnu::always_inline]] static auto& limbs(auto& scalar) {
    if constexpr (requires { scalar.magnitude; }) {
      return scalar.magnitude.items_;
    } else {
      return scalar.limbs_;
    }
  }
  [[gnu::always_inline]] static auto& buffer(auto& encoded) { return encoded.bytes.items_; }
  [[gnu::always_inline]] static auto& size(auto& encoded) { return encoded.bytes.size_; }
  [[gnu::always_inline]] static WindowTables windows(const auto& prepared) {
    return prepared.windows();
  }
  [[gnu::always_inline]] static auto table(const auto& bases) { return bases.table(); }
};

/// Wipes, when it goes out of scope, the stack that a kernel used for secrets.
class StackWiper {
 public:
  explicit StackWiper(std::size_t size) : size_(size) {}
  StackWiper(const StackWiper&) = delete;
  StackWiper& operator=(const StackWiper&) = delete;
  [[gnu::always_inline]] ~StackWiper() { wipe_stack(size_); }

 private:
  std::size_t size_;
};

template <class C>
StackWiper single_item_wiper() {
  return StackWiper(kernels<C>().secret_stack_bytes);
}

/// The stack that the kernels use for arithmetic on scalars and on single coordinates.
inline constexpr std::size_t small_stack_bytes = 4096;

/// The stack that they use to add two points, or to make one affine.
template <class C>
inline constexpr std::size_t point_stack_bytes = C::degree* small_stack_bytes;

template <class T>
std::span<T> one(T& item) {
  return {&item, 1};
}

}  // namespace detail
}  // namespace sternmul
