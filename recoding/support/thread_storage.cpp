#include <sternmul/recoding/detail/thread_storage.hpp>

#include <pthread.h>

#include <atomic>
#include <cstdlib>
#include <exception>

#ifdef __GLIBC__
#include <link.h>

namespace sternmul::detail {
namespace {

/// It is set in the threads that have their storage. Unlike a `thread_local`, it can be read in
/// any.
pthread_key_t secured_key;
std::atomic<bool> has_secured_key{false};

[[gnu::constructor]] void create_secured_key() {
  has_secured_key = pthread_key_create(&secured_key, nullptr) == 0;
}

[[gnu::destructor]] void delete_secured_key() {
  if (has_secured_key.exchange(false)) pthread_key_delete(secured_key);
}

/// Another thread may take the room before glibc does. Nothing can prevent that.
bool heap_has_room_for_storage() {
  constexpr std::size_t ample_bytes = 16384;
  void* volatile const room = std::malloc(ample_bytes);
  const bool has_room = room != nullptr;
  std::free(room);
  return has_room;
}

/// False in a program that has opened no library with such storage.
bool lacks_some_storage() {
  const auto lacks = [](dl_phdr_info* library, std::size_t /*size*/, void* /*context*/) {
    return library->dlpi_tls_modid != 0 && library->dlpi_tls_data == nullptr ? 1 : 0;
  };
  return dl_iterate_phdr(lacks, nullptr) != 0;
}

}  // namespace

bool secure_thread_storage() noexcept {
  if (has_secured_key && pthread_getspecific(secured_key) != nullptr) return true;
  if (!heap_has_room_for_storage() && lacks_some_storage()) return false;
  // A library's storage comes in one block. This uses ours, and the C++ library's.
  [[maybe_unused]] static thread_local volatile int exceptions;
  exceptions = std::uncaught_exceptions();
  if (has_secured_key) pthread_setspecific(secured_key, &secured_key);
  return true;
}

}  // namespace sternmul::detail

#else

bool sternmul::detail::secure_thread_storage() noexcept { return true; }

#endif
