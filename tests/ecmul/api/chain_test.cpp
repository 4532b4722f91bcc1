// Chains of every form, on a user's own group and on the curves.
#include <sternmul/recoding/forms.hpp>
#include <sternmul/recoding/recoders.hpp>
#include <sternmul/recoding/regular.hpp>

#include "check.hpp"
#include "hard_values.hpp"

namespace sternmul::test {
namespace {

using Chain = std::vector<Digit>;

/// The integers, counting what is done to them.
struct CountingIntegers {
  using Element = mpz_class;

  static mpz_class identity() { return 0; }
  void add(mpz_class& sum, const mpz_class& term) {
    sum += term;
    ++done.additions;
  }
  void subtract(mpz_class& sum, const mpz_class& term) { add(sum, -term); }
  void twice(mpz_class& sum) {
    sum *= 2;
    ++done.doublings;
  }

  ChainCost done;
};
static_assert(Group<CountingIntegers> && !Group<mpz_class>);

std::vector<Limb> limbs_of(const mpz_class& k) {
  std::vector<Limb> limbs(10);
  mpz_export(limbs.data(), nullptr, -1, sizeof(Limb), 0, 0, k.get_mpz_t());
  return limbs;
}

/// What every recoder makes of k.
std::vector<Chain> recodings_of(const mpz_class& k, std::initializer_list<int> widths) {
  const std::vector<Limb> limbs = limbs_of(k);
  Chain room(max_digits(limbs.size()));
  std::vector<Chain> chains;
  const auto add = [&](std::span<Digit> chain) { chains.emplace_back(chain.begin(), chain.end()); };
  add(binary_vartime(limbs, room));
  add(naf_vartime(limbs, room));
  add(shortest_vartime(limbs, room));
  for (const int width : widths) {
    add(wnaf_vartime(limbs, Width{width}, room));
    add(regular(limbs, bit_count(k), Width{width}, room));
    add(booth(limbs, bit_count(k), Width{width}, room));
  }
  return chains;
}

/// A chain that starts with a subtraction takes it from the identity, which the cost leaves out.
void check_cost(const ChainCost& reported, const ChainCost& done, std::span<const Digit> chain) {
  const auto top = std::find_if(chain.rbegin(), chain.rend(), [](Digit d) { return d != 0; });
  CHECK(reported.doublings == done.doublings);
  CHECK(reported.additions + (top != chain.rend() && *top < 0 ? 1 : 0) == done.additions);
}

void check_on_integers(std::span<const Digit> chain, const mpz_class& k) {
  CountingIntegers group;
  const Evaluation<mpz_class> evaluation = evaluate_chain_vartime(group, chain, mpz_class(7));
  CHECK(evaluation.value == 7 * k);
  check_cost(evaluation.cost, group.done, chain);
  CHECK(chain_cost_vartime(chain) == evaluation.cost);
}

}  // namespace

TEST_CASE("every form evaluates in a user's group, at the reported cost") {
  const Subject& curve = curves().front();
  Scalars scalars = patterned_scalars(curve);
  for (int k = 0; k < 70; ++k) scalars.emplace_back(k);
  for (const mpz_class& k : scalars) {
    for (const Chain& chain : recodings_of(k, {2, 3, 4, 5, 7, 8})) check_on_integers(chain, k);
  }
  for (const Chain& chain : recodings_of(two_to(256) - 1, {Width::max}))
    check_on_integers(chain, two_to(256) - 1);
  for (int k = -700; k <= 700; ++k) {
    for (const auto form : Forms(k)) check_on_integers(form, k);
  }
  check_on_integers(Chain{-32768, 32767, 0, 0}, 32766);
  // 255 = 256 - 1, and 7 P takes a table of P, 3 P, 5 P and 7 P.
  CHECK(chain_cost_vartime(Chain{-1, 0, 0, 0, 0, 0, 0, 0, 1}) == ChainCost{8, 1});
  CHECK(chain_cost_vartime(Chain{7}) == ChainCost{1, 3});
}

TEST_CASE("joint and interleaved chains share their doublings") {
  Sampler sampler(curves().front(), 16);
  const std::array<mpz_class, 2> bases{1, two_to(300)};
  for (int round = 0; round < 100; ++round) {
    const mpz_class u = round == 0 ? mpz_class(0) : abs(sampler.uneven_scalar());
    const mpz_class v = round % 2 == 0 ? sampler.scalar() : mpz_class(round / 2);
    Chain first(max_digits(10));
    Chain second(max_digits(10));
    const JointForm joint = joint_sparse_vartime(limbs_of(u), limbs_of(v), first, second);
    std::size_t columns = 0;
    for (std::size_t i = 0; i < joint.first.size(); ++i)
      columns += (joint.first[i] | joint.second[i]) != 0 ? 1U : 0U;

    CountingIntegers group;
    const auto sum = evaluate_joint_vartime(group, joint.first, bases[0], joint.second, bases[1]);
    CHECK(sum.value == u + v * bases[1]);
    CHECK(sum.cost == group.done);
    if (columns > 0) CHECK(sum.cost == ChainCost{joint.first.size() - 1, columns + 1});

    const std::array<std::span<const Digit>, 2> chains{wnaf_vartime(limbs_of(u), Width{5}, first),
                                                       naf_vartime(limbs_of(v), second)};
    group = {};
    const auto interleaved = evaluate_chains_vartime<CountingIntegers>(group, chains, bases);
    CHECK(interleaved.value == sum.value);
    CHECK(interleaved.cost == group.done);
    CHECK(interleaved.cost.doublings <= std::max(chains[0].size(), chains[1].size()));
  }
  CountingIntegers group;
  CHECK_THROWS_AS(evaluate_joint_vartime(group, Chain{2}, bases[0], Chain{1}, bases[1]),
                  std::invalid_argument);
  CHECK_THROWS_AS(evaluate_chains_vartime<CountingIntegers>(group, {}, bases),
                  std::invalid_argument);
}

TEST_CASE("every form evaluates on every curve, at the reported cost") {
  for (const Subject& curve : curves()) {
    std::vector<Chain> chains{{}, {0, 0}, {-1}, {2, -1}, {2, 1}, {1, 2, -1}, {-6, -3, 0, 0}};
    for (const mpz_class& k : Scalars{255, curve.n - 18, curve.n, curve.n + 30, two_to(600) - 1,
                                      Sampler(curve, 17).scalar()}) {
      for (const Chain& chain : recodings_of(k, {4, 7})) chains.push_back(chain);
    }
    for (const auto form : Forms(-0x2cccd)) chains.emplace_back(form.begin(), form.end());
    Items items;
    for (const Chain& chain : chains) items.push_back({.p = ordinary_point(curve), .form = chain});
    for (const Bytes& point : hard_points(curve))
      items.push_back({.p = point, .form = {3, 0, -8, 5, 1}});
    check(curve, {Op::evaluate_form}, items);

    const Items one{
        {.p = ordinary_point(curve), .form = recodings_of(curve.n / 3 + 12345, {5})[3]}};
    const auto call = curve.load({Op::evaluate_form}, one);
    call->run();
    CHECK(call->cost() == chain_cost_vartime(one[0].form));
  }
}

}  // namespace sternmul::test
