#include "frame/integers.hpp"

#include "input/doubts.hpp"
#include "input/scalar_file.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

mpz_class read_argument(const std::string& text, const Arguments& arguments) {
  try {
    return read_integer("N", text, arguments.radix());
  } catch (const BadInput&) {
    if (text != "-" || arguments.texts("N").size() == 1) {
      refuse_file_as_argument(text, "not an integer");
    }
    throw;
  }
}

void visit_integers(const Arguments& arguments, const std::function<void()>& on_idle,
                    const std::function<void(const mpz_class&)>& visit) {
  const std::string_view source = arguments.at_most_one({"N", "--input"});
  if (source.empty()) throw BadInput("give an integer, or --input FILE");
  const Reading reading = read_input_options(arguments);
  if (source == "--input") {
    ScalarFile file(arguments.text("--input"), reading, on_idle);
    for (Entry entry; file.next(entry);) visit(entry.scalar);
    return;
  }
  std::vector<mpz_class> integers;
  for (const std::string& text : arguments.texts("N")) {
    integers.push_back(read_argument(text, arguments));
  }
  const std::string_view remark = doubt_about_arguments(arguments.texts("N"), reading.radix);
  if (!remark.empty()) doubt(remark);
  for (const mpz_class& n : integers) visit(n);
}

}  // namespace

Options input_options() {
  return {{"--input", "FILE",
           "Read one integer a line, a table with a scalar, n or k column, or JSON lines; - is "
           "standard input"},
          {"--column", "NAME", "Take the integers from this column of the file"},
          hex_option,
          {"--little-endian", "",
           "Read hex bytes, the least significant first, as libsodium stores scalars"}};
}

std::string_view read_column_name(const Arguments& arguments, std::string_view option) {
  arguments.needs(option, "--input");
  const std::string_view name = trim(arguments.text_or(option, ""));
  if (arguments.has(option) && name.empty()) throw BadInput(std::string(option) + " needs a name");
  return name;
}

Reading read_input_options(const Arguments& arguments) {
  return {.radix = arguments.radix(), .column = read_column_name(arguments, "--column")};
}

Options integer_options() {
  return Options{{"N", "", "An integer or an expression, such as 45, -0xff or 2^255-19",
                  Occurs::repeated}} +
         input_options();
}

void for_each_integer(const Arguments& arguments, Rows& rows,
                      const std::function<void(const mpz_class&)>& visit) {
  visit_integers(
      arguments, [&] { rows.flush(); }, visit);
}

void for_each_integer(const Arguments& arguments,
                      const std::function<void(const mpz_class&)>& visit) {
  visit_integers(arguments, {}, visit);
}

}  // namespace sternmul::cli
