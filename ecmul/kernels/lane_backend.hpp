// The kernels of a back end with eight lanes. Items too few to pay for a vector go one at a time.
#pragma once

#include <tuple>

#include "kernels/engine.hpp"
#include "spread/group.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `Fields<M>` is a scalar field, and `Scalar()` gives the kernels over such fields.
template <class C, template <class> class Fields, const Kernels<C>& (*Scalar)()>
class LaneBackend {
  using S = Fields<OrderOf<C>>;
  using F = LaneField<PrimeOf<C>>;
  using G = GroupOver<C, F>;
  using Wide = VariableBase<G>;
  using Codec = CodecOver<C, F>;

 public:
  static Kernels<C> kernels() {
    Kernels<C> kernels = narrow();
    kernels.backend = Backend::ifma;
    kernels.secret_stack_bytes = 1024 * (12 + 4 * limb_count<C>);
    FixedBase<G, S>::install(kernels);
    kernels.decode = divided<Codec::decode, &Kernels<C>::decode>;
    if constexpr (C::form == CurveForm::ristretto) {
      kernels.encode = divided<Codec::encode, &Kernels<C>::encode>;
    }
    kernels.mul = divided<Wide::mul, &Kernels<C>::mul>;
    kernels.mul_vartime = divided<Wide::mul_vartime, &Kernels<C>::mul_vartime>;
    kernels.mul_each_vartime = divided<Wide::mul_each_vartime, &Kernels<C>::mul_each_vartime>;
    kernels.mul_add_vartime = mul_add_vartime;
    kernels.multi_mul_vartime = multi_mul_vartime;
    if constexpr (Weierstrass<C>) kernels.ecdsa_verify_vartime = ecdsa_vartime;
    if constexpr (std::same_as<C, Edwards25519>) kernels.ed25519_verify_vartime = ed25519_vartime;
    return kernels;
  }

 private:
  // Measured: the fewest items for which a vector beats single calls, the fewest points for which
  // Straus's method is faster on lanes, and the fewest for which buckets are faster still.
  static constexpr std::size_t vector_threshold = limb_count<C> <= 4 ? 3 : 4;
  static constexpr std::size_t straus_threshold = HasEndomorphism<C> ? 5 : 7;
  static constexpr std::size_t bucket_threshold = (Weierstrass<C> ? 128 : 64) / Split<C>::count;

  /// The kernels for one item at a time.
  static const Kernels<C>& narrow() {
    static const Kernels<C> table = [] {
      Kernels<C> kernels = Scalar();
      if constexpr (Spreadable<C>) {
        using One = Spread<C, Fields<PrimeOf<C>>>;
        install_variable_base<One, S>(kernels);
        kernels.multi_mul_vartime = VariableBase<One>::straus_vartime;
      }
      return kernels;
    }();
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
    const std::size_t rest = count % F::lanes < vector_threshold ? count % F::lanes : 0;
    if (count > rest) WideKernel(part(arguments, 0, count - rest)...);
    if (rest > 0) (narrow().*NarrowKernel)(part(arguments, count - rest, rest)...);
  }

  // A comb belongs to the lanes, even for one item.

  static Point<C> mul_add_vartime(const PublicScalar<C>& u, const PublicScalar<C>& v,
                                  const Point<C>& q, const Comb* comb) {
    return comb != nullptr ? Verification<G, S>::mul_add_vartime(u, v, q, comb)
                           : narrow().mul_add_vartime(u, v, q, nullptr);
  }

  static void ecdsa_vartime(In<EcdsaClaim<C>> claims, const Comb* comb, Out<Verdict> verdicts) {
    constexpr auto wide = Verification<G, S>::ecdsa_vartime;
    if (comb != nullptr) return wide(claims, comb, verdicts);
    divided<wide, &Kernels<C>::ecdsa_verify_vartime>(claims, comb, verdicts);
  }

  static void ed25519_vartime(In<Ed25519Claim> claims, Ed25519Rules rules, const Comb* comb,
                              Out<Verdict> verdicts) {
    constexpr auto wide = Verification<G, S>::ed25519_vartime;
    if (comb != nullptr) return wide(claims, rules, comb, verdicts);
    divided<wide, &Kernels<C>::ed25519_verify_vartime>(claims, rules, comb, verdicts);
  }

  static Point<C> multi_mul_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    if (points.size() < straus_threshold) return narrow().multi_mul_vartime(scalars, points);
    return points.size() < bucket_threshold ? Wide::straus_vartime(scalars, points)
                                            : Wide::buckets_vartime(scalars, points);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
