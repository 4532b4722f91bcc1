/* One integer's measures and forms. A form d stands for the sum of d[i] 2^i. Those that are counted
 * and listed have digits in {-1, 0, 1}. A form's weight counts those that are not zero.
 */
#pragma once

#include <sternmul/c/basics.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  STERNMUL_BINARY = 0,   /**< The bits. */
  STERNMUL_NAF = 1,      /**< The non-adjacent form. */
  STERNMUL_SHORTEST = 2, /**< A form of the least weight with the fewest digits. */
  STERNMUL_WNAF = 3,     /**< The width-w NAF. */
  STERNMUL_REGULAR = 4   /**< An odd digit at every w-th place; for even n the lowest is even. */
};

/** A form of n, without leading zeros: at most 8 n->size + 1 digits. Only STERNMUL_WNAF and
 * STERNMUL_REGULAR read `width`, which is from 2 to 15. No recoding runs in constant time here. */
sternmul_status sternmul_recode(const sternmul_integer* n, int recoding, int width, int16_t* digits,
                                size_t* size);

/** The group operations that running these digits takes, its table included. A subtraction counts
 * as an addition. */
sternmul_status sternmul_form_cost(const int16_t* digits, size_t length, size_t* doublings,
                                   size_t* additions);

/** The number of digits in the NAF of n. */
sternmul_status sternmul_naf_length(const sternmul_integer* n, size_t* length);

/** The least weight of a form of n. */
sternmul_status sternmul_weight(const sternmul_integer* n, size_t* weight);

/** Z(n): the number of zeros in the NAF of n. */
sternmul_status sternmul_zeros(const sternmul_integer* n, size_t* zeros);

/** M(n): the number of forms of the least weight. It takes at most n->size + 1 bytes. */
sternmul_status sternmul_count_optimal_forms(const sternmul_integer* n, uint8_t* count,
                                             size_t* size);

/* Z(n) and M(n) at index n, for each n from 0 whose NAF has at most `naf_length` digits, up to 46.
 */
sternmul_status sternmul_zeros_table(size_t naf_length, unsigned threads, uint8_t* zeros,
                                     size_t* size);
sternmul_status sternmul_optimal_forms_table(size_t naf_length, unsigned threads, uint16_t* counts,
                                             size_t* size);

/** Forms of one integer, in order of rank. The NAF has rank 0 whenever it is among them. */
typedef struct sternmul_forms sternmul_forms;

/** Gets a form that lasts for the call. It returns 0 for more, or anything else to stop. */
typedef int (*sternmul_form_visitor)(void* context, const int16_t* digits, size_t size);

/** The forms of n with at most `max_length` digits and exactly this weight. With STERNMUL_ANY as
 * the weight, they are the optimal forms. Another weight needs a `max_length` of at most 4,096. */
sternmul_status sternmul_forms_new(const sternmul_integer* n, size_t max_length, size_t weight,
                                   sternmul_forms** forms);

/** `forms` may be null. */
void sternmul_forms_free(sternmul_forms* forms);

sternmul_status sternmul_forms_count(const sternmul_forms* forms, uint8_t* count, size_t* size);

sternmul_status sternmul_forms_for_each(const sternmul_forms* forms, sternmul_form_visitor visit,
                                        void* context);

/** The form of this rank, from 0. Past the last, the status is STERNMUL_OUT_OF_RANGE. */
sternmul_status sternmul_forms_unrank(const sternmul_forms* forms, const sternmul_integer* rank,
                                      int16_t* digits, size_t* size);

/** The rank of a form, which may have leading zeros. */
sternmul_status sternmul_forms_rank(const sternmul_forms* forms, const int16_t* digits,
                                    size_t length, uint8_t* rank, size_t* size);

/** Visits `count` independent, exactly uniform choices. A null `seed` draws from the operating
 * system; a seed gives the same choices everywhere. Sampling is no defence against side channels.
 */
sternmul_status sternmul_forms_sample(const sternmul_forms* forms, size_t count,
                                      const uint64_t* seed, sternmul_form_visitor visit,
                                      void* context);

#ifdef __cplusplus
}
#endif
