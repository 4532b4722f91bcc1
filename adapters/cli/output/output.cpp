#include "output/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "frame/errors.hpp"
#include "output/progress.hpp"

namespace sternmul::cli {
namespace {

constexpr std::size_t output_buffer_bytes = std::size_t{1} << 16;

std::atomic<const char*> unfinished_file = nullptr;

/// The name is forgotten last: a second signal, on another thread, must not end the process first.
void remove_unfinished_file() {
  if (const char* path = unfinished_file) unlink(path);
  unfinished_file = nullptr;
}

void remove_and_end(int signal) {
  remove_unfinished_file();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Creates the file, and from that instant has it removed on exit and on these signals.
int create_unfinished_file(std::string& pattern) {
  sigset_t held;
  sigset_t before;
  sigemptyset(&held);
  for (const int signal :
       {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGABRT, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2}) {
    sigaddset(&held, signal);
    if (std::signal(signal, remove_and_end) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::atexit(remove_unfinished_file);
  pthread_sigmask(SIG_BLOCK, &held, &before);
  const int descriptor = mkstemp(pattern.data());
  if (descriptor >= 0) unfinished_file = pattern.c_str();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return descriptor;
}

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// The name that `path` leads to, which need not exist yet.
std::string follow_links(std::string path) {
  constexpr int max_links = 40;
  std::array<char, PATH_MAX> buffer{};
  for (int links = 0; links < max_links; ++links) {
    const ssize_t size = readlink(path.c_str(), buffer.data(), buffer.size());
    if (size <= 0) break;
    path = buffer[0] == '/' ? "" : folder_of(path);
    path.append(buffer.data(), static_cast<std::size_t>(size));
  }
  return path;
}

/// Whether the path names a descriptor that the caller opened, perhaps to append to a file.
bool names_descriptor(std::string_view path) {
  return path == "/dev/stderr" || path.starts_with("/dev/fd/") ||
         (path.starts_with("/proc/") && path.find("/fd/") != path.npos);
}

mode_t new_file_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return DEFFILEMODE & ~mask;
}

}  // namespace

Output::Output(const std::string& path, Readers readers)
    : descriptor_(STDOUT_FILENO), name_("standard output") {
  // Both failures then arrive as errors from write().
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  if (path == "-" || path == "/dev/stdout") return;
  if (path.empty()) throw BadInput("--output needs a file name");
  name_ = file_name(path, "--output");

  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail_io("cannot write " + name_);
  if (exists && (!S_ISREG(existing.st_mode) || names_descriptor(path))) {
    descriptor_ = open(path.c_str(), S_ISREG(existing.st_mode) ? O_WRONLY | O_APPEND : O_WRONLY);
  } else {
    destination_ = follow_links(path);
    temporary_ = folder_of(destination_) + ".sternmul-XXXXXX";
    descriptor_ = create_unfinished_file(temporary_);
  }
  if (descriptor_ < 0) fail_io("cannot write " + name_);
  if (!is_file()) return;
  // Only root may give a file away, and not every file system has owners or modes.
  if (exists && fchown(descriptor_, existing.st_uid, existing.st_gid) != 0) {
    std::ignore = fchown(descriptor_, static_cast<uid_t>(-1), existing.st_gid);
  }
  const mode_t allowed = readers == Readers::owner ? S_IRWXU : ACCESSPERMS;
  fchmod(descriptor_, (exists ? existing.st_mode : new_file_mode()) & allowed);
}

Output::~Output() {
  remove_unfinished_file();
  if (descriptor_ != STDOUT_FILENO) close(descriptor_);
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

void Output::write(std::string_view text) {
  if (buffer_.size() + text.size() < output_buffer_bytes) return append(text);
  flush();
  send(text);
}

void Output::flush() { send(std::exchange(buffer_, {})); }

void Output::send(std::string_view rest) {
  if (rest.empty()) return;
  const ProgressPause pause(is_terminal());
  while (!rest.empty()) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EPIPE) {
      const ProgressPause erased;
      std::_Exit(0);
    } else if (errno != EINTR) {
      fail_io("cannot write " + name_);
    }
  }
}

void Output::commit() {
  flush();
  if (!is_file()) return;
  if (fsync(descriptor_) != 0 || std::rename(temporary_.c_str(), destination_.c_str()) != 0) {
    fail_io("cannot write " + name_);
  }
  unfinished_file = nullptr;
}

}  // namespace sternmul::cli
