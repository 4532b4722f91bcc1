// Between the run-time curve's types and those of curve C.
#pragma once

#include <cstring>

#include <sternmul/ecmul/batch.hpp>
#include <sternmul/ecmul/detail/any_curve.hpp>
#include <sternmul/ecmul/detail/wiped_array.hpp>

namespace sternmul::detail {

template <class C>
Point<C> typed(const AnyPoint& any) {
  static_assert(std::is_trivially_copyable_v<Point<C>> && sizeof(Point<C>) <= sizeof(AnyPoint));
  Point<C> point;
  std::memcpy(static_cast<void*>(&point), any.limbs.data(), sizeof point);
  return point;
}

template <class C>
constexpr AnyPoint erased(const Point<C>& point) {
  AnyPoint any;
  const auto &x = Access::x(point), &y = Access::y(point);
  std::copy(y.begin(), y.end(), std::copy(x.begin(), x.end(), any.limbs.begin()));
  return any;
}

/// `SecretScalar` negates modulo n, which would be wrong for a point of a larger order. So where
/// there is a cofactor the sign is left to `with_sign`. The caller wipes the stack, once for all
/// its scalars: see `wiping_copies`.
template <class C>
SecretScalar<C> typed(const AnySecretScalar& any) {
  SecretScalar<C> magnitude;
  basics<C>().reduce(any.magnitude, any.order, Order::whole, Access::limbs(magnitude));
  return any.negative && C::cofactor == 1 ? -magnitude : magnitude;
}

template <class C>
Point<C> with_sign(const AnySecretScalar& any, const Point<C>& product) {
  return any.negative && C::cofactor != 1 ? -product : product;
}

template <class C>
PublicScalar<C> typed(const AnyPublicScalar& any) {
  const auto magnitude = PublicScalar<C>::from_bytes(any.magnitude, any.order);
  return any.negative ? -magnitude : magnitude;
}

/// Item i, or the one that stands for all.
template <class Any>
const Any& item_or_only(In<Any> items, std::size_t i) {
  return items[items.size() == 1 ? 0 : i];
}

/// `count` typed items, from as many or from one.
template <class C, class Any>
auto typed_array(In<Any> items, std::size_t count) {
  if (items.size() != count && items.size() != 1) refuse("the spans of a batch differ in length");
  return WipedArray<decltype(typed<C>(items[0]))>(
      count, [&](std::size_t i) { return typed<C>(item_or_only(items, i)); });
}

/// Runs `work`, and wipes the copies of secrets that conversions left in its frames.
template <class Work>
void wiping_copies(const Work& work) {
  const StackWiper wiper(small_stack_bytes);
  out_of_line<run_job<Work>>(work);
}

}  // namespace sternmul::detail
