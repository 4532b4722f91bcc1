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

/// p = 2^384 - c with c = 2^128 + 2^96 - 2^32 + 1, so q is t[0] (2^32 + 1). The step puts q on top
/// and subtracts q c, whose lowest limb equals t[0].
struct P384Step {
  static constexpr Natural<6> prime = {0xffffffff, 0xffffffff00000000, ~Limb{1},
                                       ~Limb{0},   ~Limb{0},           ~Limb{0}};

  STERNMUL_INLINE static Natural<6> apply(const Natural<6>& t) {
    Limb q = t[0], t1 = t[1], t2 = t[2], t3 = t[3], t4 = t[4], t5 = t[5];
    Limb u1, u2, u3 = 0;                // The upper limbs of q c.
    asm("shlxq %[half], %[q], %[u1]\n"  // (u1, u2) = q 2^32, as q and t[0] share their low half.
        "addq %[u1], %[q]\n"            // This carries just when q - u1 borrows.
        "shrxq %[half], %[q], %[u2]\n"
        "sbbq %[u2], %[u1]\n"  // q (2^96 - 2^32 + 1)
        "sbbq $0, %[u2]\n"
        "addq %[q], %[u2]\n"  // q c
        "adcq $0, %[u3]\n"
        "subq %[u1], %[t1]\n"
        "sbbq %[u2], %[t2]\n"
        "sbbq %[u3], %[t3]\n"
        "sbbq $0, %[t4]\n"
        "sbbq $0, %[t5]\n"
        "sbbq $0, %[q]"
        : [q] "+&r"(q), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [t4] "+&r"(t4),
          [t5] "+&r"(t5), [u1] "=&r"(u1), [u2] "=&r"(u2), [u3] "+&r"(u3)
        : [half] "r"(Limb{32})
        : "cc");
    return {t1, t2, t3, t4, t5, q};
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
