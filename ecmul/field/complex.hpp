// The quadratic extension of a prime field by i^2 = -1, for p = 3 modulo 4.
#pragma once

#include <type_traits>

#include "field/element.hpp"
#include "field/power.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// real + imaginary i. It is a field where T is one. Where T is one of a field's lazy types, so is
/// this, and it converts as T does.
template <class T>
struct Complex {
  using Modulus = typename T::Modulus;
  using Word = std::remove_cvref_t<decltype(std::declval<T>().limbs[0])>;
  using Mask = decltype(is_zero(Word{}));
  static constexpr std::size_t lanes = sizeof(Word) / sizeof(Limb);  // NOLINT: may be 1
  static constexpr std::size_t part_limbs = Modulus::value.size();
  /// The real part is in the lower limbs.
  using Value = std::array<Word, 2 * part_limbs>;

  T real, imaginary;

  template <class Tighter>
  requires(!std::is_same_v<T, Tighter> && std::is_convertible_v<T, Tighter>) STERNMUL_INLINE
      constexpr
      operator Complex<Tighter>() const {  // NOLINT: implicit by design
    return {real, imaginary};
  }

  static consteval Complex constant(Natural<2 * part_limbs> value) {
    return {T::constant(stretch_of<part_limbs>(value, 0)),
            T::constant(stretch_of<part_limbs>(value, 1))};
  }

  static Complex from_natural(const Value& value) {
    return {T::from_natural(stretch_of<part_limbs>(value, 0)),
            T::from_natural(stretch_of<part_limbs>(value, 1))};
  }

  [[nodiscard]] Value to_natural() const {
    return joined(real.to_natural(), imaginary.to_natural());
  }
};

template <class F>
inline constexpr bool is_complex = false;

template <class T>
inline constexpr bool is_complex<Complex<T>> = true;

/// The field of C's coordinates, over that of its prime.
template <class C, class F>
using Extended = std::conditional_t<C::degree == 2, Complex<F>, F>;

template <class A, class B>
STERNMUL_INLINE auto operator+(const Complex<A>& a, const Complex<B>& b) {
  return Complex<decltype(a.real + b.real)>{a.real + b.real, a.imaginary + b.imaginary};
}

template <class A, class B>
STERNMUL_INLINE auto operator-(const Complex<A>& a, const Complex<B>& b) {
  return Complex<decltype(a.real - b.real)>{a.real - b.real, a.imaginary - b.imaginary};
}

template <class T>
STERNMUL_INLINE auto operator-(const Complex<T>& a) {
  return Complex<decltype(-a.real)>{-a.real, -a.imaginary};
}

template <unsigned K, class T>
STERNMUL_INLINE auto times(const Complex<T>& a) {
  return Complex<decltype(times<K>(a.real))>{times<K>(a.real), times<K>(a.imaginary)};
}

template <class T>
STERNMUL_INLINE auto half(const Complex<T>& a) {
  return Complex<decltype(half(a.real))>{half(a.real), half(a.imaginary)};
}

template <class F>
STERNMUL_INLINE Complex<F> select(typename F::Mask mask, const Complex<F>& if_set,
                                  const Complex<F>& if_clear) {
  return {select(mask, if_set.real, if_clear.real),
          select(mask, if_set.imaginary, if_clear.imaginary)};
}

template <class T>
STERNMUL_INLINE auto signed_by(typename Complex<T>::Mask negative, const Complex<T>& a) {
  return Complex<decltype(signed_by(negative, a.real))>{signed_by(negative, a.real),
                                                        signed_by(negative, a.imaginary)};
}

template <class T>
STERNMUL_INLINE auto as_factor(const Complex<T>& a) {
  return Complex<decltype(as_factor(a.real))>{as_factor(a.real), as_factor(a.imaginary)};
}

template <class F>
STERNMUL_INLINE typename F::Mask is_zero(const Complex<F>& a) {
  return is_zero(a.real) & is_zero(a.imaginary);
}

/// a^p.
template <class F>
Complex<F> conjugate(const Complex<F>& a) {
  return {a.real, -a.imaginary};
}

/// Four products, since Karatsuba's three would not stay in registers. lanes/complex52.hpp has
/// those on lanes.
template <class R>
[[gnu::noinline]] Complex<Element<R>> operator*(const Complex<Element<R>>& a,
                                                const Complex<Element<R>>& b) {
  return {mul_sub(a.real, b.real, a.imaginary, b.imaginary),
          mul_add(a.real, b.imaginary, a.imaginary, b.real)};
}

template <class R>
[[gnu::noinline]] Complex<Element<R>> square(const Complex<Element<R>>& a) {
  return {(a.real + a.imaginary) * (a.real - a.imaginary), times<2>(a.real) * a.imaginary};
}

template <class A, class B, class C, class D>
STERNMUL_INLINE auto mul_sub(const Complex<A>& a, const Complex<B>& b, const Complex<C>& c,
                             const Complex<D>& d) {
  return a * b - c * d;
}

template <class A, class B, class C>
STERNMUL_INLINE auto mul_sub_square(const Complex<A>& a, const Complex<B>& b, const Complex<C>& c) {
  return a * b - square(c);
}

/// a times its conjugate.
template <class F>
[[gnu::noinline]] F norm(const Complex<F>& a) {
  return square(a.real) + square(a.imaginary);
}

template <class F>
[[gnu::noinline]] Complex<F> conjugate_times(const Complex<F>& a, const F& factor) {
  return {a.real * factor, -(a.imaginary * factor)};
}

template <class F>
Complex<F> invert(const Complex<F>& a) {
  return conjugate_times(a, invert(norm(a)));
}

template <class F>
Complex<F> invert_vartime(const Complex<F>& a) {
  return conjugate_times(a, invert_vartime(norm(a)));
}

/// (p - 3) / 4. That power of t is 1 / sqrt(t), or else -1 / sqrt(-t).
template <class M>
struct InverseRootExponent : ShiftedModulus<M, 2> {
  static constexpr std::string_view chain = M::root_chain;
};

/// A square root of `a` if it has one, by two powers in F.
///
/// If x + y i is the root, then t = (real + sqrt(norm)) / 2 is x^2 or -y^2, by the sign of the
/// inner root. Either way 2 x y = imaginary gives the other part. t is zero only for a real `a`,
/// which is then the t of the other sign.
template <class F>
Complex<F> sqrt_candidate(const Complex<F>& a) {
  using Exponent = InverseRootExponent<typename F::Modulus>;
  const F length_squared = norm(a);
  const F length = power<Exponent>(length_squared) * length_squared;
  const F mean = half(a.real + length);
  const F t = select(is_zero(mean), a.real, mean);
  const F inverse_root = power<Exponent>(t);
  const F root = inverse_root * t;
  const F other = half(inverse_root * a.imaginary);
  return select(is_zero(F(square(root) - t)), Complex<F>{root, other}, Complex<F>{-other, root});
}

}  // namespace sternmul::detail::STERNMUL_ISA
