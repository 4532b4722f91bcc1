#include <fmt/core.h>

#include <sternmul/recoding/form_check.hpp>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/spelling.hpp>

#include "frame/options.hpp"
#include "input/form_file.hpp"
#include "output/progress.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {
namespace {

std::string_view order_name(DigitOrder order) {
  return order == DigitOrder::msb_first ? "msb" : "lsb";
}

std::vector<WrittenForm> read_written_forms(const Arguments& arguments) {
  const std::string_view source = arguments.at_most_one({"DIGITS", "--input"});
  if (source.empty()) throw BadInput("give the digits, or --input FILE");
  if (source == "--input") return read_form_file(arguments.text("--input"));
  std::string text;
  for (const std::string& word : arguments.texts("DIGITS")) {
    text.append(text.empty() ? "" : " ").append(word);
  }
  if (text == "-") refuse_file_as_argument(text, "not a form");
  try {
    return forms_from_text(text);
  } catch (const std::logic_error& error) {
    refuse_file_as_argument(text, "not a form");
    throw BadInput(fmt::format("{}: {}", quote(text), error.what()));
  }
}

std::vector<DigitOrder> possible_orders(const Arguments& arguments, const WrittenForm& form,
                                        const std::optional<mpz_class>& n) {
  if (arguments.has("--order")) {
    return {arguments.text("--order") == "msb" ? DigitOrder::msb_first : DigitOrder::lsb_first};
  }
  if (n) {
    if (const auto order = order_giving(form.digits, *n)) return {*order};
  }
  return {DigitOrder::msb_first, DigitOrder::lsb_first};
}

/// The usual slips change a sign or a digit or two, so those are worth naming.
std::string describe_mismatch(const std::vector<FormReport>& reports, const mpz_class& n) {
  for (const FormReport& report : reports) {
    const mpz_class lack = n - report.n;
    const std::string read = fmt::format("read {} first, the form is", order_name(report.order));
    if (report.n == -n) return read + " -N, not N";
    if (weight(lack) <= 2 && weight(lack) < report.weight) {
      return fmt::format("{} not N, which is {} {}", read,
                         integer_to_text(abs(lack), Spelling::powers), lack > 0 ? "more" : "less");
    }
  }
  return reports.size() == 1 ? "the form is not N in that order"
                             : "the form is not N in either order";
}

std::string describe_better(const FormReport& report) {
  return fmt::format(
      "a form of weight {} and length {} exists; 'sternmul recode N --form shortest' gives it",
      report.least_weight, report.least_length);
}

void run_check(const Arguments& arguments, Output& output) {
  arguments.needs("--hex", "--equals");
  std::optional<mpz_class> n;
  if (arguments.has("--equals")) n = arguments.integer("--equals");
  const std::vector<WrittenForm> forms = read_written_forms(arguments);
  Rows rows(arguments, output,
            {{"n", Kind::integer},
             {"order", Kind::text},
             {"length", Kind::number},
             {"weight", Kind::number},
             {"least_length", Kind::number},
             {"least_weight", Kind::number}});
  std::string better;
  std::string mismatch;
  for (const WrittenForm& form : forms) {
    std::vector<FormReport> reports;
    for (const DigitOrder order : possible_orders(arguments, form, n)) {
      const FormReport& report = reports.emplace_back(check_form(form.digits, order));
      rows.add({report.n, order_name(order), report.length, report.weight, report.least_length,
                report.least_weight});
    }
    const std::string place = forms.size() > 1 ? fmt::format("line {}: ", form.line) : "";
    if (n && reports[0].n != *n) {
      if (mismatch.empty()) mismatch = place + describe_mismatch(reports, *n);
    } else if (reports.size() == 1 && reports[0].is_beaten() && better.empty()) {
      better = place + describe_better(reports[0]);
    }
  }
  rows.flush();
  if (!better.empty()) note(better);
  if (!mismatch.empty()) throw std::runtime_error(mismatch);
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Say what a written form is, and whether a better one exists",
      .usage = "DIGITS [--equals N] [--order msb|lsb] [OPTIONS]\n--input FILE [OPTIONS]",
      .description =
          "DIGITS is an array in C, Rust, Go or Python, with or without its declaration and "
          "comments; the output of recode or forms; or a CSD string such as +00-00. Every form in "
          "the text gets a row for each order, unless --order or --equals settles it.\n"
          "length leaves out leading zeros. least_length and least_weight are those of the "
          "shortest optimal form, whose digits are -1, 0 and 1.",
      .options =
          Options{{"DIGITS", "", "The form, as it is written", Occurs::repeated},
                  {"--input", "FILE", "Read the text from a file; - is standard input"},
                  {"--equals", "N", "End with status 1 unless the form is N, in either order"},
                  {"--order", "msb|lsb", "The most or the least significant digit comes first"},
                  hex_option} +
          format_options(),
      .example =
          "sternmul check +00-00\n"
          "sternmul check 'var loop = [5]int8{1, 1, 1, 0, 1}' --equals 23",
      .run = run_check};
}

}  // namespace sternmul::cli
