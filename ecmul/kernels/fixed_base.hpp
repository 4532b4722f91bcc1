// Kernels for points that have fixed-window tables, written once for any group.
#pragma once

#include "kernels/variable_base.hpp"
#include "mul/fixed_window.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <CurveGroup G>
struct FixedBase {
  using C = typename G::Curve;
  using Element = typename G::Element;
  static constexpr std::size_t lanes = lane_count<typename G::Word>;

  /// As `VariableBase::pair_vartime`, for one item whose Q has these tables.
  struct Pair {
    WindowTables windows;

    [[gnu::noinline]] Element operator()(const SignedLimbs<C>* u, const SignedLimbs<C>* v,
                                         In<Point<C>> /*q*/) const {
      Element sum = FixedWindow<G>(FixedWindow<G>::of_generator()).multiply_vartime({u, 1});
      G::add(sum, FixedWindow<G>(windows).multiply_vartime({v, 1}), Timing::variable);
      return sum;
    }
  };

  /// k times the tables' base, in the first lane.
  static Element secret_product(const SecretScalar<C>& k, WindowTables windows) {
    return FixedWindow<G>(windows).multiply(one(Access::limbs(k)), Timing::constant);
  }

  static void mul(In<SecretScalar<C>> scalars, WindowTables windows, Out<Point<C>> products) {
    compute_points<G>(products, Timing::constant, [&](Run run) {
      std::array<Limbs<C>, lanes> own;
      for (std::size_t i = 0; i < run.size; ++i) own[i] = Access::limbs(scalars[run.first + i]);
      return FixedWindow<G>(windows).multiply({own.data(), run.size}, Timing::constant);
    });
  }

  static void mul_vartime(In<PublicScalar<C>> scalars, WindowTables windows,
                          Out<Point<C>> products) {
    compute_points<G>(products, Timing::variable, [&](Run run) {
      std::array<SignedLimbs<C>, lanes> own;
      for (std::size_t i = 0; i < run.size; ++i) own[i] = to_signed(scalars[run.first + i]);
      return FixedWindow<G>(windows).multiply_vartime({own.data(), run.size});
    });
  }

  static Point<C> mul_add(const SecretScalar<C>& u, const SecretScalar<C>& v,
                          WindowTables windows) {
    Element sum = secret_product(u, FixedWindow<G>::of_generator());
    G::add(sum, secret_product(v, windows), Timing::constant);
    return to_point<G>(sum, Timing::constant);
  }

  static Point<C> mul_add_vartime(const PublicScalar<C>& u, const PublicScalar<C>& v,
                                  WindowTables windows) {
    return pair_point_vartime<G>(u, v, In<Point<C>>(), Pair{windows});
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
