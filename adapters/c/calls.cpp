#include "calls.hpp"

#include <array>
#include <cstdio>
#include <new>
#include <sternmul/recoding/selection.hpp>

namespace sternmul::c {
namespace {

constexpr unsigned max_threads = 1024;

/// Of fixed size, so that running out of memory can be reported too.
thread_local std::array<char, 256> last_error{};

sternmul_status remember(sternmul_status status, const char* cause) {
  std::snprintf(last_error.data(), last_error.size(), "%s", cause);
  return status;
}

}  // namespace

sternmul_status report_exception() noexcept {
  try {
    throw;
  } catch (const Failure& failure) {
    return remember(failure.status(), failure.what());
  } catch (const std::invalid_argument& error) {
    return remember(STERNMUL_INVALID_ARGUMENT, error.what());
  } catch (const std::out_of_range& error) {
    return remember(STERNMUL_OUT_OF_RANGE, error.what());
  } catch (const std::length_error& error) {
    return remember(STERNMUL_LIMIT_EXCEEDED, error.what());
  } catch (const SearchAbandoned& error) {
    return remember(STERNMUL_SEARCH_ABANDONED, error.what());
  } catch (const std::bad_alloc&) {
    return remember(STERNMUL_OUT_OF_MEMORY, sternmul_status_message(STERNMUL_OUT_OF_MEMORY));
  } catch (const std::exception& error) {
    return remember(STERNMUL_SYSTEM_ERROR, error.what());
  } catch (...) {
    return remember(STERNMUL_SYSTEM_ERROR, "a callback threw an exception");
  }
}

void refuse_null(const char* name) { throw std::invalid_argument(std::string(name) + " is null"); }

void require_room(std::size_t needed, std::size_t room) {
  if (needed <= room) return;
  throw Failure(STERNMUL_BUFFER_TOO_SMALL, "the output needs room for " + std::to_string(needed) +
                                               ", but has " + std::to_string(room));
}

void require_at_most(std::size_t value, std::size_t limit, const char* what) {
  if (value <= limit) return;
  throw std::length_error(std::string(what) + " is " + std::to_string(value) + "; the limit is " +
                          std::to_string(limit));
}

Threads checked_threads(unsigned threads) {
  require_at_most(threads, max_threads, "the number of threads");
  return Threads{threads};
}

ProgressReport progress_report(sternmul_progress_callback report, void* context) {
  if (report == nullptr) return nullptr;
  return [=](double done) {
    if (report(context, done) == 0) return;
    throw Failure(STERNMUL_CANCELLED, sternmul_status_message(STERNMUL_CANCELLED));
  };
}

extern "C" const char* sternmul_last_error(void) {
  return detail::secure_thread_storage() ? last_error.data()
                                         : sternmul_status_message(STERNMUL_OUT_OF_MEMORY);
}

}  // namespace sternmul::c
