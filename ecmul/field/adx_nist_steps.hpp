// Steps of Montgomery reduction (see AnyPrimeStep) that use the shapes of two NIST primes.
#pragma once

#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// p = top 2^192 + 2^96 - 1, so q is t[0], and the -1 cancels that limb.
struct P256Step {
  static constexpr Limb top = 0xffffffff00000001;
  static constexpr Natural<4> prime = {~Limb{0}, 0xffffffff, 0, top};

  STERNMUL_INLINE static Natural<4> apply(const Natural<4>& t) {
    Limb q = t[0], t1 = t[1], t2 = t[2], t3 = t[3];
    Limb lo, hi;
    asm("shlxq %[half], %[q], %[lo]\n"
        "shrxq %[half], %[q], %[hi]\n"
        "addq %[lo], %[t1]\n"
        "adcq %[hi], %[t2]\n"
        "mulxq %[q], %[lo], %[q]\n"
        "adcq %[lo], %[t3]\n"
        "adcq $0, %[q]"
        :
        [q] "+&r"(q), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [lo] "=&r"(lo), [hi] "=&r"(hi)
        : [half] "r"(Limb{32}), "d"(top)
        : "cc");
    return {t1, t2, t3, q};
  }
};

/// p = 2^384 - c with c = 2^128 + c1 2^64 + c0. The step puts q on top and subtracts q c, whose
/// lowest limb equals t[0].
struct P384Step {
  static constexpr Limb c0 = 0xffffffff00000001;
  static constexpr Limb c1 = 0xffffffff;
  static constexpr Natural<6> prime = {0 - c0, ~c1, ~Limb{1}, ~Limb{0}, ~Limb{0}, ~Limb{0}};

  STERNMUL_INLINE static Natural<6> apply(const Natural<6>& t) {
    Limb q = t[0] + (t[0] << 32), t1 = t[1], t2 = t[2], t3 = t[3], t4 = t[4], t5 = t[5];
    Limb u1, u2, u3;  // The upper limbs of q c.
    asm("mulxq %[c0], %[u3], %[u1]\n"
        "mulxq %[c1], %[u3], %[u2]\n"
        "addq %[u3], %[u1]\n"
        "movl $0, %k[u3]\n"
        "adcq %[q], %[u2]\n"
        "adcl %k[u3], %k[u3]\n"
        "subq %[u1], %[t1]\n"
        "sbbq %[u2], %[t2]\n"
        "sbbq %[u3], %[t3]\n"
        "sbbq $0, %[t4]\n"
        "sbbq $0, %[t5]\n"
        "sbbq $0, %[q]"
        : [q] "+&d"(q), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [t4] "+&r"(t4),
          [t5] "+&r"(t5), [u1] "=&r"(u1), [u2] "=&r"(u2), [u3] "=&r"(u3)
        : [c0] "m"(c0), [c1] "m"(c1)
        : "cc");
    return {t1, t2, t3, t4, t5, q};
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
