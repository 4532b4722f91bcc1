// The seam between the public interface and the back ends: one table of functions for each curve
// and instruction set. A kernel that takes spans serves single calls too, with spans of one.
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
template <Curve C>
struct EcdsaSignature;
template <Curve C>
struct EcdsaClaim;
struct Ed25519Claim;
struct ChainCost;
enum class Compression;
enum class Ed25519Rules;

namespace detail {

template <class T>
using In = std::span<const T>;
template <class T>
using Out = std::span<T>;

/// The unit of storage for a table whose layout only its back end knows.
struct alignas(64) Block {
  std::array<Limb, 8> limbs;
};

/// The multiples of a fixed point.
struct Comb {
  const Block* blocks;
  Width width;
};

enum class ScalarOperation { add, subtract, multiply, invert };

template <class C>
struct Kernels {
  Backend backend;
  /// The most stack that a kernel uses for the secrets of one item.
  std::size_t secret_stack_bytes;

  void (*reduce)(ByteSpan, ByteOrder, Limbs<C>&);
  bool (*is_private_key)(const Limbs<C>&);
  void (*scalar_operation)(ScalarOperation, const Limbs<C>&, const Limbs<C>&, Limbs<C>&);

  void (*decode)(In<ByteSpan>, Out<Point<C>>, Out<Status>);
  void (*encode)(In<Point<C>>, Compression, Out<EncodedPoint<C>>);
  bool (*equal)(const Point<C>&, const Point<C>&);
  Point<C> (*negate)(const Point<C>&);
  Point<C> (*add)(const Point<C>&, const Point<C>&, bool subtracts);

  std::size_t (*comb_blocks)(Width);
  void (*build_comb)(const Point<C>&, Width, Block*);
  Comb (*generator_comb)();

  void (*mul)(In<SecretScalar<C>>, In<Point<C>>, Out<Point<C>>);
  void (*mul_comb)(In<SecretScalar<C>>, Comb, Out<Point<C>>);
  void (*mul_vartime)(In<PublicScalar<C>>, In<Point<C>>, Out<Point<C>>);
  void (*mul_comb_vartime)(In<PublicScalar<C>>, Comb, Out<Point<C>>);
  void (*mul_each_vartime)(const PublicScalar<C>&, In<Point<C>>, Out<Point<C>>);
  // u G + v Q.
  Point<C> (*mul_add_vartime)(const PublicScalar<C>&, const PublicScalar<C>&, const Point<C>&);
  Point<C> (*mul_add_comb_vartime)(const PublicScalar<C>&, const PublicScalar<C>&, Comb);
  Point<C> (*multi_mul_vartime)(In<PublicScalar<C>>, In<Point<C>>);
  Point<C> (*evaluate_vartime)(In<Digit>, const Point<C>&, ChainCost&);

  // Null on curves without the protocol. A comb is the key's.
  Status (*ecdsa_sign)(const SecretScalar<C>& key, ByteSpan digest, const SecretScalar<C>& nonce,
                       EcdsaSignature<C>&);
  void (*ecdsa_vartime)(In<EcdsaClaim<C>>, Out<Verdict>);
  Verdict (*ecdsa_comb_vartime)(const EcdsaClaim<C>&, Comb);
  void (*ed25519_vartime)(In<Ed25519Claim>, Ed25519Rules, Out<Verdict>);
  Verdict (*ed25519_comb_vartime)(const Ed25519Claim&, Ed25519Rules, Comb);
};

/// The table of a back end, which the processor must support.
template <class C>
const Kernels<C>& kernels_of(Backend backend);

template <class C>
inline std::atomic<const Kernels<C>*> chosen_kernels{nullptr};

template <class C>
const Kernels<C>& kernels() {
  const Kernels<C>* chosen = chosen_kernels<C>.load(std::memory_order_acquire);
  if (chosen == nullptr) {
    chosen = &kernels_of<C>(active_backend());
    chosen_kernels<C>.store(chosen, std::memory_order_release);
  }
  return *chosen;
}

struct Access {
  [[gnu::always_inline]] static auto& x(auto& point) { return point.x_; }
  [[gnu::always_inline]] static auto& y(auto& point) { return point.y_; }
  [[gnu::always_inline]] static auto& limbs(auto& scalar) { return scalar.limbs_; }
  [[gnu::always_inline]] static auto& buffer(auto& encoded) { return encoded.buffer_; }
  [[gnu::always_inline]] static auto& size(auto& encoded) { return encoded.size_; }
  [[gnu::always_inline]] static Comb comb(const auto& prepared) { return prepared.comb(); }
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

template <class T>
std::span<T> one(T& item) {
  return {&item, 1};
}

}  // namespace detail
}  // namespace sternmul
