// The kernels for scalars and points, one at a time.
#pragma once

#include "codec/edwards.hpp"
#include "codec/pairing.hpp"
#include "codec/ristretto.hpp"
#include "codec/sec1.hpp"
#include "group/edwards.hpp"
#include "group/jacobian.hpp"
#include "kernels/scalar_arithmetic.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The usual coordinates of a curve, over a field.
template <class C, class F>
using GroupOver = std::conditional_t<ShortWeierstrass<C>, Jacobian<C, F>, Edwards<C, F>>;

template <class C, class F>
constexpr auto codec_over() {
  if constexpr (Weierstrass<C>) {
    return WeierstrassCodec<C, F, Sec1Format<C>>{};
  } else if constexpr (PairingGroup<C>) {
    return WeierstrassCodec<C, F, PairingFormat<C>>{};
  } else if constexpr (C::form == CurveForm::edwards) {
    return EdwardsCodec<C, F>{};
  } else {
    return RistrettoCodec<C, F>{};
  }
}

template <class C, class F>
using CodecOver = decltype(codec_over<C, F>());

/// `F` is the field of the coordinates, and `S` that of the order.
template <class C, Field F, Field S>
class Basics {
  using G = GroupOver<C, F>;
  using Element = typename G::Element;
  static_assert(sizeof(Element) <= sizeof(Accumulator<C>));

  static bool revealed(Mask mask) { return any_vartime(made_public(mask)); }

  static bool is_private_key(const Limbs<C>& value) { return revealed(in_key_range<C>(value)); }
  static bool is_residue(const Limbs<C>& value) { return revealed(less(value, C::n)); }
  static bool equal_scalars(const Limbs<C>& a, const Limbs<C>& b) { return revealed(equal(a, b)); }

  static bool equal_points(const Point<C>& a, const Point<C>& b) {
    if constexpr (C::form == CurveForm::ristretto) {
      const Affine<F> p = load_coordinates<F>(one(a), {0, 1});
      const Affine<F> q = load_coordinates<F>(one(b), {0, 1});
      return revealed(is_zero(product(p.x, q.y) - product(p.y, q.x)) |
                      is_zero(product(p.y, q.y) - product(p.x, q.x)));
    }
    return revealed(equal(Access::x(a), Access::x(b)) & equal(Access::y(a), Access::y(b)));
  }

  static Point<C> negate(const Point<C>& point) {
    Point<C> negated = point;
    negate_coordinate<C>(ShortWeierstrass<C> ? Access::y(negated) : Access::x(negated));
    return negated;
  }

  static Element unpack(const Accumulator<C>& sum) {
    Element element;
    std::memcpy(&element, sum.data(), sizeof element);
    return element;
  }

  static void pack(const Element& element, Accumulator<C>& sum) {
    std::memcpy(sum.data(), &element, sizeof element);
  }

  static void start_sum(const Point<C>& point, Accumulator<C>& sum) {
    const Base<G> base = Base<G>::load(point);
    Element element = G::lift(base.addend);
    base.correct(element);
    pack(element, sum);
  }

  static void add_to_sum(Accumulator<C>& sum, const Accumulator<C>& term, bool subtracts) {
    Element element = unpack(sum);
    G::add(element, subtracts ? G::negated(unpack(term)) : unpack(term), Timing::constant);
    pack(element, sum);
  }

  static Point<C> finish_sum(const Accumulator<C>& sum) {
    return to_point<G>(unpack(sum), Timing::constant);
  }

 public:
  static constexpr BasicKernels<C> kernels{.reduce = reduce_scalar<C, S>,
                                           .is_private_key = is_private_key,
                                           .is_residue = is_residue,
                                           .equal_scalars = equal_scalars,
                                           .scalar_operation = operate_on_scalars<C, S>,
                                           .decode = CodecOver<C, F>::decode,
                                           .encode = CodecOver<C, F>::encode,
                                           .equal = equal_points,
                                           .negate = negate,
                                           .start_sum = start_sum,
                                           .add_to_sum = add_to_sum,
                                           .finish_sum = finish_sum};
};

}  // namespace sternmul::detail::STERNMUL_ISA
