#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

namespace {

const std::string each_command =
    "for command in $(sternmul --help | sed -n '/^Commands:/,/^$/s/^  \\([a-z]\\+\\) .*/\\1/p'); "
    "do ";

}  // namespace

TEST_CASE("negative integers are arguments") {
  CHECK(output_of("sternmul info -5 '-(2+1)' -2^2 -0x10 --csv -- -1 | cut -d, -f1") ==
        "n\n-5\n-3\n-4\n-16\n-1\n");
  CHECK(output_of("sternmul info -ff --hex 10 --csv | cut -d, -f1") == "n\n-255\n16\n");
}

TEST_CASE("a mistake on the command line names its cause") {
  check_refused("sternmul", "a command is needed");
  check_refused("sternmul infos", "unknown command 'infos'");
  check_refused("sternmul info", "give an integer");
  check_refused("sternmul info ''", "empty");
  check_refused("touch keys.csv; sternmul info keys.csv", "put --input before it");
  check_refused("sternmul info 1 --jsn", "unknown option '--jsn'");
  check_refused("sternmul info 1 --input -", "cannot be used together");
  check_refused("sternmul info 1 --hex=false", "hex");
  check_refused("sternmul recode 1 --form", "--form needs a value: binary|");
  check_refused("sternmul recode 1 --form naf --form binary", "--form is given more than once");
  check_refused("sternmul info 1 -o", "-o needs a value: FILE");
  check_refused("sternmul info -", "put --input before it");
  check_refused("sternmul recode 1 --form nafs", "choose one of binary|naf|");
  CHECK(shell("sternmul info 1 z").out.empty());
}

TEST_CASE("every help ends with an example that works") {
  const std::string ran = output_of(each_command + R"(
    sternmul $command --help | sed '1,/^Example:$/d' > example
    grep -q "sternmul $command" example && bash -e -o pipefail example > /dev/null || exit 1
    echo $command
  done)");
  CHECK(contains(ran, "info\nrecode\n"));
  CHECK(contains(output_of("sternmul --help | sed '1,/^Example:$/d' | bash -e"), "naf_length"));
}

TEST_CASE("--version names the back end") {
  CHECK(contains(output_of("STERNMUL_BACKEND=portable sternmul --version"), "back end: portable"));
}

TEST_CASE("the manual page has every command, escaped") {
  const std::string page = output_of("sternmul --man-page > page; " + each_command +
                                     "grep -qx \".SS $command\" page || exit 1; done; cat page");
  CHECK(contains(page, "sternmul info 45 2\\(ha255\\-19"));
}

TEST_CASE("completion offers commands, options, choices and files") {
  const auto offers = [](const std::string& words) {
    return output_of("touch 'my keys.csv'; . <(sternmul --bash-completion); COMP_WORDS=(sternmul " +
                     words + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sternmul;" +
                     "printf '[%s]' \"${COMPREPLY[@]}\"");
  };
  CHECK(offers("re") == "[recode]");
  CHECK(offers("recode 5 --w") == "[--width]");
  CHECK(offers("recode --form s") == "[shortest]");
  CHECK(offers("recode --emit = r") == "[rust]");
  CHECK(offers("recode --width ''") == "[]");
  CHECK(offers("info --input m") == "[my keys.csv]");
}
