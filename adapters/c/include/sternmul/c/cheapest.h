/* Choosing by cost: among the members of a selection, and among the forms of one integer. */
#pragma once

#include <sternmul/c/chain.h>
#include <sternmul/c/recode.h>
#include <sternmul/c/select.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Gets a member and its chain, which last for the call. It returns 0 for more, or anything else to
 * stop. Keep the chain's steps: a search from the integer alone may not find one as cheap. */
typedef int (*sternmul_chained_visitor)(void* context, const sternmul_integer* n,
                                        const sternmul_chain* chain);

enum {
  STERNMUL_COVERED_EVERY_MEMBER = 0, /**< Each member had the full search. */
  STERNMUL_COVERED_BRIEFLY = 1,      /**< Each had a short search, and the best a full one. */
  STERNMUL_COVERED_PART = 2          /**< Some members were never tried. */
};

/** Visits the `count` members with the cheapest chains that it finds, by cost and then by value.
 * The arguments from `subtraction` to `seed` are those of sternmul_chain_search, and the effort
 * also sets how much of a large set is searched. Threads, progress and patience are the
 * selection's. `coverage` may be null. */
sternmul_status sternmul_selection_cheapest(const sternmul_selection* selection, size_t count,
                                            int subtraction, const sternmul_chain_costs* costs,
                                            size_t max_temporaries, uint32_t effort, uint64_t seed,
                                            sternmul_chained_visitor visit, void* context,
                                            int* coverage);

/** The form that costs least by Horner's rule, and of those the one of least rank. The time does
 * not depend on how many there are. With none, the status is STERNMUL_OUT_OF_RANGE. `cost` may be
 * null.
 */
sternmul_status sternmul_forms_cheapest(const sternmul_forms* forms,
                                        const sternmul_chain_costs* costs, int16_t* digits,
                                        size_t* size, uint64_t* cost);

#ifdef __cplusplus
}
#endif
