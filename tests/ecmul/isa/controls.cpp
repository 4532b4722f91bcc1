// Faults that check_objects.py must report. Nothing calls them.
namespace sternmul::detail {

void shared_function() { asm volatile("vpxor %ymm0, %ymm0, %ymm0"); }

namespace STERNMUL_ISA {

void masked_load() { asm volatile("vpmaskmovq (%rdi), %ymm0, %ymm1"); }
void masked_store() { asm volatile("vmovdqu64 %zmm0, (%rdi){%k1}"); }

}  // namespace STERNMUL_ISA
}  // namespace sternmul::detail
