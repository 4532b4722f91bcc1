#include <optional>
#include <sternmul/recoding/recoders.hpp>

#include "frame/form_choice.hpp"
#include "frame/integers.hpp"

namespace sternmul::cli {
namespace {

void add_chain(Rows& rows, const mpz_class& n, std::span<const Digit> chain) {
  rows.add({n, chain, chain.size(), chain_weight(chain)});
}

void add_joint_form(Rows& rows, const mpz_class& first, const mpz_class& second) {
  const auto a = magnitude_limbs(first);
  const auto b = magnitude_limbs(second);
  std::vector<Digit> first_room(max_digits(std::max(a.size(), b.size())));
  std::vector<Digit> second_room(first_room.size());
  const JointForm form = joint_sparse_vartime(a, b, first_room, second_room);
  const auto add_signed = [&](const mpz_class& n, std::span<Digit> chain) {
    for (Digit& digit : chain) digit = static_cast<Digit>(digit * sgn(n));
    add_chain(rows, n, chain);
  };
  add_signed(first, form.first);
  add_signed(second, form.second);
}

void recode_pairs(const Arguments& arguments, Rows& rows) {
  const char* unpaired = "--form jsf needs two integers, or pairs of them; one has no partner";
  if (arguments.texts("N").size() % 2 != 0) throw BadInput(unpaired);
  std::optional<mpz_class> first;
  for_each_integer(arguments, rows, [&](const mpz_class& n) {
    if (first) {
      add_joint_form(rows, *first, n);
      first.reset();
    } else {
      first = n;
    }
  });
  if (first) throw BadInput(unpaired);
}

void run_recode(const Arguments& arguments, Output& output) {
  const FormChoice form = read_form(arguments);
  Rows rows(arguments, output,
            {{"n", Kind::integer},
             {"digits", Kind::list},
             {"length", Kind::number},
             {"weight", Kind::number}});
  if (arguments.text_or("--form", "") == "jsf") return recode_pairs(arguments, rows);
  for_each_integer(arguments, rows, [&](const mpz_class& n) { add_chain(rows, n, form.chain(n)); });
}

}  // namespace

Command recode_command() {
  return {
      .name = "recode",
      .summary = "Turn integers into signed-digit chains",
      .usage =
          "N... [--form F] [--width W] [OPTIONS]\nN N --form jsf [OPTIONS]\n"
          "--input FILE [OPTIONS]",
      .description =
          "naf has digits -1, 0 and 1, no two adjacent ones non-zero. shortest has the same "
          "weight and the fewest digits. wnaf has odd digits below 2^(W-1). regular has a digit "
          "at every W-th place, as constant-time code uses. jsf is the joint sparse form of two "
          "integers, a row for each.\n"
          "Tables and CSV show the most significant digit first; JSON and source code, the least.",
      .options =
          integer_options() +
          Options{{"--form", "binary|naf|shortest|wnaf|regular|jsf", "The recoding (default: naf)"},
                  width_option,
                  emit_option} +
          format_options(),
      .example =
          "sternmul recode 1000003 --form wnaf --width 5\n"
          "sternmul recode 29793968203157093288 --form shortest --emit rust",
      .run = run_recode};
}

}  // namespace sternmul::cli
