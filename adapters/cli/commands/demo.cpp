#include <fmt/core.h>

#include <sternmul/ecmul/backend.hpp>
#include <sternmul/recoding/weight_set.hpp>

#include "frame/form_choice.hpp"
#include "frame/options.hpp"
#include "mul/timing.hpp"
#include "output/output.hpp"

namespace sternmul::cli {
namespace {

constexpr std::size_t demo_bits = 256;

struct NamedForm {
  const char* name;
  FormChoice form;
};

constexpr std::array<NamedForm, 4> demo_forms{{{"binary", {Recoding::binary, Width{2}}},
                                               {"NAF", {Recoding::naf, Width{2}}},
                                               {"shortest", {Recoding::shortest, Width{2}}},
                                               {"wNAF, w=5", {Recoding::wnaf, Width{5}}}}};

/// The leading digits in `room` columns, with . + and - for 0, 1 and -1.
std::string sketch(std::span<const Digit> form, std::size_t room) {
  std::string text;
  for (std::size_t i = form.size(); i-- > 0;) {
    const Digit d = form[i];
    const std::string digit = d == 0 ? "." : d == 1 ? "+" : d == -1 ? "-" : fmt::format("({})", d);
    if (text.size() + digit.size() > room) break;
    text += digit;
  }
  return text;
}

std::string describe_scalar(const mpz_class& k, const WeightSet& set) {
  return fmt::format(
      "\nWeight {}, drawn from the 2^{:.0f} such scalars\n"
      "  k = 0x{}\n"
      "  zeros in its NAF: Z = {}; forms of this weight: M = {}\n\n",
      weight(k), entropy_bits(set.count()), k.get_str(16), zeros(k),
      count_optimal_forms(k).get_str());
}

/// A row for each chain, for the library's own choice, and for the peer.
std::string race(const CurveMethods& curve, const Task& task) {
  std::vector<Multiplier> runners;
  runners.reserve(demo_forms.size() + 2);
  for (const NamedForm& named : demo_forms) {
    runners.push_back(curve.by_chain([&](const mpz_class& k) { return named.form.digits(k); }));
  }
  runners.push_back(curve.fastest);
  runners.push_back(curve.peer.multiply);

  std::vector<Product> products(runners.size());
  for (std::size_t i = 0; i < runners.size(); ++i) runners[i]({&task, 1}, {&products[i], 1});
  for (const Product& product : products) {
    if (product.point == products.back().point) continue;
    throw std::runtime_error("sternmul and OpenSSL disagree for k = " + task.scalar.get_str());
  }

  const std::vector<double> seconds = time_best(runners, {&task, 1});
  constexpr const char* layout = "  {:<11}{:<28}{:>9}{:>11}{:>10}{:>8}\n";
  const auto row = [&](std::size_t i, const char* name, const std::string& digits,
                       const auto& doublings, const auto& additions) {
    return fmt::format(layout, name, digits, doublings, additions,
                       fmt::format("{:.1f} us", 1e6 * seconds[i]),
                       fmt::format("{:.2f}x", seconds.back() / seconds[i]));
  };
  std::string table =
      fmt::format(layout, "chain", "leading digits", "doublings", "additions", "time", "speed");
  for (std::size_t i = 0; i < demo_forms.size(); ++i) {
    table += row(i, demo_forms[i].name, sketch(demo_forms[i].form.digits(task.scalar), 26),
                 products[i].cost.doublings, products[i].cost.additions);
  }
  return table + row(demo_forms.size(), "sternmul", "its own choice of chain", "", "") +
         row(demo_forms.size() + 1, "OpenSSL", "EC_POINT_mul", "", "") +
         "  Every point agrees with OpenSSL's.\n";
}

void run_demo(const Arguments& arguments, Output& output) {
  RandomSource random = read_random(arguments);
  const CurveMethods curve = find_curve("P-256");
  if (!curve.peer.multiply) throw std::runtime_error("this OpenSSL does not have P-256");
  const Task logarithm{1 + random.below(mpz_class(1) << (demo_bits - 1)), {}};
  Product point;
  curve.peer.multiply({&logarithm, 1}, {&point, 1});

  output.write(
      fmt::format("Choose a {}-bit scalar k by weight, recode it, and multiply a point on P-256.\n"
                  "A digit is . for 0, + for 1 or - for -1. Back end: {}.\n",
                  demo_bits, backend_name(active_backend())));
  for (const std::size_t scalar_weight : {std::size_t{24}, std::size_t{86}}) {
    const WeightSet set(bit_interval(demo_bits), WeightRange::exactly(scalar_weight));
    const mpz_class k = set.sample(1, random).front();
    output.write(describe_scalar(k, set) + race(curve, {k, point.point}));
    output.flush();
  }
  output.write(
      "\nWeight 86 is typical of a random scalar. Choose only public values by weight.\n"
      "These chains take a time that depends on k; OpenSSL's call here does not, and\n"
      "neither does 'sternmul mul --secret'. Next: sternmul --help\n");
}

}  // namespace

Command demo_command() {
  return {.name = "demo",
          .summary = "Choose, recode and multiply on P-256, beside OpenSSL",
          .usage = "[--seed S]",
          .description =
              "Draws a sparse and a typical 256-bit scalar, and multiplies a random point by each "
              "with four forms. Every result is checked against OpenSSL. A time is the best of "
              "many runs, from the scalar and the encoded point to the encoded product.",
          .options = {seed_option},
          .example = "sternmul demo --seed 1",
          .run = run_demo};
}

}  // namespace sternmul::cli
