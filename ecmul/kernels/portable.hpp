// The portable back end, which works on one item at a time.
#pragma once

#include "field/portable.hpp"
#include "kernels/backends.hpp"
#include "kernels/scalar_kernels.hpp"

namespace sternmul::detail::portable {

template <class C>
class OneLane {
  using S = PortableField<OrderOf<C>>;
  using G = GroupOver<C, PortableField<PrimeOf<C>>>;

 public:
  static Kernels<C> kernels() {
    Kernels<C> kernels = ScalarKernels<C, PortableField>::without_combs();
    kernels.backend = Backend::portable;
    kernels.secret_stack_bytes = ScalarKernels<C, PortableField>::secret_stack_bytes;
    kernels.multi_mul_vartime = multi_mul_vartime;
    FixedBase<G, S>::install(kernels);
    return kernels;
  }

 private:
  /// The measured number of points from which buckets beat Straus's method.
  static constexpr std::size_t bucket_threshold = (Weierstrass<C> ? 224 : 128) / Split<C>::count;

  static Point<C> multi_mul_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    return points.size() < bucket_threshold ? VariableBase<G, S>::straus_vartime(scalars, points)
                                            : VariableBase<G, S>::buckets_vartime(scalars, points);
  }
};

template <class C>
const Kernels<C>& kernels() {
  static const Kernels<C> table = OneLane<C>::kernels();
  return table;
}

}  // namespace sternmul::detail::portable
