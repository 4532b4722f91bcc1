#include <sternmul/recoding/detail/processor.hpp>

#include <sternmul/recoding/detail/built_once.hpp>

#ifdef __x86_64__
#include <cpuid.h>
#endif

namespace sternmul::detail {
namespace {

ProcessorFeatures read_processor_features() {
  ProcessorFeatures features;
#ifdef __x86_64__
  const auto has = [](unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; };
  unsigned unused = 0;
  unsigned basic = 0;
  unsigned extended = 0;
  __get_cpuid(1, &unused, &unused, &basic, &unused);
  __get_cpuid_count(7, 0, &unused, &extended, &unused, &unused);

  // XCR0 has a bit for each set of registers that the operating system saves.
  constexpr unsigned xmm_and_ymm = 0x06;
  constexpr unsigned masks_and_zmm = 0xe0;
  unsigned saved = 0;
  if (has(basic, bit_OSXSAVE)) asm volatile("xgetbv" : "=a"(saved), "=d"(unused) : "c"(0));

  features.adx = has(extended, bit_BMI | bit_BMI2 | bit_ADX);
  features.avx = has(saved, xmm_and_ymm) && has(basic, bit_AVX);
  features.avx2 = features.avx && has(extended, bit_AVX2);
  features.avx512 =
      features.avx2 && has(saved, masks_and_zmm) && has(extended, bit_AVX512F | bit_AVX512VL);
  features.ifma = features.avx512 && has(extended, bit_AVX512DQ | bit_AVX512IFMA);
#endif
  return features;
}

}  // namespace

const ProcessorFeatures& processor_features() { return built_once<read_processor_features>(); }

}  // namespace sternmul::detail
