/* Chains from stored text, and as source code to paste into a library. */
#pragma once

#include <sternmul/c/chain.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Up to 32,768 steps as a table or CSV shows them, such as "double:0:2 add:1:0" for 5. */
sternmul_status sternmul_chain_from_steps(const char* text, sternmul_chain** chain);

/** A script of mmcloughlin/addchain, as its .acc files hold. sternmul_last_error names the line of
 * a fault. */
sternmul_status sternmul_chain_from_acc(const char* script, sternmul_chain** chain);

enum {
  STERNMUL_RUNS_LOOPS = 0, /**< A run of doublings is a loop. */
  STERNMUL_RUNS_CALLS = 1, /**< It is one call that takes a count. */
  STERNMUL_RUNS_FUSED = 2  /**< That call also does the addition after it, if there is one. */
};

/** All zero is the default. */
typedef struct sternmul_source_style {
  const char* name; /**< Of the function, or null for "chain". */
  const char* type; /**< Of the values, or null for `element` in C and `Element` in Rust and Go. */
  int runs;
  int exponent; /**< Unless 0, the operations are named square, multiply and divide. */
  /** A run is compressed where that costs less by these. Null for none. */
  const sternmul_chain_costs* costs;
} sternmul_source_style;

/** As sternmul_chain_source, but with a comment on each value, and as C that is static and needs no
 * libc, Go that works in place on pointers, or a const fn of Rust. */
sternmul_status sternmul_chain_styled_source(const sternmul_chain* chain, int language,
                                             const sternmul_source_style* style, char* text,
                                             size_t* size);

#ifdef __cplusplus
}
#endif
