// Which instructions an x86-64 processor has. GCC 12's `__builtin_cpu_supports` finds none at all
// on a make that it does not know, such as Hygon and Zhaoxin.
#pragma once

namespace sternmul::detail {

/// A vector extension counts only if the operating system saves its registers. All are false on
/// other architectures.
struct ProcessorFeatures {
  bool avx = false;
  bool avx2 = false;
  /// ADX, BMI and BMI2.
  bool adx = false;
  /// AVX-512 F and VL.
  bool avx512 = false;
  /// Those, DQ and IFMA.
  bool ifma = false;
};

/// Read once.
const ProcessorFeatures& processor_features();

}  // namespace sternmul::detail
