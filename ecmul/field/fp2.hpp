// The quadratic extension of a prime field by a root u of a non-residue. The usual one is -1, for
// p = 3 modulo 4, and it has faster products and square roots.
#pragma once

#include <type_traits>

#include "field/element.hpp"
#include "field/power.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// c0 + c1 u, where u^2 is `Beta`. It is a field where T is one. Where T is one of a field's lazy
/// types, so is this, and it converts as T does.
template <class T, int Beta>
struct Fp2 {
  using Modulus = typename T::Modulus;
  using Word = std::remove_cvref_t<decltype(std::declval<T>().limbs[0])>;
  using Mask = decltype(is_zero(Word{}));
  static constexpr std::size_t lanes = sizeof(Word) / sizeof(Limb);  // NOLINT: may be 1
  static constexpr std::size_t part_limbs = Modulus::value.size();
  /// c0 is in the lower limbs.
  using Value = std::array<Word, 2 * part_limbs>;

  T c0, c1;

  template <class Tighter>
  requires(!std::is_same_v<T, Tighter> && std::is_convertible_v<T, Tighter>) STERNMUL_INLINE
      constexpr
      operator Fp2<Tighter, Beta>() const {  // NOLINT: implicit by design
    return {c0, c1};
  }

  static consteval Fp2 constant(Natural<2 * part_limbs> value) {
    return {T::constant(stretch_of<part_limbs>(value, 0)),
            T::constant(stretch_of<part_limbs>(value, 1))};
  }

  static Fp2 from_natural(const Value& value) {
    return {T::from_natural(stretch_of<part_limbs>(value, 0)),
            T::from_natural(stretch_of<part_limbs>(value, 1))};
  }

  [[nodiscard]] Value to_natural() const { return joined(c0.to_natural(), c1.to_natural()); }
};

template <class F>
inline constexpr bool is_fp2 = false;

template <class T, int Beta>
inline constexpr bool is_fp2<Fp2<T, Beta>> = true;

/// The field of C's coordinates, over that of its prime.
template <class C, class F>
using Extended = std::conditional_t<C::degree == 2, Fp2<F, C::non_residue>, F>;

template <class F, int Value>
inline constexpr F signed_constant = F::constant(small_residue(Value, F::Modulus::value));

template <class A, class B, int Beta>
STERNMUL_INLINE auto operator+(const Fp2<A, Beta>& a, const Fp2<B, Beta>& b) {
  return Fp2<decltype(a.c0 + b.c0), Beta>{a.c0 + b.c0, a.c1 + b.c1};
}

template <class A, class B, int Beta>
STERNMUL_INLINE auto operator-(const Fp2<A, Beta>& a, const Fp2<B, Beta>& b) {
  return Fp2<decltype(a.c0 - b.c0), Beta>{a.c0 - b.c0, a.c1 - b.c1};
}

template <class T, int Beta>
STERNMUL_INLINE auto operator-(const Fp2<T, Beta>& a) {
  return Fp2<decltype(-a.c0), Beta>{-a.c0, -a.c1};
}

template <unsigned K, class T, int Beta>
STERNMUL_INLINE auto times(const Fp2<T, Beta>& a) {
  return Fp2<decltype(times<K>(a.c0)), Beta>{times<K>(a.c0), times<K>(a.c1)};
}

template <class T, int Beta>
STERNMUL_INLINE auto half(const Fp2<T, Beta>& a) {
  return Fp2<decltype(half(a.c0)), Beta>{half(a.c0), half(a.c1)};
}

template <class F, int Beta>
STERNMUL_INLINE Fp2<F, Beta> select(typename F::Mask mask, const Fp2<F, Beta>& if_set,
                                    const Fp2<F, Beta>& if_clear) {
  return {select(mask, if_set.c0, if_clear.c0), select(mask, if_set.c1, if_clear.c1)};
}

template <class T, int Beta>
STERNMUL_INLINE auto signed_by(typename Fp2<T, Beta>::Mask negative, const Fp2<T, Beta>& a) {
  return Fp2<decltype(signed_by(negative, a.c0)), Beta>{signed_by(negative, a.c0),
                                                        signed_by(negative, a.c1)};
}

template <class T, int Beta>
STERNMUL_INLINE auto as_operand(const Fp2<T, Beta>& a) {
  return Fp2<decltype(as_operand(a.c0)), Beta>{as_operand(a.c0), as_operand(a.c1)};
}

template <class F, int Beta>
STERNMUL_INLINE typename F::Mask is_zero(const Fp2<F, Beta>& a) {
  return is_zero(a.c0) & is_zero(a.c1);
}

/// a^p.
template <class F, int Beta>
Fp2<F, Beta> conjugate(const Fp2<F, Beta>& a) {
  return {a.c0, -a.c1};
}

/// Five products in F, for any non-residue.
template <class F, class A, class B, int Beta>
[[gnu::noinline]] Fp2<F, Beta> schoolbook_product(const Fp2<A, Beta>& a, const Fp2<B, Beta>& b) {
  const F top = a.c1 * b.c1;
  return {a.c0 * b.c0 + top * signed_constant<F, Beta>, a.c0 * b.c1 + a.c1 * b.c0};
}

/// Four products, since Karatsuba's three would not stay in registers. lanes/fp2_products.hpp has
/// those on lanes.
template <class R, int Beta>
[[gnu::noinline]] Fp2<Element<R>, Beta> operator*(const Fp2<Element<R>, Beta>& a,
                                                  const Fp2<Element<R>, Beta>& b) {
  if constexpr (Beta == -1) {
    return {mul_sub(a.c0, b.c0, a.c1, b.c1), mul_add(a.c0, b.c1, a.c1, b.c0)};
  } else {
    return schoolbook_product<Element<R>>(a, b);
  }
}

template <class R, int Beta>
[[gnu::noinline]] Fp2<Element<R>, Beta> square(const Fp2<Element<R>, Beta>& a) {
  if constexpr (Beta == -1) {
    return {(a.c0 + a.c1) * (a.c0 - a.c1), times<2>(a.c0) * a.c1};
  } else {
    return a * a;
  }
}

template <class A, class B, class C, class D, int Beta>
STERNMUL_INLINE auto mul_sub(const Fp2<A, Beta>& a, const Fp2<B, Beta>& b, const Fp2<C, Beta>& c,
                             const Fp2<D, Beta>& d) {
  return a * b - c * d;
}

template <class A, class B, class C, int Beta>
STERNMUL_INLINE auto mul_sub_square(const Fp2<A, Beta>& a, const Fp2<B, Beta>& b,
                                    const Fp2<C, Beta>& c) {
  return a * b - square(c);
}

/// a times its conjugate.
template <class F, int Beta>
[[gnu::noinline]] F norm(const Fp2<F, Beta>& a) {
  if constexpr (Beta == -1) {
    return square(a.c0) + square(a.c1);
  } else {
    return square(a.c0) - F(square(a.c1)) * signed_constant<F, Beta>;
  }
}

template <class F, int Beta>
[[gnu::noinline]] Fp2<F, Beta> conjugate_times(const Fp2<F, Beta>& a, const F& factor) {
  return {a.c0 * factor, -(a.c1 * factor)};
}

template <class F, int Beta>
Fp2<F, Beta> invert(const Fp2<F, Beta>& a) {
  return conjugate_times(a, invert(norm(a)));
}

template <class F, int Beta>
Fp2<F, Beta> invert_vartime(const Fp2<F, Beta>& a) {
  return conjugate_times(a, invert_vartime(norm(a)));
}

/// (p - 3) / 4. That power of t is 1 / sqrt(t), or else -1 / sqrt(-t).
template <class M, class C = NoRootChain>
using InverseRootExponent = ShiftedModulus<M, 2, 0, C>;

/// A square root of `a` if it has one.
///
/// If x + y u is the root, then t = (c0 + sqrt(norm)) / 2 is x^2 or Beta y^2, by the sign of the
/// inner root. Either way 2 x y = c1 gives the other part. t is zero only where c1 is, and c0 is
/// then the t of the other sign. With Beta = -1, one power gives both roots of t and the inverse.
template <class C = NoRootChain, class F, int Beta>
Fp2<F, Beta> sqrt_candidate(const Fp2<F, Beta>& a) {
  const auto t_from = [&](const F& length) {
    const F mean = half(a.c0 + length);
    return select(is_zero(mean), a.c0, mean);
  };
  const F length_squared = norm(a);
  if constexpr (Beta == -1) {
    using Exponent = InverseRootExponent<typename F::Modulus, C>;
    const F t = t_from(power<Exponent>(length_squared) * length_squared);
    const F inverse_root = power<Exponent>(t);
    const F root = inverse_root * t;
    const F other = half(inverse_root * a.c1);
    return select(is_zero(F(square(root) - t)), Fp2<F, Beta>{root, other},
                  Fp2<F, Beta>{-other, root});
  } else {
    const F t = t_from(sqrt_candidate<C>(length_squared));
    const F x = sqrt_candidate<C>(t);
    const F y = sqrt_candidate<C>(F(t * invert(signed_constant<F, Beta>)));
    const auto t_is_square = is_zero(F(square(x) - t));
    const F other = half(a.c1 * invert(select(t_is_square, x, y)));
    return select(t_is_square, Fp2<F, Beta>{x, other}, Fp2<F, Beta>{other, y});
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
