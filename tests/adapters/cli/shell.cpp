#include "shell.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "support/catch.hpp"

namespace sternmul::testing {
namespace {

/// Holds the streams of one script, and the folder "work" that it runs in.
struct Sandbox {
  Sandbox() {
    REQUIRE(mkdtemp(path.data()) != nullptr);
    std::filesystem::create_directory(path + "/work");
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  [[nodiscard]] pid_t start(const std::string& script, const std::string& input,
                            const std::string& out, const std::string& err) const {
    std::ofstream(path + "/in", std::ios::binary) << input;
    std::ofstream(path + "/script") << "cd '" << path << "/work'; exec <../in >" << out << " 2>"
                                    << err << "; PATH='" STERNMUL_BIN "':$PATH\n"
                                    << script;
    const pid_t child = fork();
    if (child == 0) {
      std::signal(SIGINT, SIG_DFL);
      execlp("bash", "bash", "-o", "pipefail", (path + "/script").c_str(), nullptr);
      _exit(127);
    }
    return child;
  }

  std::string path = std::filesystem::temp_directory_path() / "sternmul-test-XXXXXX";
};

int exit_status_of(pid_t child) {
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

std::string read_and_close(int descriptor) {
  std::string text;
  std::array<char, 4096> block{};
  for (ssize_t size = 0; (size = read(descriptor, block.data(), block.size())) > 0;) {
    text.append(block.data(), static_cast<std::size_t>(size));
  }
  close(descriptor);
  return text;
}

}  // namespace

Ran shell(const std::string& script, const std::string& input) {
  const Sandbox sandbox;
  const int status = exit_status_of(sandbox.start(script, input, "../out", "../err"));
  return {status, read_and_close(open((sandbox.path + "/out").c_str(), O_RDONLY)),
          read_and_close(open((sandbox.path + "/err").c_str(), O_RDONLY))};
}

std::string output_of(const std::string& script, const std::string& input) {
  const Ran ran = shell(script, input);
  INFO(script << '\n' << ran.err);
  CHECK(ran.status == 0);
  return ran.out;
}

std::string terminal_output_of(const std::string& script) {
  const Sandbox sandbox;
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  REQUIRE((terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0));
  const pid_t child = sandbox.start(script, "", ptsname(terminal), "&1");
  std::string text = read_and_close(terminal);
  for (std::size_t at = 0; (at = text.find("\r\n", at)) != std::string::npos;) text.erase(at, 1);
  INFO(script << '\n' << text);
  CHECK(exit_status_of(child) == 0);
  return text;
}

void check_refused(const std::string& script, const std::string& cause, const std::string& input) {
  const Ran ran = shell(script, input);
  INFO(script << '\n' << input.substr(0, 200) << '\n' << ran.err << "should say: " << cause);
  CHECK(ran.status == 2);
  CHECK(contains(ran.err, cause));
}

}  // namespace sternmul::testing
