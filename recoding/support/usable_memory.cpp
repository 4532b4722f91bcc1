#include "usable_memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <new>
#include <string>

namespace sternmul::detail {
namespace {

constexpr std::size_t no_memory_limit = std::numeric_limits<std::size_t>::max();

std::size_t system_memory() {
  std::ifstream lines{"/proc/meminfo"};
  for (std::string word; lines >> word;) {
    std::size_t kibibytes = 0;
    if (word == "MemAvailable:" && lines >> kibibytes) return kibibytes * 1024;
  }
  return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
}

/// The least limit in the file of this name, in a group's folder and in those above it.
std::size_t least_group_limit(const std::string& root, std::string group, const char* name) {
  std::size_t least = no_memory_limit;
  for (;; group.resize(group.rfind('/'))) {
    std::size_t limit = 0;
    if (std::ifstream{root + group + name} >> limit) least = std::min(least, limit);
    if (group.find('/') == std::string::npos) return least;
  }
}

std::size_t control_group_memory() {
  std::size_t least = no_memory_limit;
  std::ifstream lines{"/proc/self/cgroup"};
  for (std::string line; std::getline(lines, line);) {
    const std::string group = line.substr(line.rfind(':') + 1);
    if (line.starts_with("0::")) {
      least = std::min(least, least_group_limit("/sys/fs/cgroup", group, "/memory.max"));
    } else if (line.find(":memory:") != std::string::npos) {
      least = std::min(least,
                       least_group_limit("/sys/fs/cgroup/memory", group, "/memory.limit_in_bytes"));
    }
  }
  return least;
}

}  // namespace

std::size_t usable_memory() {
  std::size_t least = std::min(system_memory(), control_group_memory());
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) least = std::min<std::size_t>(least, limit.rlim_cur);
  }
  return least;
}

}  // namespace sternmul::detail
