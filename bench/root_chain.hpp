// The field of BLS12-381, under the names that an emitted chain calls.
#pragma once

#include <array>
#include <cstdint>

namespace sternmul::bench {

using Fp381 = std::array<std::uint64_t, 6>;

void Fp381_square_n(Fp381* r, const Fp381* a, int count);
void Fp381_multiply(Fp381* r, const Fp381* a, const Fp381* b);

/// x^((p - 3)/4), by what `sternmul chain --emit c` wrote during the build.
void emitted_root(Fp381* result, const Fp381* x);

}  // namespace sternmul::bench
