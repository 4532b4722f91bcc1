// How a command fails. Any std::logic_error, the libraries' too, ends it with status 2; any other
// exception with status 1.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace sternmul::cli {

/// The user's input is at fault. The message names the cause, in lower case, with no full stop.
class BadInput : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Calls a library function on the user's text, and turns its refusals into BadInput.
template <class Call>
auto as_bad_input(const Call& call) {
  try {
    return call();
  } catch (const std::logic_error& error) {
    throw BadInput(error.what());
  }
}

/// For the rest of the process, no message repeats the user's text: a key may stand in the place
/// of any argument. Call it before any thread starts.
void conceal_user_text();
bool is_concealing();

/// The user's text as a message may show it: in quotes, cut short, and with each byte escaped that
/// is not part of a printable character in UTF-8.
std::string quote(std::string_view text);

/// What a message calls the file that `option` names. Only a file that exists shows that its name
/// is no key.
std::string file_name(const std::string& path, std::string_view option);

/// Throws std::system_error for errno.
[[noreturn]] void fail_io(const std::string& action);

}  // namespace sternmul::cli
