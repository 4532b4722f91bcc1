#include "linked_chain.hpp"

#include <algorithm>

#include "../chains/draft.hpp"

namespace sternmul::detail {
namespace {

/// From 0 to `most`, and as often near either end as anywhere between.
std::uint32_t random_share(std::uint32_t most, Dice& dice) {
  if (dice.one_in(2)) return static_cast<std::uint32_t>(dice.below(most + 1));
  const auto few = static_cast<std::uint32_t>(std::min<std::int64_t>(most, dice.exponential(3)));
  return dice.one_in(2) ? few : most - few;
}

}  // namespace

LinkedChain::LinkedChain(const AdditionChain& chain) {
  std::vector<Term> terms{{}};
  std::vector<mpz_class> values{1};
  for (auto [operation, first, second] : chain.steps()) {
    if (operation == ChainOperation::twice) {
      terms.push_back({terms[first].node, terms[first].shift + second});
      values.emplace_back(mpz_class{values[first] << second});
      continue;
    }
    const bool subtracts = operation == ChainOperation::subtract;
    values.push_back(subtracts ? mpz_class{values[first] - values[second]}
                               : mpz_class{values[first] + values[second]});
    if (abs(values[first]) < abs(values[second])) std::swap(first, second);
    const bool signs_differ = (values[first] < 0) != (values[second] < 0);
    links_.push_back({terms[first], terms[second], subtracts != signs_differ});
    terms.push_back({static_cast<std::uint32_t>(links_.size()), 0});
  }
  links_.push_back({.trunk = terms.back()});
}

LinkedChain::Term LinkedChain::free_term(std::size_t link, Dice& dice) const {
  // A recent sum multiplies the weight, where 1 only adds to it.
  const std::size_t node = dice.one_in(3) ? links_[link].trunk.node : dice.below(link + 1);
  Term term{static_cast<std::uint32_t>(node), 0};
  if (dice.one_in(2)) return term;
  for (std::size_t reader = node; reader <= link; ++reader) {
    const Term& trunk = links_[reader].trunk;
    if (trunk.node == node) term.shift = std::max(term.shift, trunk.shift);
  }
  term.shift = random_share(term.shift, dice);
  return term;
}

void LinkedChain::add_link(Dice& dice, bool subtraction) {
  const std::size_t index = dice.below(links_.size());
  const Term whole = links_[index].trunk;
  for (std::size_t later = index; later < links_.size(); ++later) {
    for (Term* term : {&links_[later].trunk, &links_[later].branch}) {
      if (term->node > index) ++term->node;
    }
  }
  const std::uint32_t before = random_share(whole.shift, dice);
  links_[index].trunk = {static_cast<std::uint32_t>(index + 1), whole.shift - before};
  links_.insert(links_.begin() + static_cast<std::ptrdiff_t>(index),
                {.trunk = {whole.node, before}, .subtracts = subtraction && dice.one_in(2)});
  links_[index].branch = free_term(index, dice);
}

void LinkedChain::drop_link(Dice& dice) {
  // The last additions give the low bits, which a narrow range leaves free.
  const std::size_t last = additions() - 1;
  const std::size_t index = random_share(static_cast<std::uint32_t>(last), dice);
  const Term trunk = links_[index].trunk;
  links_.erase(links_.begin() + static_cast<std::ptrdiff_t>(index));
  for (std::size_t later = index; later < links_.size(); ++later) {
    for (Term* term : {&links_[later].trunk, &links_[later].branch}) {
      if (term->node == index + 1) {
        *term = {trunk.node, trunk.shift + term->shift};
      } else if (term->node > index + 1) {
        --term->node;
      }
    }
  }
}

void LinkedChain::move_doublings(std::size_t from, std::size_t to, Dice& dice) {
  const std::uint32_t moved = random_share(links_[from].trunk.shift, dice);
  links_[from].trunk.shift -= moved;
  links_[to].trunk.shift += moved;
}

void LinkedChain::mutate(Dice& dice, bool subtraction) {
  const std::size_t kind = dice.below(8);
  if (kind == 0 || additions() == 0) {
    std::uint32_t& shift = links_[dice.below(links_.size())].trunk.shift;
    shift = shift == 0 || dice.one_in(2) ? shift + 1 : shift - 1;
    return;
  }
  const std::size_t link = dice.below(additions());
  if (kind == 1) {
    drop_link(dice);
    add_link(dice, subtraction);
  } else if (kind == 2 && subtraction) {
    links_[link].subtracts = !links_[link].subtracts;
  } else if (kind <= 4) {
    links_[link].branch = free_term(link, dice);
    links_[link].subtracts = subtraction && dice.one_in(2);
  } else {
    const std::size_t other = kind == 5 ? dice.below(links_.size()) : link + 1;
    dice.one_in(2) ? move_doublings(link, other, dice) : move_doublings(other, link, dice);
  }
}

const mpz_class& LinkedChain::value(Scratch& scratch) const {
  std::vector<mpz_class>& nodes = scratch.nodes;
  nodes.resize(links_.size() + 1);
  nodes[0] = 1;
  for (std::size_t i = 0; i < additions(); ++i) {
    const auto& [trunk, branch, subtracts] = links_[i];
    mpz_class& sum = nodes[i + 1];
    sum = nodes[trunk.node] << trunk.shift;
    scratch.branch = nodes[branch.node] << branch.shift;
    subtracts ? sum -= scratch.branch : sum += scratch.branch;
    if (sum == 0) return sum;
    if (sum < 0) sum = -sum;
  }
  return nodes.back() = nodes[links_.back().trunk.node] << links_.back().trunk.shift;
}

// A node's doublings are shared among its readers, and each reader ends a run.
std::uint64_t LinkedChain::cost(const CostModel& model, Scratch& scratch) const {
  std::vector<std::uint64_t>& taps = scratch.taps;
  taps.clear();
  for (const Link& link : links_) {
    for (const Term& term : {link.trunk, link.branch}) {
      if (term.shift > 0) taps.push_back(std::uint64_t{term.node} << 32 | term.shift);
    }
  }
  std::sort(taps.begin(), taps.end());
  std::uint64_t total = additions() * model.steps.addition;
  std::uint64_t previous = 0;
  for (const std::uint64_t tap : taps) {
    const bool same_node = tap >> 32 == previous >> 32;
    total += model.run_cost(static_cast<std::uint32_t>(same_node ? tap - previous : tap));
    previous = tap;
  }
  return total;
}

std::size_t LinkedChain::temporaries() const {
  std::vector<Term> waiting;
  std::size_t most = 0;
  for (std::size_t i = additions(); i-- > 0;) {
    const Term& branch = links_[i].branch;
    if (branch != Term{} && std::find(waiting.begin(), waiting.end(), branch) == waiting.end()) {
      waiting.push_back(branch);
    }
    most = std::max(most, waiting.size());
    std::erase_if(waiting, [&](const Term& term) { return term.node == i; });
  }
  return 1 + most;
}

bool LinkedChain::subtracts() const {
  return std::any_of(links_.begin(), links_.end(), [](const Link& link) { return link.subtracts; });
}

AdditionChain LinkedChain::to_chain() const {
  ChainDraft draft;
  std::vector<ChainDraft::Node> nodes{ChainDraft::one};
  const auto make = [&](const Term& term) { return draft.twice(nodes[term.node], term.shift); };
  for (std::size_t i = 0; i < additions(); ++i) {
    ChainDraft::Node greater = make(links_[i].trunk);
    ChainDraft::Node lesser = make(links_[i].branch);
    if (draft.value(greater) < draft.value(lesser)) std::swap(greater, lesser);
    nodes.push_back(links_[i].subtracts ? draft.subtract(greater, lesser)
                                        : draft.add(greater, lesser));
  }
  return draft.finish(make(links_.back().trunk));
}

}  // namespace sternmul::detail
