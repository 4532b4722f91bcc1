#include <optional>
#include <sternmul/ecmul/chain.hpp>
#include <sternmul/recoding/recoders.hpp>

#include "frame/form_choice.hpp"
#include "frame/integers.hpp"

namespace sternmul::cli {
namespace {

/// A row for each form, with its cost under --counts.
class FormRows {
 public:
  FormRows(const Arguments& arguments, Output& output)
      : counts_(arguments.has("--counts")), rows_(arguments, output, columns(counts_)) {}

  void add(const mpz_class& n, std::span<const Digit> form) {
    add(n, form, counts_ ? chain_cost_vartime(form) : ChainCost{});
  }

  void add(const mpz_class& n, std::span<const Digit> form, ChainCost cost) {
    if (!counts_) return rows_.add({n, form, form.size(), chain_weight(form)});
    rows_.add({n, form, form.size(), chain_weight(form), cost.doublings, cost.additions});
  }

  Rows& rows() { return rows_; }

 private:
  static std::vector<Column> columns(bool counts) {
    std::vector<Column> all{{"n", Kind::integer},        {"digits", Kind::list},
                            {"length", Kind::number},    {"weight", Kind::number},
                            {"doublings", Kind::number}, {"additions", Kind::number}};
    if (!counts) all.resize(4);
    return all;
  }

  bool counts_;
  Rows rows_;
};

/// Of u P + v Q: one run of doublings, and an addition for each column that is not zero. P + Q and
/// P - Q take one each if a column needs them.
ChainCost joint_cost(const JointForm& form) {
  std::vector<Digit> columns(std::max(form.first.size(), form.second.size()));
  bool sum = false;
  bool difference = false;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const int u = i < form.first.size() ? form.first[i] : 0;
    const int v = i < form.second.size() ? form.second[i] : 0;
    columns[i] = u != 0 || v != 0 ? 1 : 0;
    sum |= u * v > 0;
    difference |= u * v < 0;
  }
  ChainCost cost = chain_cost_vartime(columns);
  cost.additions += (sum ? 1U : 0U) + (difference ? 1U : 0U);
  return cost;
}

void add_joint_form(FormRows& rows, const mpz_class& first, const mpz_class& second) {
  const auto a = magnitude_limbs(first);
  const auto b = magnitude_limbs(second);
  std::vector<Digit> first_room(max_digits(std::max(a.size(), b.size())));
  std::vector<Digit> second_room(first_room.size());
  const JointForm form = joint_sparse_vartime(a, b, first_room, second_room);
  const ChainCost cost = joint_cost(form);
  const auto add_signed = [&](const mpz_class& n, std::span<Digit> digits) {
    for (Digit& digit : digits) digit = static_cast<Digit>(digit * sgn(n));
    rows.add(n, digits, cost);
  };
  add_signed(first, form.first);
  add_signed(second, form.second);
}

void recode_pairs(const Arguments& arguments, FormRows& rows) {
  const char* unpaired = "--form jsf needs two integers, or pairs of them; one has no partner";
  if (arguments.texts("N").size() % 2 != 0) throw BadInput(unpaired);
  std::optional<mpz_class> first;
  for_each_integer(arguments, rows.rows(), [&](const mpz_class& n) {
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
  FormRows rows(arguments, output);
  if (arguments.text_or("--form", "") == "jsf") return recode_pairs(arguments, rows);
  for_each_integer(arguments, rows.rows(),
                   [&](const mpz_class& n) { rows.add(n, form.digits(n)); });
}

}  // namespace

Command recode_command() {
  return {
      .name = "recode",
      .summary = "Turn integers into signed-digit forms",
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
                  {"--counts", "",
                   "Add the doublings and additions that the form costs, as mul counts them"},
                  emit_option} +
          format_options(),
      .example =
          "sternmul recode 1000003 --form wnaf --width 5\n"
          "sternmul recode 29793968203157093288 --form shortest --emit rust",
      .run = run_recode};
}

}  // namespace sternmul::cli
