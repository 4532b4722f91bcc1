/* Points: checking, adding and preparing them. The rules at the top of multiply.h hold here. */
#pragma once

#include <sternmul/c/multiply.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The bytes in a coordinate, and so in an ECDH secret. */
sternmul_status sternmul_coordinate_size(const char* curve, size_t* size);

/** Encodes the point of a Weierstrass curve or a pairing group that has these coordinates, as JWK
 * and COSE keys hold them: big-endian, and each of exactly sternmul_coordinate_size bytes. */
sternmul_status sternmul_point_from_coordinates(const char* curve, unsigned flags, const uint8_t* x,
                                                size_t x_size, const uint8_t* y, size_t y_size,
                                                uint8_t* out, size_t out_size);

/** STERNMUL_OK only for a point whose order is the generator's, as a public key's must be.
 *
 * Besides the faults of an encoding, it gives STERNMUL_POINT_IS_IDENTITY, and on edwards25519
 * or a pairing group STERNMUL_POINT_OUTSIDE_SUBGROUP for a point of another order. */
sternmul_status sternmul_point_validate_vartime(const char* curve, unsigned flags,
                                                const uint8_t* point, size_t point_size);

/* p + q, p - q and -p. Only decoding takes a time that depends on the points. A sum or a difference
 * costs a field inversion. */

sternmul_status sternmul_point_add(const char* curve, unsigned flags, const uint8_t* p,
                                   size_t p_size, const uint8_t* q, size_t q_size, uint8_t* out,
                                   size_t out_size);
sternmul_status sternmul_point_subtract(const char* curve, unsigned flags, const uint8_t* p,
                                        size_t p_size, const uint8_t* q, size_t q_size,
                                        uint8_t* out, size_t out_size);
sternmul_status sternmul_point_negate(const char* curve, unsigned flags, const uint8_t* p,
                                      size_t p_size, uint8_t* out, size_t out_size);

/** A public point with a table of its multiples, so that multiplying it takes no doublings. It
 * never changes, and many threads may use one. */
typedef struct sternmul_prepared sternmul_prepared;

/** `width` is from 2 to 8, or 0 for the default. Each step nearly doubles the table and saves
 * additions. Secret scalars read the whole table, and are fastest at width 5 or 6. */
sternmul_status sternmul_prepared_new(const char* curve, unsigned flags, const uint8_t* point,
                                      size_t point_size, int width, sternmul_prepared** prepared);

/** It takes null too. */
void sternmul_prepared_free(sternmul_prepared* prepared);

/* As sternmul_mul and sternmul_mul_vartime. */

sternmul_status sternmul_prepared_mul(const sternmul_prepared* prepared, unsigned flags,
                                      const uint8_t* scalar, size_t scalar_size, uint8_t* out,
                                      size_t out_size);
sternmul_status sternmul_prepared_mul_vartime(const sternmul_prepared* prepared, unsigned flags,
                                              const sternmul_integer* scalar, uint8_t* out,
                                              size_t out_size);

#ifdef __cplusplus
}
#endif
