#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <new>
#include <sternmul/ecmul/backend.hpp>

#include "frame/strict.hpp"
#include "output/output.hpp"
#include "output/progress.hpp"
#include "program/help.hpp"
#include "program/manual.hpp"
#include "program/parser.hpp"

namespace sternmul::cli {
namespace {

using Words = std::span<const std::string_view>;

enum ExitStatus { done = 0, failed = 1, bad_input = 2 };

/// A file that took the number of a closed stream would receive its notes. The stand-in is opened
/// the wrong way round, so that using the stream still fails.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void print_text(const std::string& text) {
  Output output("-");
  output.write(text);
  output.commit();
}

bool asks_for_help(std::string_view word) { return word == "--help" || word == "-h"; }

bool asks_for_secrecy(std::string_view word) { return word.starts_with("--secret"); }

const Command& command_named(std::string_view name) {
  std::string names;
  for (const Command& command : all_commands()) {
    if (command.name == name) return command;
    names.append(names.empty() ? "" : ", ").append(command.name);
  }
  throw BadInput("unknown command " + quote(name) + "; the commands are " + names);
}

void run_command(const Command& command, Words words) {
  if (std::any_of(words.begin(), words.end(), asks_for_help)) {
    return print_text(command_help(command));
  }
  const Arguments arguments = parse_arguments(command, words);
  if (arguments.has("--strict")) refuse_doubts();
  Output output(std::string(arguments.text_or("--output", "-")),
                arguments.has("--secret") ? Readers::owner : Readers::usual);
  try {
    command.run(arguments, output);
  } catch (...) {
    // The rows before the fault are right, and a stream shows them. A file is left as it was.
    if (!output.is_file()) output.flush();
    throw;
  }
  output.commit();
}

void run_program(Words words) {
  if (std::any_of(words.begin(), words.end(), asks_for_secrecy)) conceal_user_text();
  if (words.empty()) throw BadInput("a command is needed\n\n" + program_help());
  if (asks_for_help(words[0]) || words[0] == "help") {
    const bool named = words.size() > 1 && !asks_for_help(words[1]);
    return print_text(named ? command_help(command_named(words[1])) : program_help());
  }
  if (words[0] == "--version") {
    return print_text("sternmul " STERNMUL_VERSION " (back end: " +
                      std::string(backend_name(active_backend())) + ")\n");
  }
  if (words[0] == "--man-page") return print_text(manual_page(STERNMUL_VERSION));
  if (words[0] == "--bash-completion") return print_text(bash_completion());
  run_command(command_named(words[0]), words.subspan(1));
}

}  // namespace
}  // namespace sternmul::cli

int main(int argc, char** argv) {
  using namespace sternmul::cli;
  occupy_closed_streams();
  try {
    run_program(std::vector<std::string_view>(argv + std::min(argc, 1), argv + argc));
    return done;
  } catch (const std::logic_error& error) {
    note(error.what());
    return bad_input;
  } catch (const std::bad_alloc&) {
    note("out of memory");
  } catch (const std::exception& error) {
    note(error.what());
  }
  return failed;
}
