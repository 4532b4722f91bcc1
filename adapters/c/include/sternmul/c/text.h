/* Integers and forms as papers and source code write them. Text is UTF-8, and ends in a zero byte.
 * Text that cannot be read gives STERNMUL_INVALID_ARGUMENT, and sternmul_last_error says why. */
#pragma once

#include <sternmul/c/basics.h>
#include <sternmul/c/recode.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The value of an expression such as 45, 0x2dULL, 2^255-19, (1<<255)-19 or pow(5, -1, 96).
 * *negative becomes 1 or 0. */
sternmul_status sternmul_integer_from_text(const char* text, uint8_t* magnitude, size_t* size,
                                           int* negative);

enum {
  STERNMUL_SPELL_DECIMAL = 0, /**< -45 */
  STERNMUL_SPELL_HEX = 1,     /**< -0x2d */
  STERNMUL_SPELL_POWERS = 2   /**< -2^6+2^4+2^2-1 */
};

/** Each spelling reads back. The length includes the zero byte. */
sternmul_status sternmul_integer_to_text(const sternmul_integer* n, int spelling, char* text,
                                         size_t* size);

/** Visits each form of a text, with its digits in the order in which they are written. The text is
 * C, Rust, Go, Python or JSON with arrays of digits, a table with a column named digits, bare
 * digits, or CSD strings such as +00-00. If any form is damaged, none is visited. */
sternmul_status sternmul_forms_from_text(const char* text, sternmul_form_visitor visit,
                                         void* context);

enum { STERNMUL_MSB_FIRST = 0, STERNMUL_LSB_FIRST = 1 };

typedef struct sternmul_form_report {
  size_t length; /**< Without leading zeros. */
  size_t weight;
  size_t least_length; /**< Of the shortest optimal form of the same integer. */
  size_t least_weight;
  int negative; /**< 1 if the integer is negative, or else 0. */
} sternmul_form_report;

/** What up to 65,537 digits are, in this order. The integer takes at most length / 8 + 3 bytes. */
sternmul_status sternmul_check_form(const int16_t* digits, size_t length, int order,
                                    sternmul_form_report* report, uint8_t* magnitude, size_t* size);

#ifdef __cplusplus
}
#endif
