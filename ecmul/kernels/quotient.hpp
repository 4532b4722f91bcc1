// ristretto255 multiplies with the kernels of edwards25519. An element is a class of Edwards
// points, and any member's product is in the product's class. So only the encoding is its own.
#pragma once

#include <bit>

#include "kernels/multiplication.hpp"

namespace sternmul {
struct Ristretto255;
}

namespace sternmul::detail::STERNMUL_ISA {

/// This back end's table. Only the curve's own object defines it.
template <class C>
const Kernels<C>& multiplication_kernels();

/// A point or a scalar of one curve as that of `Cover`. Any other type stays.
template <class Cover, class T>
struct OnCover {
  using Type = T;
};
template <class Cover, template <class> class Item, Curve C>
struct OnCover<Cover, Item<C>> {
  using Type = Item<Cover>;
  static_assert(sizeof(Type) == sizeof(Item<C>));
};
template <class Cover, class T>
struct OnCover<Cover, const T> {
  using Type = const typename OnCover<Cover, T>::Type;
};

template <class Traits>
class QuotientMultiplication {
  using C = typename Traits::Curve;
  using Cover = typename C::Cover;
  using Covering = Kernels<Cover>;

  // The two curves' types have one layout, and meet only across a call through a table.
  template <class T>
  static auto& covering(T& item) {
    return reinterpret_cast<typename OnCover<Cover, T>::Type&>(item);
  }
  template <class T>
  static auto covering(std::span<T>& items) {
    return std::span(reinterpret_cast<typename OnCover<Cover, T>::Type*>(items.data()),
                     items.size());
  }

  template <auto Kernel, class Result, class... Arguments>
  static Result on_cover(Arguments... arguments) {
    const auto kernel = multiplication_kernels<Cover>().*Kernel;
    if constexpr (std::same_as<Result, Point<C>>) {
      return std::bit_cast<Result>(kernel(covering(arguments)...));
    } else {
      return kernel(covering(arguments)...);
    }
  }

 public:
  static constexpr Kernels<C> kernels{
      .backend = Traits::backend,
      .secret_stack_bytes = Traits::secret_stack_bytes,
      .decode = BatchCodec<Traits>::decode,
      .encode = BatchCodec<Traits>::encode,
      .mul = on_cover<&Covering::mul>,
      .mul_vartime = on_cover<&Covering::mul_vartime>,
      .mul_each_vartime = on_cover<&Covering::mul_each_vartime>,
      .mul_add_vartime = on_cover<&Covering::mul_add_vartime>,
      .multi_mul = on_cover<&Covering::multi_mul>,
      .multi_mul_vartime = on_cover<&Covering::multi_mul_vartime>,
      .run_chain_vartime = on_cover<&Covering::run_chain_vartime>,
      .evaluate_vartime = on_cover<&Covering::evaluate_vartime>,
      .window_blocks = on_cover<&Covering::window_blocks>,
      .build_windows = on_cover<&Covering::build_windows>,
      .generator_windows = on_cover<&Covering::generator_windows>,
      .mul_fixed_base = on_cover<&Covering::mul_fixed_base>,
      .mul_fixed_base_vartime = on_cover<&Covering::mul_fixed_base_vartime>,
      .mul_add_fixed_base = on_cover<&Covering::mul_add_fixed_base>,
      .mul_add_fixed_base_vartime = on_cover<&Covering::mul_add_fixed_base_vartime>};
};

template <class Traits>
const auto& multiplication_table() {
  if constexpr (std::same_as<typename Traits::Curve, Ristretto255>) {
    return QuotientMultiplication<Traits>::kernels;
  } else {
    return Multiplication<Traits>::kernels;
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
