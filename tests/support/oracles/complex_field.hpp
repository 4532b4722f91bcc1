// The field of the c0 + c1 i modulo a prime, with i^2 = -1, on GMP.
#pragma once

#include <gmpxx.h>

#include <optional>

namespace sternmul::test {

struct ComplexInteger {
  mpz_class real{};
  mpz_class imaginary{};

  friend bool operator==(const ComplexInteger& a, const ComplexInteger& b) {
    return a.real == b.real && a.imaginary == b.imaginary;
  }
};

inline ComplexInteger operator+(const ComplexInteger& a, const ComplexInteger& b) {
  return {a.real + b.real, a.imaginary + b.imaginary};
}

inline ComplexInteger operator-(const ComplexInteger& a, const ComplexInteger& b) {
  return {a.real - b.real, a.imaginary - b.imaginary};
}

inline ComplexInteger operator*(const ComplexInteger& a, const ComplexInteger& b) {
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

/// It takes any integers, and gives parts in [0, p). Unless p = 3 modulo 4, they must be real.
struct ComplexField {
  mpz_class p;

  [[nodiscard]] ComplexInteger reduced(ComplexInteger a) const {
    for (mpz_class* part : {&a.real, &a.imaginary}) {
      mpz_mod(part->get_mpz_t(), part->get_mpz_t(), p.get_mpz_t());
    }
    return a;
  }

  /// Zero for zero.
  [[nodiscard]] ComplexInteger inverse(const ComplexInteger& a) const {
    mpz_class scale = a.real * a.real + a.imaginary * a.imaginary;
    if (mpz_invert(scale.get_mpz_t(), scale.get_mpz_t(), p.get_mpz_t()) == 0) return {};
    return reduced({a.real * scale, -a.imaginary * scale});
  }

  [[nodiscard]] ComplexInteger power(const ComplexInteger& a, const mpz_class& exponent) const {
    ComplexInteger result{1};
    for (std::size_t bit = mpz_sizeinbase(exponent.get_mpz_t(), 2); bit-- > 0;) {
      result = reduced(result * result);
      if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = reduced(result * a);
    }
    return result;
  }

  /// For p = 3 modulo 4, by the method of Adj and Rodriguez-Henriquez, which is not ecmul's.
  [[nodiscard]] std::optional<ComplexInteger> root(const ComplexInteger& a) const {
    const ComplexInteger raised = power(a, (p - 3) / 4);
    const ComplexInteger near = reduced(raised * a);
    const ComplexInteger shifted = reduced(raised * near + ComplexInteger{1});
    const ComplexInteger candidate = reduced(
        near * (shifted == ComplexInteger{} ? ComplexInteger{0, 1} : power(shifted, (p - 1) / 2)));
    if (reduced(candidate * candidate) != reduced(a)) return std::nullopt;
    return candidate;
  }
};

}  // namespace sternmul::test
