#include <sternmul/recoding/detail/allocate_table.hpp>

#include <sys/mman.h>

#include <cstdlib>
#include <new>

namespace sternmul::detail {

void* allocate_table(std::size_t bytes) {
  constexpr std::size_t cache_line = 64;
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const std::size_t alignment = bytes < huge_page ? cache_line : huge_page;
  const std::size_t whole = bytes + (alignment - bytes % alignment) % alignment;
  void* memory = nullptr;
  if (whole < bytes || posix_memalign(&memory, alignment, whole) != 0) throw std::bad_alloc{};
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page) madvise(memory, whole, MADV_HUGEPAGE);  // only a hint
#endif
  return memory;
}

}  // namespace sternmul::detail
