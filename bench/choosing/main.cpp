// How weight and M relate to the length of a chain, as CSV for chart.py. Every choice is seeded.
#include <algorithm>
#include <array>
#include <iostream>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/selection.hpp>
#include <string_view>

namespace sternmul {
namespace {

const ChainSearch search{.effort = 1};

struct Size {
  std::size_t bits;
  /// For each point of the chart.
  std::size_t samples;
};

/// The integers of one length and weight.
struct Population {
  std::size_t bits;
  std::size_t weight;
  Selection set{{.range = bit_interval(bits), .weights = WeightRange::exactly(weight)}};

  void print(std::string_view choice, const mpz_class& least_forms, const mpz_class& n,
             const AdditionChain& chain) const {
    std::cout << bits << ',' << weight << ',' << choice << ',' << least_forms << ','
              << count_optimal_forms(n) << ',' << chain.doublings() + chain.additions() << '\n'
              << std::flush;
  }

  void measure(std::string_view choice, const mpz_class& least_forms, const mpz_class& n) const {
    print(choice, least_forms, n, find_chain(n, search));
  }
};

/// A random walk among the members with at least so many forms, which are too rare to draw. A step
/// rotates or negates a stretch of the NAF. Each is as likely as its inverse, so the walk tends to
/// the uniform distribution on what it can reach.
class RichWalk {
 public:
  RichWalk(const Population& population, const mpz_class& start, mpz_class least_forms)
      : population_(population), least_forms_(std::move(least_forms)), digits_(recode(start)) {
    digits_.resize(population.bits + 1);
  }

  mpz_class next(RandomSource& random) {
    for (int step = 0; step < 10'000; ++step) {
      std::vector<Digit> changed = digits_;
      std::array<std::vector<Digit>::iterator, 3> cuts;
      for (auto& cut : cuts) {
        cut = changed.begin() + static_cast<std::ptrdiff_t>(random.word_below(changed.size() + 1));
      }
      std::sort(cuts.begin(), cuts.end());
      if (random.word_below(2) == 0) {
        std::rotate(cuts[0], cuts[1], cuts[2]);
      } else {
        std::for_each(cuts[0], cuts[1], [](Digit& digit) { digit = static_cast<Digit>(-digit); });
      }
      if (is_allowed(changed)) digits_ = std::move(changed);
    }
    return chain_value(digits_);
  }

 private:
  [[nodiscard]] bool is_allowed(const std::vector<Digit>& digits) const {
    const auto both_non_zero = [](Digit a, Digit b) { return a != 0 && b != 0; };
    if (std::adjacent_find(digits.begin(), digits.end(), both_non_zero) != digits.end())
      return false;
    const mpz_class n = chain_value(digits);
    return range_.contains(n) && count_optimal_forms(n) >= least_forms_;
  }

  const Population& population_;
  IntegerRange range_ = bit_interval(population_.bits);
  mpz_class least_forms_;
  std::vector<Digit> digits_;
};

void measure_choices(const Population& population, std::size_t samples, RandomSource& random) {
  for (const mpz_class& n : population.set.sample(samples, random)) {
    population.measure("random", 1, n);
  }
  for (const mpz_class& n : population.set.top(2)) population.measure("richest", 1, n);
  const ChainedMember cheapest = population.set.cheapest(1, search).members.front();
  population.print("cheapest", 1, cheapest.n, cheapest.chain);
}

/// The bounds on M lie evenly, by their logarithms, between a typical M and the greatest.
void measure_by_forms(const Population& population, std::size_t samples, RandomSource& random) {
  constexpr unsigned long parts = 5;
  std::vector<mpz_class> drawn = population.set.sample(1001, random);
  for (mpz_class& n : drawn) n = count_optimal_forms(n);
  std::sort(drawn.begin(), drawn.end());
  const mpz_class richest = population.set.top(1).front();
  for (unsigned long part = 1; part < parts; ++part) {
    mpz_class bound = 1;
    for (unsigned long i = 0; i < parts; ++i) {
      bound *= i < part ? count_optimal_forms(richest) : drawn[drawn.size() / 2];
    }
    mpz_root(bound.get_mpz_t(), bound.get_mpz_t(), parts);
    RichWalk walk(population, richest, bound);
    walk.next(random);
    for (std::size_t i = 0; i < samples; ++i) population.measure("rich", bound, walk.next(random));
  }
}

}  // namespace
}  // namespace sternmul

int main() {
  using namespace sternmul;
  RandomSource random = RandomSource::seeded(1);
  std::cout << "bits,weight,choice,least_forms,optimal_forms,steps\n";
  for (const auto [bits, samples] : {Size{64, 12}, Size{128, 6}, Size{256, 4}}) {
    const std::size_t sparse = 3 * bits / 16;
    const std::size_t typical = (bits + 2) / 3;
    for (const std::size_t weight :
         {bits / 16, bits / 8, sparse, bits / 4, typical, 13 * bits / 32}) {
      const Population population{bits, weight};
      const bool in_detail = weight == sparse || weight == typical;
      measure_choices(population, in_detail ? 4 * samples : samples, random);
      if (in_detail) measure_by_forms(population, samples, random);
    }
  }
}
