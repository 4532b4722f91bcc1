// The kernels that work on one item at a time, over a scalar field.
#pragma once

#include "kernels/engine.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `Fields<M>` is the field of the integers modulo M.
template <class C, template <class> class Fields>
class ScalarKernels {
  using F = Fields<PrimeOf<C>>;
  using S = Fields<OrderOf<C>>;
  using G = GroupOver<C, F>;

 public:
  static constexpr std::size_t secret_stack_bytes = 1024 * (10 + 2 * limb_count<C>);

  static Kernels<C> without_combs() {
    Kernels<C> kernels{};
    kernels.reduce = reduce_by_group_order<C, S>;
    kernels.is_private_key = is_private_key;
    kernels.scalar_operation = operate_on_scalars<C, S>;
    kernels.decode = CodecOver<C, F>::decode;
    kernels.encode = CodecOver<C, F>::encode;
    kernels.equal = are_equal;
    kernels.negate = negate;
    kernels.add = add;
    VariableBase<G, S>::install(kernels);
    return kernels;
  }

 private:
  static bool is_private_key(const Limbs<C>& value) {
    return any_vartime(made_public(in_key_range<C>(value)));
  }

  static bool are_equal(const Point<C>& a, const Point<C>& b) {
    Mask same = equal(Access::x(a), Access::x(b)) & equal(Access::y(a), Access::y(b));
    if constexpr (C::form == CurveForm::ristretto) {
      const Affine<F> p = load_coordinates<F>(one(a), {0, 1});
      const Affine<F> q = load_coordinates<F>(one(b), {0, 1});
      same = is_zero(product(p.x, q.y) - product(p.y, q.x)) |
             is_zero(product(p.y, q.y) - product(p.x, q.x));
    }
    return any_vartime(made_public(same));
  }

  static Point<C> negate(const Point<C>& point) {
    Point<C> negated = point;
    Limbs<C>& coordinate = Weierstrass<C> ? Access::y(negated) : Access::x(negated);
    Limbs<C> difference;
    sub_borrow(difference, C::p, coordinate);
    coordinate = select(is_zero(coordinate), coordinate, difference);
    return negated;
  }

  static typename G::Element to_element(const Point<C>& point) {
    const Base<G> base = Base<G>::load(point);
    typename G::Element element = G::lift(base.addend);
    base.correct(element);
    return element;
  }

  static Point<C> add(const Point<C>& a, const Point<C>& b, bool subtracts) {
    typename G::Element sum = to_element(a);
    G::add(sum, to_element(subtracts ? negate(b) : b), Timing::constant);
    return to_point<G>(sum, Timing::constant);
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
