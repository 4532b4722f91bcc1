#include "describe.hpp"

#ifdef __x86_64__
#include <cpuid.h>

#include "field/adx.hpp"
#endif

std::vector<field_test::Subject> field_test::adx_subjects() {
#ifdef __x86_64__
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
  __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx);
  if ((ebx & bit_BMI2) != 0 && (ebx & bit_ADX) != 0) return describe_family<AdxField>();
#endif
  return {};
}
