#include "mul/secrets.hpp"

#include <gmp.h>
#include <malloc.h>
#include <openssl/crypto.h>
#include <sodium.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

namespace sternmul::cli {
namespace {

bool wiping_freed_blocks = false;

void release_block(void* block) {
  if (wiping_freed_blocks && block != nullptr) sodium_memzero(block, malloc_usable_size(block));
  std::free(block);
}

/// As realloc, which might leave a copy behind.
void* move_block(void* block, std::size_t size) {
  void* moved = std::malloc(std::max<std::size_t>(size, 1));
  if (moved != nullptr && block != nullptr) {
    std::memcpy(moved, block, std::min(size, malloc_usable_size(block)));
    release_block(block);
  }
  return moved;
}

void* move_limbs(void* block, std::size_t /*old_size*/, std::size_t size) {
  void* moved = move_block(block, size);
  if (moved == nullptr) std::abort();  // as GMP does, which cannot unwind
  return moved;
}

}  // namespace

SecretHygiene::SecretHygiene() {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  wiping_freed_blocks = true;
  mp_set_memory_functions(nullptr, move_limbs,
                          [](void* block, std::size_t) { release_block(block); });
  CRYPTO_set_mem_functions(
      [](std::size_t size, const char*, int) { return std::malloc(size); },
      [](void* block, std::size_t size, const char*, int) { return move_block(block, size); },
      [](void* block, const char*, int) { release_block(block); });
}

void SecretHygiene::wipe_stack() { sodium_stackzero(std::size_t{1} << 18); }

}  // namespace sternmul::cli

// Weak, so that a sanitizer that brings its own keeps them.

[[gnu::weak]] void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  return std::malloc(std::max<std::size_t>(size, 1));
}

[[gnu::weak]] void* operator new(std::size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}

[[gnu::weak]] void operator delete(void* block) noexcept { sternmul::cli::release_block(block); }

[[gnu::weak]] void operator delete(void* block, std::size_t) noexcept {
  sternmul::cli::release_block(block);
}
