#include "frame/integers.hpp"

#include <unistd.h>

#include "input/scalar_file.hpp"

namespace sternmul::cli {
namespace {

mpz_class read_argument(const std::string& text, const Arguments& arguments) {
  try {
    return read_integer("N", text, arguments.radix());
  } catch (const BadInput&) {
    const bool is_file =
        text == "-" ? arguments.texts("N").size() == 1 : access(text.c_str(), F_OK) == 0;
    if (!is_file) throw;
    throw BadInput(quote(text) + ": not an integer; to read a file, put --input before it");
  }
}

}  // namespace

Options integer_options() {
  return {{"N", "", "An integer or an expression, such as 45, -0xff or 2^255-19", Occurs::repeated},
          input_option,
          hex_option};
}

void for_each_integer(const Arguments& arguments, Rows& rows,
                      const std::function<void(const mpz_class&)>& visit) {
  const std::string_view source = arguments.at_most_one({"N", "--input"});
  if (source.empty()) throw BadInput("give an integer, or --input FILE");
  if (source == "--input") {
    ScalarFile file(arguments.text("--input"), {.radix = arguments.radix()}, [&] { rows.flush(); });
    for (Entry entry; file.next(entry);) visit(entry.scalar);
    return;
  }
  std::vector<mpz_class> integers;
  for (const std::string& text : arguments.texts("N")) {
    integers.push_back(read_argument(text, arguments));
  }
  for (const mpz_class& n : integers) visit(n);
}

}  // namespace sternmul::cli
