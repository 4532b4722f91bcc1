// The kernels of a back end with lanes. Items too few to pay for a vector go one at a time.
#pragma once

#include <tuple>

#include "kernels/engine.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Measured: the fewest items for which a vector beats single calls, the fewest points for which
/// Straus's method is faster on lanes, and the fewest for which buckets are faster still.
struct Thresholds {
  std::size_t vector;
  std::size_t straus;
  std::size_t buckets;
};

/// A `Design` names the back end, its lane field `F`, the field `S` of the order, the field of
/// its combs and its thresholds, and gives the kernels for one item at a time.
template <class C, class Design>
class LaneBackend {
  using F = typename Design::F;
  using S = typename Design::S;
  using G = GroupOver<C, F>;
  using Wide = VariableBase<G, S>;
  using Codec = CodecOver<C, F>;

 public:
  static Kernels<C> kernels() {
    Kernels<C> kernels = narrow();
    kernels.backend = Design::backend;
    kernels.secret_stack_bytes = Design::secret_stack_bytes;
    FixedBase<GroupOver<C, typename Design::CombField>, S>::install(kernels);
    kernels.decode = divided<Codec::decode, &Kernels<C>::decode>;
    if constexpr (C::form == CurveForm::ristretto) {
      kernels.encode = divided<Codec::encode, &Kernels<C>::encode>;
    }
    kernels.mul = divided<Wide::mul, &Kernels<C>::mul>;
    kernels.mul_vartime = divided<Wide::mul_vartime, &Kernels<C>::mul_vartime>;
    kernels.mul_each_vartime = divided<Wide::mul_each_vartime, &Kernels<C>::mul_each_vartime>;
    kernels.multi_mul_vartime = multi_mul_vartime;
    if constexpr (Weierstrass<C>) {
      kernels.ecdsa_vartime = divided<Wide::ecdsa_vartime, &Kernels<C>::ecdsa_vartime>;
    }
    if constexpr (std::same_as<C, Edwards25519>) {
      kernels.ed25519_vartime = divided<Wide::ed25519_vartime, &Kernels<C>::ed25519_vartime>;
    }
    return kernels;
  }

 private:
  static const Kernels<C>& narrow() {
    static const Kernels<C> table = Design::narrow_kernels();
    return table;
  }

  template <class T>
  static std::span<T> part(std::span<T> items, std::size_t first, std::size_t size) {
    return items.subspan(first, size);
  }

  template <class T>
  static const T& part(const T& shared, std::size_t /*first*/, std::size_t /*size*/) {
    return shared;
  }

  /// Gives whole vectors to one kernel and a short remainder to the other. The last argument is a
  /// span with an entry for each item.
  template <auto WideKernel, auto NarrowKernel, class... Arguments>
  static void divided(Arguments... arguments) {
    const std::size_t count = std::get<sizeof...(Arguments) - 1>(std::tie(arguments...)).size();
    const std::size_t rest = count % F::lanes < Design::thresholds.vector ? count % F::lanes : 0;
    // Out of line, so that a single item does not sit below a vector's stack frame.
    if (count > rest) out_of_line<WideKernel>(part(arguments, 0, count - rest)...);
    if (rest > 0) (narrow().*NarrowKernel)(part(arguments, count - rest, rest)...);
  }

  static Point<C> multi_mul_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    constexpr Thresholds from = Design::thresholds;
    if (points.size() < from.straus) return narrow().multi_mul_vartime(scalars, points);
    if constexpr (from.straus < from.buckets) {
      if (points.size() < from.buckets) return Wide::straus_vartime(scalars, points);
    }
    return Wide::buckets_vartime(scalars, points);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
