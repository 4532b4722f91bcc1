// The C interface's integers, to and from GMP's.
#pragma once

#include <gmpxx.h>

#include <sternmul/recoding/random.hpp>

#include "calls.hpp"

namespace sternmul::c {

/// Refuses an integer past max_integer_bits: GMP ends the process when memory runs out.
mpz_class read_integer(const sternmul_integer* n, const char* name);

void write_magnitude(const mpz_class& n, std::uint8_t* out, std::size_t* size);

/// A visitor or a filter.
using IntegerCallback = int(void* context, const sternmul_integer* n);

/// Returns what the callback does.
int call_with_integer(IntegerCallback* callback, void* context, const mpz_class& n);

/// The operating system's source if `seed` is null.
RandomSource random_source(const std::uint64_t* seed);

}  // namespace sternmul::c
