#include <fmt/core.h>

#include <algorithm>
#include <sternmul/recoding/forms.hpp>
#include <sternmul/recoding/integer.hpp>

#include "frame/chain_options.hpp"
#include "frame/options.hpp"
#include "output/progress.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {
namespace {

FormFilter read_form_filter(const Arguments& arguments) {
  arguments.needs("--weight", "--max-length");
  FormFilter filter;
  if (arguments.has("--weight")) {
    filter.weight = arguments.number("--weight");
    filter.max_length = arguments.number("--max-length", 0, limits::costly_integer_bits);
  } else if (arguments.has("--max-length")) {
    filter.max_length = arguments.number("--max-length");
  }
  return filter;
}

std::string no_forms_message(const mpz_class& n) {
  return fmt::format(
      "there are no such forms: the least weight is {}, and it needs at least {} digits", weight(n),
      recode(n, Recoding::shortest).size());
}

void list_forms(const Forms& forms, const mpz_class& wanted, Rows& rows) {
  if (wanted > limits::steps) {
    throw BadInput(
        "listing more than 2^40 forms would not end; use --count, --limit, --rank or --sample");
  }
  const std::uint64_t count = wanted.get_ui();
  Progress progress("listing");
  Forms::Iterator form = forms.begin();
  for (std::uint64_t rank = 0; rank < count; ++rank, ++form) {
    rows.add({rank, *form});
    progress.set(static_cast<double>(rank) / static_cast<double>(count));
  }
}

void sample_forms(const Forms& forms, const Arguments& arguments, Rows& rows) {
  constexpr std::uint64_t batch_size = 256;
  const std::uint64_t count = arguments.number("--sample", 0, limits::steps);
  RandomSource random = read_random(arguments);
  Progress progress("sampling");
  for (std::uint64_t done = 0; done < count && forms.count() > 0; done += batch_size) {
    std::vector<mpz_class> ranks(std::min(batch_size, count - done));
    for (mpz_class& rank : ranks) rank = random.below(forms.count());
    const std::vector<std::vector<Digit>> batch = forms.unrank(ranks);
    for (std::size_t i = 0; i < ranks.size(); ++i) rows.add({ranks[i], batch[i]});
    progress.set(static_cast<double>(done + ranks.size()) / static_cast<double>(count));
  }
}

void print_cheapest_form(const Forms& forms, const mpz_class& n, const Arguments& arguments,
                         Output& output) {
  const CostModel model = read_cost_model(arguments);
  if (forms.count() == 0) throw BadInput(no_forms_message(n));
  const CostedForm form = forms.cheapest(model);
  Rows(arguments, output, {{"rank", Kind::integer}, {"digits", Kind::list}, {"cost", Kind::number}})
      .add({forms.rank(form.digits), form.digits, Millionths{form.cost}});
}

void run_forms(const Arguments& arguments, Output& output) {
  const std::string_view mode =
      arguments.at_most_one({"--count", "--limit", "--rank", "--sample", "--cheapest"});
  for (const Option& option : cost_options()) arguments.needs(option.name, "--cheapest");
  arguments.at_most_one({"--count", "--emit"});
  arguments.needs("--seed", "--sample");
  const FormFilter filter = read_form_filter(arguments);
  const mpz_class n =
      arguments.integer("N", filter.weight ? limits::costly_integer_bits : limits::integer_bits);
  const Forms forms(n, filter);
  if (mode == "--count") {
    return Rows(arguments, output, {{"count", Kind::integer}}).add({forms.count()});
  }
  if (mode == "--cheapest") return print_cheapest_form(forms, n, arguments, output);

  Rows rows(arguments, output, {{"rank", Kind::integer}, {"digits", Kind::list}});
  if (mode == "--rank") {
    const mpz_class rank = arguments.natural("--rank");
    if (forms.count() == 0) throw BadInput(no_forms_message(n));
    rows.add({rank, forms.unrank(rank)});
  } else if (mode == "--sample") {
    sample_forms(forms, arguments, rows);
  } else if (mode == "--limit") {
    list_forms(forms, std::min(forms.count(), arguments.natural("--limit")), rows);
  } else {
    list_forms(forms, forms.count(), rows);
  }
  if (forms.count() == 0) note(no_forms_message(n));
}

}  // namespace

Command forms_command() {
  return {.name = "forms",
          .summary = "Count, list, rank and sample the optimal forms of an integer",
          .usage = "N [--max-length L [--weight W]] [OPTIONS]",
          .description =
              "A form has digits -1, 0 and 1, and is optimal if no form has fewer non-zero digits. "
              "All are listed, unless --count, --limit, --rank, --sample or --cheapest says "
              "otherwise. Ranks "
              "count from 0 among the forms asked for, and the NAF comes first if it is one of "
              "them. Only a listing visits the forms, so the rest work however many there are.\n"
              "Samples are exactly uniform and independent, so they may repeat. Sampling is no "
              "defence against side channels.",
          .options = Options{{"N", "", "An integer", Occurs::required},
                             {"--max-length", "L", "Only forms of at most L digits"},
                             {"--weight", "W", "The forms of weight W instead; needs --max-length"},
                             {"--count", "", "Count the forms"},
                             {"--limit", "C", "List the first C forms"},
                             {"--rank", "R", "Give the form of rank R"},
                             {"--sample", "C", "Draw C forms at random"},
                             seed_option,
                             {"--cheapest", "", "Give the form whose chain costs least"}} +
                     cost_options() + Options{hex_option, emit_option} + format_options(),
          .example =
              "sternmul forms 45\n"
              "sternmul forms 0xd201000000010000 --cheapest --cost 1:3 --compressed-cost 4:0.67\n"
              "sternmul forms 29793968203157093288 --max-length 65 --limit 1 --emit rust",
          .run = run_forms};
}

}  // namespace sternmul::cli
