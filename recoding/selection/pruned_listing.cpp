#include "pruned_listing.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <sternmul/recoding/integer.hpp>

#include "pruned_tree.hpp"
#include "search.hpp"

namespace sternmul::detail {
namespace {

class BranchSearch {
 public:
  explicit BranchSearch(const SelectionPlan& plan)
      : tree(plan.by_weight, plan.min_forms),
        plan_(plan),
        stepped_positions_(static_cast<long>(bit_length_of(plan.progression.step)) + 1 -
                           static_cast<long>(tree.whole.tails.shift)) {}

  /// Takes the next `count` small branches off the stack, or all that are left.
  std::vector<Branch> take_small(BranchStack& open, std::size_t count) const {
    std::vector<Branch> small;
    while (small.size() < count && !open.empty()) {
      Branch branch = std::move(open.back());
      open.pop_back();
      if (is_small(branch)) {
        small.push_back(std::move(branch));
      } else {
        tree.split(branch, open);
      }
    }
    return small;
  }

  /// The members of a branch, ascending. Under an opaque filter, which may be slow, its candidates.
  [[nodiscard]] std::vector<mpz_class> search(const Branch& root) const {
    std::vector<mpz_class> found;
    const auto offer = [&](const mpz_class& n) {
      if (plan_.is_opaque() || plan_.judge(n) == Judgement::member) found.push_back(n);
    };
    for (BranchStack open{root}; !open.empty();) {
      const Branch branch = std::move(open.back());
      open.pop_back();
      if (tree.digits_left(branch) == 0) {
        for_each_tail(branch, offer);
      } else if (branch.prefix.positions <= stepped_positions_) {
        for_each_term(branch, offer);
      } else {
        tree.split(branch, open);
      }
    }
    return found;
  }

  const PrunedTree tree;

 private:
  /// Whether it has at most 1,024 heads, or spans at most as many terms of the progression.
  [[nodiscard]] bool is_small(const Branch& branch) const {
    constexpr std::array<long, 5> widest{std::numeric_limits<long>::max(), 511, 23, 11, 9};
    const auto digits = static_cast<std::size_t>(std::min(tree.digits_left(branch), 4L));
    return branch.prefix.positions <= std::max(widest[digits], stepped_positions_ + 7);
  }

  template <class Offer>
  void for_each_tail(const Branch& leaf, const Offer& offer) const {
    for (std::size_t tail = 0; tail < tree.whole.tails.values.size(); ++tail) {
      const mpz_class n = tree.whole.tails.join(leaf.head, tail);
      if (plan_.range.contains(n)) offer(n);
    }
  }

  template <class Offer>
  void for_each_term(const Branch& branch, const Offer& offer) const {
    const IntegerRange span = tree.span(branch);
    const Progression terms{span, plan_.congruence};
    for (mpz_class n = terms.first; n <= span.last; n += terms.step) {
      if (!plan_.weight_matters || plan_.weights.contains(weight(n))) offer(n);
    }
  }

  const SelectionPlan& plan_;
  /// A branch with no more positions spans at most six terms of the progression. Trying them costs
  /// less than splitting it further, so a large modulus, which the bounds cannot see, saves work
  /// too.
  long stepped_positions_;
};

}  // namespace

void list_pruned(const SelectionPlan& plan, const Selection::Visitor& visit,
                 const SearchOptions& options) {
  const BranchSearch searcher{plan};
  const auto done = [&](const mpz_class& n) {
    return fraction_of(plan.by_weight.rank(n + 1), plan.by_weight.count());
  };
  const auto take = [&](const mpz_class& n, Judgement judgement) {
    return judgement != Judgement::member || visit(n);
  };
  TaskTeam team{options.threads};
  // Enough branches to keep the threads busy, and few enough to report often and hold little.
  const std::size_t most = std::max(1024 / (plan.limbs + 3), 4 * team.size());
  ReportTimer timer;
  BranchStack open = searcher.tree.roots();
  for (std::size_t wanted = 1;; wanted = std::min(2 * wanted, most)) {
    const std::vector<Branch> branches = searcher.take_small(open, wanted);
    if (branches.empty()) return;
    std::vector<std::vector<mpz_class>> found(branches.size());
    const auto search = [&](std::size_t i) { found[i] = searcher.search(branches[i]); };
    team.run(branches.size(), search).rethrow();

    std::size_t branch = 0;
    std::size_t taken = 0;
    const auto next = [&](mpz_class& n) {
      for (; branch < found.size() && taken == found[branch].size(); taken = 0) ++branch;
      if (branch < found.size()) n.swap(found[branch][taken++]);
      return branch < found.size();
    };
    if (plan.is_opaque()) {
      if (!judge_stream(plan, {next, take, done}, team, options.progress)) return;
    } else {
      for (mpz_class n; next(n);) {
        if (!visit(n)) return;
      }
    }
    if (options.progress && timer.is_due()) {
      options.progress(done(searcher.tree.span(branches.back()).last));
    }
  }
}

}  // namespace sternmul::detail
