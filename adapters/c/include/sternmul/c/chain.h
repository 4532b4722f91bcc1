/* Addition-subtraction chains: programs that double, add and subtract their way from 1 to n. */
#pragma once

#include <sternmul/c/basics.h>
#include <sternmul/c/select.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sternmul_chain sternmul_chain;

enum { STERNMUL_STEP_DOUBLE = 0, STERNMUL_STEP_ADD = 1, STERNMUL_STEP_SUBTRACT = 2 };

/** Appends one value to a list that starts as [1]. The last value is the chain's integer. */
typedef struct sternmul_chain_step {
  int operation;
  uint32_t first;  /**< An index into the list. */
  uint32_t second; /**< Another index or, for a doubling, how often `first` is doubled. */
} sternmul_chain_step;

#define STERNMUL_DEFAULT_EFFORT 10

/** Searches for the cheapest chain for n, of up to 16,384 bits. If `subtraction` is 0 it only
 * doubles and adds, and n must be positive. An addition must cost more than 0. The time is in
 * proportion to `effort`, from 1 to 1,000,000. No result depends on `threads`, from 1 to 1,024, or
 * on the clock. `report`, unless null, is called on the calling thread. */
sternmul_status sternmul_chain_find(const sternmul_integer* n, int subtraction,
                                    uint32_t doubling_cost, uint32_t addition_cost, uint32_t effort,
                                    uint64_t seed, unsigned threads,
                                    sternmul_progress_callback report, void* context,
                                    sternmul_chain** chain);

/** In any unit. A null pointer to these means 1 for either operation, and no compressed runs. */
typedef struct sternmul_chain_costs {
  uint32_t doubling, addition;
  /** Unless 0, a run of n doublings may cost compressed_fixed + n compressed_each instead. */
  int compressed;
  uint32_t compressed_fixed, compressed_each;
} sternmul_chain_costs;

#define STERNMUL_NO_CAP SIZE_MAX

/** As sternmul_chain_find, with compressed runs, a cap on temporaries or STERNMUL_NO_CAP, and one
 * chain through 1 to 256 integers of 65,536 bits in all. Each distinct integer other than 1 keeps a
 * temporary, and a cap below their number is refused. The calls that give one result, such as
 * sternmul_chain_value, refuse a chain with several. */
sternmul_status sternmul_chain_search(const sternmul_integer* integers, size_t count,
                                      int subtraction, const sternmul_chain_costs* costs,
                                      size_t max_temporaries, uint32_t effort, uint64_t seed,
                                      unsigned threads, sternmul_progress_callback report,
                                      void* context, sternmul_chain** chain);

/** The chain of these steps, such as ones that were stored. */
sternmul_status sternmul_chain_new(const sternmul_chain_step* steps, size_t count,
                                   sternmul_chain** chain);

/** The same with results, which are indices into the list. */
sternmul_status sternmul_chain_new_together(const sternmul_chain_step* steps, size_t count,
                                            const uint32_t* results, size_t result_count,
                                            sternmul_chain** chain);

/** `chain` may be null. */
void sternmul_chain_free(sternmul_chain* chain);

sternmul_status sternmul_chain_steps(const sternmul_chain* chain, sternmul_chain_step* steps,
                                     size_t* size);

/** Subtractions count as additions. Temporaries are the variables besides the base. Any of the
 * three outputs may be null. */
sternmul_status sternmul_chain_counts(const sternmul_chain* chain, size_t* doublings,
                                      size_t* additions, size_t* temporaries);

/** The index in the list of each result, in the order of the integers. */
sternmul_status sternmul_chain_results(const sternmul_chain* chain, uint32_t* results,
                                       size_t* size);

/** Each step that doubles is one run. */
sternmul_status sternmul_chain_cost(const sternmul_chain* chain, const sternmul_chain_costs* costs,
                                    uint64_t* cost);

/** The chain's integer. *negative becomes 1 or 0. */
sternmul_status sternmul_chain_value(const sternmul_chain* chain, uint8_t* magnitude, size_t* size,
                                     int* negative);

/** The chain's integer times each of `count` points, by exactly its steps. The other arguments are
 * those of sternmul_batch_mul_vartime. */
sternmul_status sternmul_batch_run_chain_vartime(const char* curve, unsigned flags,
                                                 unsigned threads, size_t count,
                                                 const sternmul_chain* chain, const uint8_t* points,
                                                 size_t point_size, uint8_t* out, size_t out_size,
                                                 sternmul_status* statuses);

enum {
  STERNMUL_SOURCE_C = 0,
  STERNMUL_SOURCE_RUST = 1,
  STERNMUL_SOURCE_GO = 2,
  STERNMUL_SOURCE_PYTHON = 3
};

/** The chain as a function of this name. The length includes the text's closing zero byte. */
sternmul_status sternmul_chain_source(const sternmul_chain* chain, int language, const char* name,
                                      char* text, size_t* size);

#ifdef __cplusplus
}
#endif
