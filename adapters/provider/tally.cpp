#include "tally.hpp"

#include <unistd.h>

#include <cerrno>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <mutex>

namespace sternmul::detail::ossl {
namespace {

// A bare list, since it is used after static objects have been destroyed.
std::mutex unreported_mutex;
Tally* first_unreported = nullptr;

}  // namespace

void Tally::report_to(std::string path) {
  path_ = std::move(path);
  const std::lock_guard lock(unreported_mutex);
  next_unreported_ = first_unreported;
  first_unreported = this;
}

Tally::~Tally() {
  const std::lock_guard lock(unreported_mutex);
  for (Tally** link = &first_unreported; *link != nullptr; link = &(*link)->next_unreported_) {
    if (*link != this) continue;
    *link = next_unreported_;
    report();
    return;
  }
}

void Tally::report_survivors() {
  const std::lock_guard lock(unreported_mutex);
  for (; first_unreported != nullptr; first_unreported = first_unreported->next_unreported_) {
    first_unreported->report();
  }
}

void Tally::report() const {
  // The stream's buffer holds the whole line, so lines from many processes do not mix.
  std::FILE* file = std::fopen(path_.c_str(), "ae");
  if (file != nullptr) {
    std::fprintf(file, "pid=%ld", static_cast<long>(getpid()));
    for (std::size_t i = 0; i < names.size(); ++i) {
      std::fprintf(file, " %s=%" PRIu64, names[i], counts_[i].load());
    }
    std::fputc('\n', file);
    if (std::fclose(file) == 0) return;
  }
  std::fprintf(stderr, "sternmul: cannot write the report %s: %s\n", path_.c_str(),
               std::strerror(errno));
}

}  // namespace sternmul::detail::ossl
