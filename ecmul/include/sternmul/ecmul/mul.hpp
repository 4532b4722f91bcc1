// One scalar multiplication. Every function here is safe to call from many threads, and only
// `evaluate_chain_vartime` and `run_chain_vartime` allocate.
#pragma once

#include <sternmul/ecmul/chain.hpp>
#include <sternmul/ecmul/point.hpp>
#include <sternmul/ecmul/prepared.hpp>
#include <sternmul/ecmul/run_chain.hpp>
#include <sternmul/ecmul/scalar.hpp>

namespace sternmul {
namespace detail {

template <class C>
Point<C> mul_fixed_base(const SecretScalar<C>& k, WindowTables windows) {
  const auto wiper = single_item_wiper<C>();
  Point<C> product;
  kernels<C>().mul_fixed_base(one(k), windows, one(product));
  return product;
}

template <class C>
Point<C> mul_fixed_base_vartime(const PublicScalar<C>& k, WindowTables windows) {
  Point<C> product;
  kernels<C>().mul_fixed_base_vartime(one(k), windows, one(product));
  return product;
}

template <class C>
Point<C> add_products(const SecretScalar<C>& u, const SecretScalar<C>& v, const Point<C>& q) {
  std::array<Point<C>, 2> products;
  kernels<C>().mul_fixed_base(one(u), kernels<C>().generator_windows(), one(products[0]));
  kernels<C>().mul(one(v), one(q), one(products[1]));
  const Point<C> sum = products[0] + products[1];
  wipe(&products, sizeof products);
  return sum;
}

}  // namespace detail

/// k P, in a time that depends on neither.
template <Curve C>
Point<C> mul(const SecretScalar<C>& k, const Point<C>& p) {
  const auto wiper = detail::single_item_wiper<C>();
  Point<C> product;
  detail::kernels<C>().mul(detail::one(k), detail::one(p), detail::one(product));
  return product;
}

/// k P, in a time that does not depend on k.
template <Curve C>
Point<C> mul(const SecretScalar<C>& k, const PreparedPoint<C>& p) {
  return detail::mul_fixed_base(k, detail::Access::windows(p));
}

/// k G, in a time that does not depend on k.
template <Curve C>
Point<C> mul_base(const SecretScalar<C>& k) {
  return detail::mul_fixed_base(k, detail::kernels<C>().generator_windows());
}

/// u G + v Q, in a time that depends on none of them.
template <Curve C>
Point<C> mul_add(const SecretScalar<C>& u, const SecretScalar<C>& v, const Point<C>& q) {
  const auto wiper = detail::single_item_wiper<C>();
  return detail::out_of_line<detail::add_products<C>>(u, v, q);
}

/// u G + v Q, in a time that depends on neither scalar.
template <Curve C>
Point<C> mul_add(const SecretScalar<C>& u, const SecretScalar<C>& v, const PreparedPoint<C>& q) {
  const auto wiper = detail::single_item_wiper<C>();
  return detail::kernels<C>().mul_add_fixed_base(u, v, detail::Access::windows(q));
}

/// k P. The window follows k: a sparse or short scalar gets its optimal chain and no table.
template <Curve C>
Point<C> mul_vartime(const PublicScalar<C>& k, const Point<C>& p) {
  Point<C> product;
  detail::kernels<C>().mul_vartime(detail::one(k), detail::one(p), detail::one(product));
  return product;
}

template <Curve C>
Point<C> mul_vartime(const PublicScalar<C>& k, const PreparedPoint<C>& p) {
  return detail::mul_fixed_base_vartime(k, detail::Access::windows(p));
}

/// k G.
template <Curve C>
Point<C> mul_base_vartime(const PublicScalar<C>& k) {
  return detail::mul_fixed_base_vartime(k, detail::kernels<C>().generator_windows());
}

/// u G + v Q.
template <Curve C>
Point<C> mul_add_vartime(const PublicScalar<C>& u, const PublicScalar<C>& v, const Point<C>& q) {
  return detail::kernels<C>().mul_add_vartime(u, v, q);
}

template <Curve C>
Point<C> mul_add_vartime(const PublicScalar<C>& u, const PublicScalar<C>& v,
                         const PreparedPoint<C>& q) {
  return detail::kernels<C>().mul_add_fixed_base_vartime(u, v, detail::Access::windows(q));
}

/// Runs on P exactly the chain that this form spells. It may have any length and any digits.
template <Curve C>
Evaluation<Point<C>> evaluate_chain_vartime(std::span<const Digit> form, const Point<C>& p) {
  Evaluation<Point<C>> evaluation;
  evaluation.value = detail::kernels<C>().evaluate_vartime(form, p, evaluation.cost);
  return evaluation;
}

/// The chain's integer times P, by exactly its steps.
template <Curve C>
Point<C> run_chain_vartime(const AdditionChain& chain, const Point<C>& p) {
  Point<C> product;
  detail::kernels<C>().run_chain_vartime(detail::slots_of(chain), detail::one(p),
                                         detail::one(product));
  return product;
}

/// Whether n P is the identity. It may not be on edwards25519, or after
/// `batch_decode_without_subgroup_check`.
template <Curve C>
bool in_prime_order_subgroup_vartime(const Point<C>& p) {
  if constexpr (PairingGroup<C>) {
    Point<C> checked = p;
    Status status = Status::ok;
    detail::table<detail::SubgroupKernels<C>>().refuse_outsiders_vartime(detail::one(checked),
                                                                         detail::one(status));
    return status == Status::ok;
  }
  if constexpr (C::cofactor == 1) return true;
  PublicScalar<C> order;
  detail::Access::limbs(order) = C::n;
  return mul_vartime(order, p).is_identity();
}

}  // namespace sternmul
