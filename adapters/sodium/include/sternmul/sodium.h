/* libsodium's calls on sternmul's arithmetic.
 *
 * A function named after one of libsodium's takes the same arguments, writes the same bytes and
 * returns the same value: 0, or -1 on failure. Scalars and points are 32 bytes each. Every function
 * may be called from many threads at once, and none starts a thread. Allow 40 KiB of stack for a
 * single call, and 96 KiB for a batch or a sum.
 */
#pragma once

#include <sodium.h>
#include <stddef.h>

#if defined(__GNUC__)
#define STERNMUL_SODIUM_CHECKED __attribute__((warn_unused_result))
#define STERNMUL_SODIUM_NONNULL(...) __attribute__((nonnull(__VA_ARGS__)))
#else
#define STERNMUL_SODIUM_CHECKED
#define STERNMUL_SODIUM_NONNULL(...)
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* X25519, in a time that does not depend on n or sk. Any 32 bytes are a scalar or a point. A point
 * of small order gives -1. Keep q apart from p: libsodium 1.0.18 overwrites p before it reads it,
 * and these give its result even then.
 */

STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(1, 2, 3)
int sternmul_crypto_scalarmult(unsigned char* q, const unsigned char* n, const unsigned char* p);
STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(1, 2, 3)
int sternmul_crypto_scalarmult_curve25519(unsigned char* q, const unsigned char* n,
                                          const unsigned char* p);
STERNMUL_SODIUM_NONNULL(1, 2)
int sternmul_crypto_scalarmult_base(unsigned char* q, const unsigned char* n);
STERNMUL_SODIUM_NONNULL(1, 2)
int sternmul_crypto_scalarmult_curve25519_base(unsigned char* q, const unsigned char* n);
STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(1, 2, 3)
int sternmul_crypto_box_beforenm(unsigned char* k, const unsigned char* pk,
                                 const unsigned char* sk);

/* Ed25519 keys and signing, in a time that depends only on mlen. As in libsodium, the second half
 * of sk must be its public key: one message signed under two different halves gives sk away.
 * `siglen_p` and `smlen_p` may be null.
 */

STERNMUL_SODIUM_NONNULL(1, 2)
int sternmul_crypto_sign_keypair(unsigned char* pk, unsigned char* sk);
STERNMUL_SODIUM_NONNULL(1, 2, 3)
int sternmul_crypto_sign_seed_keypair(unsigned char* pk, unsigned char* sk,
                                      const unsigned char* seed);
STERNMUL_SODIUM_NONNULL(1, 5)
int sternmul_crypto_sign_detached(unsigned char* sig, unsigned long long* siglen_p,
                                  const unsigned char* m, unsigned long long mlen,
                                  const unsigned char* sk);
STERNMUL_SODIUM_NONNULL(1, 5)
int sternmul_crypto_sign(unsigned char* sm, unsigned long long* smlen_p, const unsigned char* m,
                         unsigned long long mlen, const unsigned char* sk);

/* Ed25519 verification. All inputs are public. */

STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(1, 4)
int sternmul_crypto_sign_verify_detached(const unsigned char* sig, const unsigned char* m,
                                         unsigned long long mlen, const unsigned char* pk);

/** `m` and `mlen_p` may be null. A bad signature zeroes the message's place in `m`. */
STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(3, 5)
int sternmul_crypto_sign_open(unsigned char* m, unsigned long long* mlen_p, const unsigned char* sm,
                              unsigned long long smlen, const unsigned char* pk);

/* q = n p, or n times the generator, in a time that does not depend on n.
 *
 * The top bit of n is ignored. The ed25519 calls without `_noclamp` also clear its three lowest
 * bits and set bit 254. A point that is refused gives -1 and leaves q alone; an ed25519 point must
 * be canonically encoded and of prime order. An identity result is written, and gives -1. So does
 * the result for an n of all zeros, even if it is clamped.
 */

STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(1, 2, 3)
int sternmul_crypto_scalarmult_ed25519(unsigned char* q, const unsigned char* n,
                                       const unsigned char* p);
STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(1, 2, 3)
int sternmul_crypto_scalarmult_ed25519_noclamp(unsigned char* q, const unsigned char* n,
                                               const unsigned char* p);
STERNMUL_SODIUM_CHECKED
STERNMUL_SODIUM_NONNULL(1, 2, 3)
int sternmul_crypto_scalarmult_ristretto255(unsigned char* q, const unsigned char* n,
                                            const unsigned char* p);
STERNMUL_SODIUM_NONNULL(1, 2)
int sternmul_crypto_scalarmult_ed25519_base(unsigned char* q, const unsigned char* n);
STERNMUL_SODIUM_NONNULL(1, 2)
int sternmul_crypto_scalarmult_ed25519_base_noclamp(unsigned char* q, const unsigned char* n);
STERNMUL_SODIUM_NONNULL(1, 2)
int sternmul_crypto_scalarmult_ristretto255_base(unsigned char* q, const unsigned char* n);

/* Batches. Item i gets exactly the bytes of the single call, and its return value in results[i],
 * whatever the other items hold. A batch returns 0 if every item does, and so if `count` is 0.
 * `results` may be null, and the other arrays only if `count` is 0.
 */

/** Each signature is verified on its own: no random linear combination stands in for that. */
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_sign_verify_detached_batch(int* results, const unsigned char* const* sigs,
                                               const unsigned char* const* ms,
                                               const unsigned long long* mlens,
                                               const unsigned char* const* pks, size_t count);

/* q, n and p each hold `count` items end to end. q may be n or p, but not overlap them otherwise.
 * In X25519's products keep q apart from p, as in the single call.
 */

STERNMUL_SODIUM_CHECKED
int sternmul_crypto_scalarmult_batch(int* results, unsigned char* q, const unsigned char* n,
                                     const unsigned char* p, size_t count);
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_scalarmult_curve25519_batch(int* results, unsigned char* q,
                                                const unsigned char* n, const unsigned char* p,
                                                size_t count);
int sternmul_crypto_scalarmult_base_batch(int* results, unsigned char* q, const unsigned char* n,
                                          size_t count);
int sternmul_crypto_scalarmult_curve25519_base_batch(int* results, unsigned char* q,
                                                     const unsigned char* n, size_t count);
/** k, pk and sk each hold `count` items end to end. k may be pk or sk. */
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_box_beforenm_batch(int* results, unsigned char* k, const unsigned char* pk,
                                       const unsigned char* sk, size_t count);
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_scalarmult_ed25519_batch(int* results, unsigned char* q, const unsigned char* n,
                                             const unsigned char* p, size_t count);
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_scalarmult_ed25519_noclamp_batch(int* results, unsigned char* q,
                                                     const unsigned char* n, const unsigned char* p,
                                                     size_t count);
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_scalarmult_ristretto255_batch(int* results, unsigned char* q,
                                                  const unsigned char* n, const unsigned char* p,
                                                  size_t count);
int sternmul_crypto_scalarmult_ed25519_base_batch(int* results, unsigned char* q,
                                                  const unsigned char* n, size_t count);
int sternmul_crypto_scalarmult_ed25519_base_noclamp_batch(int* results, unsigned char* q,
                                                          const unsigned char* n, size_t count);
int sternmul_crypto_scalarmult_ristretto255_base_batch(int* results, unsigned char* q,
                                                       const unsigned char* n, size_t count);

/* The sum of n[i] p[i], for PUBLIC scalars: the time depends on them. Scalars and points are read
 * as by the single call that does not clamp, but a term may be the identity.
 *
 * These two write any sum, the identity included, and give 0. They give -1 only if there is no sum:
 * errno is EINVAL if a point is refused, and ENOMEM if memory runs out. q then becomes bytes of
 * 0xff, which encode no point.
 */

STERNMUL_SODIUM_CHECKED
int sternmul_crypto_core_ed25519_sum_vartime(unsigned char* q, const unsigned char* n,
                                             const unsigned char* p, size_t count);
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_core_ristretto255_sum_vartime(unsigned char* q, const unsigned char* n,
                                                  const unsigned char* p, size_t count);

/* To check an equation: 0 only if every point is accepted and the sum is the identity, and
 * otherwise -1.
 */

STERNMUL_SODIUM_CHECKED
int sternmul_crypto_core_ed25519_verify_zero_sum_vartime(const unsigned char* n,
                                                         const unsigned char* p, size_t count);
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_core_ristretto255_verify_zero_sum_vartime(const unsigned char* n,
                                                              const unsigned char* p, size_t count);

/* Sums by the rule of libsodium's products. An identity sum is written and gives -1. A refused
 * point or a lack of memory (errno is then ENOMEM) also gives -1, and leaves q alone. Never test
 * these for a zero sum, since garbage would pass: use the calls above.
 */

STERNMUL_SODIUM_CHECKED
int sternmul_crypto_scalarmult_ed25519_noclamp_sum_vartime(unsigned char* q, const unsigned char* n,
                                                           const unsigned char* p, size_t count);
STERNMUL_SODIUM_CHECKED
int sternmul_crypto_scalarmult_ristretto255_sum_vartime(unsigned char* q, const unsigned char* n,
                                                        const unsigned char* p, size_t count);

#ifdef __cplusplus
}
#endif

#undef STERNMUL_SODIUM_CHECKED
#undef STERNMUL_SODIUM_NONNULL
