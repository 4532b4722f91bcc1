#include <fmt/core.h>

#include <sternmul/ecmul/backend.hpp>
#include <sternmul/recoding/selection.hpp>

#include "frame/form_choice.hpp"
#include "frame/options.hpp"
#include "mul/timing.hpp"
#include "output/output.hpp"

namespace sternmul::cli {
namespace {

constexpr std::size_t demo_bits = 256;
constexpr std::size_t typical_weight = 86;
constexpr std::size_t sparse_weight = 24;

/// One way to multiply by a scalar, and a row of the table.
struct Way {
  std::string name;
  std::string detail;
  Multiplier multiply;
};

/// A scalar, how it was chosen, and the ways that are shown for it.
struct ScalarChoice {
  std::string how;
  mpz_class k;
  std::vector<Way> ways;
};

/// The leading digits, with . + and - for 0, 1 and -1.
std::string sketch(std::span<const Digit> form) {
  constexpr std::size_t room = 22;
  std::string text;
  for (std::size_t i = form.size(); i-- > 0;) {
    const Digit d = form[i];
    const std::string digit = d == 0 ? "." : d == 1 ? "+" : d == -1 ? "-" : fmt::format("({})", d);
    if (text.size() + digit.size() > room) break;
    text += digit;
  }
  return text;
}

std::vector<ScalarChoice> choose_scalars(const CurveMethods& curve, RandomSource& random,
                                         Threads threads) {
  const auto by_form = [&](const char* name, const mpz_class& k, FormChoice form) {
    return Way{name, sketch(form.digits(k)),
               curve.by_chain([form](const mpz_class& n) { return form.digits(n); })};
  };
  const auto by_chain = [&](const AdditionChain& chain) {
    return Way{"chain", "found by search", curve.by_steps(chain)};
  };
  const auto of_weight = [](std::size_t wanted) {
    return Selection{{.range = bit_interval(demo_bits), .weights = WeightRange::exactly(wanted)}};
  };
  const ChainSearch search{.effort = 1, .threads = threads};
  const Selection sparse_set = of_weight(sparse_weight);
  const mpz_class typical = of_weight(typical_weight).sample(1, random).front();
  const mpz_class sparse = sparse_set.sample(1, random).front();
  const mpz_class richest = sparse_set.top(1).front();
  const ChainedMember cheapest = sparse_set.cheapest(1, search).members.front();
  return {{"as a random scalar has",
           typical,
           {by_form("binary", typical, {Recoding::binary, Width{2}}),
            by_form("NAF", typical, {Recoding::naf, Width{2}}),
            by_form("wNAF, w=5", typical, {Recoding::wnaf, Width{5}})}},
          {fmt::format("drawn from all 2^{:.2f}", entropy_bits(sparse_set.count())),
           sparse,
           {by_form("shortest", sparse, {Recoding::shortest, Width{2}}),
            by_chain(find_chain(sparse, search))}},
          {"with the most optimal forms", richest, {by_chain(find_chain(richest, search))}},
          {"with the cheapest chain found", cheapest.n, {by_chain(cheapest.chain)}}};
}

/// Checks ways against OpenSSL, and then times them all in turn.
class Race {
 public:
  struct Result {
    ChainCost cost;
    double seconds;
  };

  Race(Multiplier peer, Bytes point) : peer_(std::move(peer)), point_(std::move(point)) {}

  void enter(const Way& way, const mpz_class& k) {
    const Task task{k, point_};
    Product ours;
    Product theirs;
    way.multiply({&task, 1}, {&ours, 1});
    peer_({&task, 1}, {&theirs, 1});
    if (ours.point.empty() || ours.point != theirs.point) {
      throw std::runtime_error("sternmul and OpenSSL disagree for k = " + k.get_str());
    }
    costs_.push_back(ours.cost);
    runners_.emplace_back([task, multiply = way.multiply](auto /*tasks*/, auto products) {
      multiply({&task, 1}, products);
    });
  }

  /// In the order of entry.
  [[nodiscard]] std::vector<Result> run() const {
    const std::vector<double> seconds = time_best(runners_, std::vector<Task>(1));
    std::vector<Result> results(seconds.size());
    for (std::size_t i = 0; i < results.size(); ++i) results[i] = {costs_[i], seconds[i]};
    return results;
  }

 private:
  Multiplier peer_;
  Bytes point_;
  std::vector<ChainCost> costs_;
  std::vector<Multiplier> runners_;
};

std::string race_table(const std::vector<ScalarChoice>& choices, const CurveMethods& curve,
                       const Bytes& point) {
  const Way openssl{"OpenSSL", "EC_POINT_mul", curve.peer.multiply};
  Race race(curve.peer.multiply, point);
  for (const ScalarChoice& choice : choices) {
    for (const Way& way : choice.ways) race.enter(way, choice.k);
  }
  race.enter(openssl, choices.front().k);
  const std::vector<Race::Result> results = race.run();

  constexpr const char* layout = "  {:<11}{:<23}{:>9}{:>10}{:>7}{:>10}{:>7}\n";
  const auto row = [&](const Way& way, double seconds, const auto&... counts) {
    return fmt::format(layout, way.name, way.detail, counts...,
                       fmt::format("{:.1f} us", 1e6 * seconds),
                       fmt::format("{:.2f}x", results.back().seconds / seconds));
  };
  const auto steps = [&](std::size_t i) {
    return static_cast<long>(results[i].cost.doublings + results[i].cost.additions);
  };
  std::string table =
      fmt::format(layout, "", "", "doublings", "additions", "saved", "time", "speed");
  std::size_t i = 0;
  for (const auto& [how, k, ways] : choices) {
    table += fmt::format("Weight {}, {}: M = {}\n  k = 0x{}\n", weight(k), how,
                         count_optimal_forms(k).get_str(), k.get_str(16));
    for (const Way& way : ways) {
      table += row(way, results[i].seconds, results[i].cost.doublings, results[i].cost.additions,
                   i == 0 ? "" : std::to_string(steps(i - 1) - steps(i)));
      ++i;
    }
  }
  return table + "Every point agrees with OpenSSL's, whose time does not depend on k.\n" +
         row(openssl, results.back().seconds, "", "", "");
}

void run_demo(const Arguments& arguments, Output& output) {
  RandomSource random = read_random(arguments);
  const CurveMethods curve = find_curve("P-256");
  if (!curve.peer.multiply) throw std::runtime_error("this OpenSSL does not have P-256");
  const Task logarithm{1 + random.below(mpz_class(1) << (demo_bits - 1)), {}};
  Product point;
  curve.peer.multiply({&logarithm, 1}, {&point, 1});

  output.write(
      fmt::format("Choose a {}-bit k, recode it, and multiply a point on P-256. Back end: {}.\n"
                  "M counts k's optimal forms. Each row saves so many steps on the row before.\n\n",
                  demo_bits, backend_name(active_backend())));
  output.flush();
  output.write(race_table(choose_scalars(curve, random, Threads{read_threads(arguments)}), curve,
                          point.point));
  output.write(
      "\nChoose only public values so. For a key, use 'sternmul mul --secret'.\n"
      "Next: sternmul select --bits 64 --weight 12 --cheapest 3\n");
}

}  // namespace

Command demo_command() {
  return {.name = "demo",
          .summary = "Choose, recode and multiply on P-256, beside OpenSSL",
          .usage = "[--seed S]",
          .description =
              "Chooses a 256-bit scalar at random, then by weight, by its number of optimal forms "
              "and by the cost of its chain, and multiplies a random point by each. A digit is . "
              "for 0, + for 1 or - for -1. Every result is checked against OpenSSL. A time is the "
              "best of many runs, from the encoded point to the encoded product. It includes "
              "recoding, but not the search for a chain.",
          .options = {seed_option},
          .example = "sternmul demo --seed 1",
          .run = run_demo};
}

}  // namespace sternmul::cli
