#include <sternmul/recoding/selection.hpp>
#include <sternmul/recoding/spelling.hpp>

#include "chains.hpp"
#include "integers.hpp"

struct sternmul_selection {
  explicit sternmul_selection(sternmul::Criteria first)
      : criteria(std::move(first)), whole(criteria), shard(whole) {}

  sternmul::Criteria criteria;
  std::uint64_t index = 0;
  std::uint64_t parts = 1;
  sternmul::SearchOptions options;

  // These follow from the criteria. Building them at each change refuses a bad one at once.
  sternmul::Selection whole;
  sternmul::Selection shard;
};

namespace sternmul::c {
namespace {

template <class Range>
sternmul_status new_selection(sternmul_selection** selection, const Range& range) {
  return guarded([&] {
    sternmul_selection*& handle = required(selection, "selection");
    handle = new sternmul_selection({.range = range()});
  });
}

template <class Handle, class Body>
sternmul_status with_selection(Handle* selection, const Body& body) {
  return guarded([&] { body(required(selection, "selection")); });
}

/// Applies a change to the criteria, or leaves the selection as it was.
template <class Change>
sternmul_status change_criteria(sternmul_selection* selection, const Change& change) {
  return with_selection(selection, [&](sternmul_selection& self) {
    Criteria criteria = self.criteria;
    change(criteria);
    const Selection whole(criteria);
    self.shard = self.parts == 1 ? whole : whole.shard(self.index, self.parts);
    self.whole = whole;
    self.criteria = std::move(criteria);
  });
}

PairingFamily read_family(int family) {
  switch (family) {
    case STERNMUL_FAMILY_BN:
      return PairingFamily::bn;
    case STERNMUL_FAMILY_BLS12:
      return PairingFamily::bls12;
    case STERNMUL_FAMILY_BLS24:
      return PairingFamily::bls24;
    case STERNMUL_FAMILY_BLS48:
      return PairingFamily::bls48;
    case STERNMUL_FAMILY_KSS16:
      return PairingFamily::kss16;
    case STERNMUL_FAMILY_KSS18:
      return PairingFamily::kss18;
    default:
      throw std::invalid_argument("there is no family " + std::to_string(family));
  }
}

Selection::Visitor member_visitor(sternmul_integer_visitor visit, void* context) {
  required(visit, "visit");
  return [=](const mpz_class& n) { return call_with_integer(visit, context, n) == 0; };
}

static_assert(STERNMUL_COVERED_EVERY_MEMBER == static_cast<int>(Coverage::every_member) &&
              STERNMUL_COVERED_BRIEFLY == static_cast<int>(Coverage::every_member_briefly) &&
              STERNMUL_COVERED_PART == static_cast<int>(Coverage::part));

/// Hands a member's chain to the caller's visitor, together with its integer.
struct ChainedVisit {
  static int with_integer(void* self, const sternmul_integer* n) {
    const auto& [visit, context, chain] = *static_cast<const ChainedVisit*>(self);
    return visit(context, n, &chain);
  }

  sternmul_chained_visitor visit;
  void* context;
  sternmul_chain chain;
};

}  // namespace

extern "C" {

sternmul_status sternmul_selection_new(const sternmul_integer* first, const sternmul_integer* last,
                                       sternmul_selection** selection) {
  return new_selection(selection, [&] {
    IntegerRange range{read_integer(first, "first"), read_integer(last, "last")};
    for (const mpz_class& end : {range.first, range.last}) {
      require_at_most(mpz_sizeinbase(end.get_mpz_t(), 2), max_selection_bits,
                      "the bit length of an end of the range");
    }
    return range;
  });
}

sternmul_status sternmul_selection_new_bits(size_t bits, sternmul_selection** selection) {
  return new_selection(selection, [&] {
    require_at_most(bits, max_selection_bits, "the bit length");
    return bit_interval(bits);
  });
}

sternmul_status sternmul_selection_new_naf_length(size_t length, sternmul_selection** selection) {
  return new_selection(selection, [&] {
    require_at_most(length, max_selection_bits, "the NAF length");
    return naf_interval(length);
  });
}

sternmul_status sternmul_selection_new_seeds(int family, size_t least_field_bits,
                                             size_t most_field_bits, size_t least_order_bits,
                                             size_t most_order_bits,
                                             sternmul_selection** selection) {
  return guarded([&] {
    sternmul_selection*& handle = required(selection, "selection");
    Criteria criteria{.families = {read_family(family)},
                      .field_bits = {least_field_bits, most_field_bits},
                      .order_bits = {least_order_bits, most_order_bits}};
    criteria.range = seed_range(criteria.families[0], criteria.field_bits, criteria.order_bits);
    handle = new sternmul_selection(std::move(criteria));
  });
}

void sternmul_selection_free(sternmul_selection* selection) { delete selection; }

sternmul_status sternmul_selection_set_weights(sternmul_selection* selection, size_t least,
                                               size_t most) {
  return change_criteria(selection, [&](Criteria& criteria) { criteria.weights = {least, most}; });
}

sternmul_status sternmul_selection_set_field_bits(sternmul_selection* selection, size_t least,
                                                  size_t most) {
  return change_criteria(selection, [&](Criteria& criteria) {
    criteria.field_bits = {least, most};
  });
}

sternmul_status sternmul_selection_set_order_bits(sternmul_selection* selection, size_t least,
                                                  size_t most) {
  return change_criteria(selection, [&](Criteria& criteria) {
    criteria.order_bits = {least, most};
  });
}

sternmul_status sternmul_selection_set_loop_weights(sternmul_selection* selection, size_t least,
                                                    size_t most) {
  return change_criteria(selection, [&](Criteria& criteria) {
    criteria.loop_weights = {least, most};
  });
}

sternmul_status sternmul_selection_set_min_forms(sternmul_selection* selection,
                                                 const sternmul_integer* least) {
  return change_criteria(
      selection, [&](Criteria& criteria) { criteria.min_forms = read_integer(least, "least"); });
}

sternmul_status sternmul_selection_set_filter(sternmul_selection* selection,
                                              sternmul_integer_filter accept, void* context) {
  return change_criteria(selection, [&](Criteria& criteria) {
    criteria.accept = nullptr;
    if (accept == nullptr) return;
    criteria.accept = [=](const mpz_class& n) {
      return call_with_integer(accept, context, n) != 0;
    };
  });
}

sternmul_status sternmul_selection_set_shard(sternmul_selection* selection, uint64_t index,
                                             uint64_t parts) {
  return with_selection(selection, [&](sternmul_selection& self) {
    self.shard = self.whole.shard(index, parts);
    self.index = index;
    self.parts = parts;
  });
}

sternmul_status sternmul_selection_set_threads(sternmul_selection* selection, unsigned threads) {
  return with_selection(selection, [&](sternmul_selection& self) {
    self.options.threads = checked_threads(threads);
  });
}

sternmul_status sternmul_selection_set_patience(sternmul_selection* selection, uint32_t patience) {
  return with_selection(selection, [&](sternmul_selection& self) {
    if (patience == 0) throw std::invalid_argument("patience must be at least 1");
    self.options.patience = patience;
  });
}

sternmul_status sternmul_selection_set_progress(sternmul_selection* selection,
                                                sternmul_progress_callback report, void* context) {
  return with_selection(selection, [&](sternmul_selection& self) {
    self.options.progress = progress_report(report, context);
  });
}

sternmul_status sternmul_selection_require_congruence(sternmul_selection* selection,
                                                      const sternmul_integer* residue,
                                                      const sternmul_integer* modulus) {
  return change_criteria(selection, [&](Criteria& criteria) {
    criteria.congruences.push_back(
        {read_integer(residue, "residue"), read_integer(modulus, "modulus")});
  });
}

sternmul_status sternmul_selection_require_prime(sternmul_selection* selection) {
  return change_criteria(selection, [](Criteria& criteria) { criteria.prime = true; });
}

sternmul_status sternmul_selection_require_prime_at(sternmul_selection* selection,
                                                    const sternmul_integer* coefficients,
                                                    size_t count,
                                                    const sternmul_integer* denominator) {
  return change_criteria(selection, [&](Criteria& criteria) {
    const mpz_class divisor = denominator == nullptr ? 1 : read_integer(denominator, "denominator");
    if (divisor == 0) throw std::invalid_argument("the denominator is zero");
    RationalPolynomial& polynomial = criteria.prime_at.emplace_back();
    for (const sternmul_integer& coefficient : required(coefficients, count, "coefficients")) {
      polynomial.emplace_back(read_integer(&coefficient, "a coefficient"), divisor).canonicalize();
    }
  });
}

sternmul_status sternmul_selection_require_prime_at_text(sternmul_selection* selection,
                                                         const char* polynomial) {
  return change_criteria(selection, [&](Criteria& criteria) {
    criteria.prime_at.push_back(polynomial_from_text(&required(polynomial, "polynomial")));
  });
}

sternmul_status sternmul_selection_require_family(sternmul_selection* selection, int family) {
  return change_criteria(
      selection, [&](Criteria& criteria) { criteria.families.push_back(read_family(family)); });
}

sternmul_status sternmul_selection_count(const sternmul_selection* selection, uint8_t* count,
                                         size_t* size) {
  return with_selection(selection, [&](const sternmul_selection& self) {
    required(size, "size");
    write_magnitude(self.shard.count(self.options), count, size);
  });
}

sternmul_status sternmul_selection_for_each(const sternmul_selection* selection,
                                            sternmul_integer_visitor visit, void* context) {
  return with_selection(selection, [&](const sternmul_selection& self) {
    self.shard.for_each(member_visitor(visit, context), self.options);
  });
}

sternmul_status sternmul_selection_for_each_descending(const sternmul_selection* selection,
                                                       sternmul_integer_visitor visit,
                                                       void* context) {
  return with_selection(selection, [&](const sternmul_selection& self) {
    self.shard.for_each_descending(member_visitor(visit, context), self.options);
  });
}

sternmul_status sternmul_selection_sample(const sternmul_selection* selection, size_t count,
                                          const uint64_t* seed, sternmul_integer_visitor visit,
                                          void* context) {
  return with_selection(selection, [&](const sternmul_selection& self) {
    RandomSource random = random_source(seed);
    self.shard.for_each_sampled(count, random, member_visitor(visit, context), self.options);
  });
}

sternmul_status sternmul_selection_top(const sternmul_selection* selection, size_t count,
                                       sternmul_integer_visitor visit, void* context) {
  return with_selection(selection, [&](const sternmul_selection& self) {
    const Selection::Visitor wants_more = member_visitor(visit, context);
    for (const mpz_class& n : self.shard.top(count, self.options)) {
      if (!wants_more(n)) break;
    }
  });
}

sternmul_status sternmul_selection_cheapest(const sternmul_selection* selection, size_t count,
                                            int subtraction, const sternmul_chain_costs* costs,
                                            size_t max_temporaries, uint32_t effort, uint64_t seed,
                                            sternmul_chained_visitor visit, void* context,
                                            int* coverage) {
  return with_selection(selection, [&](const sternmul_selection& self) {
    required(visit, "visit");
    const CostModel model = read_chain_costs(costs);
    ChainSearch search{.subtraction = subtraction != 0,
                       .costs = model.steps,
                       .effort = effort,
                       .seed = seed,
                       .threads = self.options.threads,
                       .progress = self.options.progress,
                       .compressed_runs = model.compressed_runs};
    if (max_temporaries != STERNMUL_NO_CAP) search.max_temporaries = max_temporaries;
    const CheapestMembers found = self.shard.cheapest(count, search, self.options.patience);
    if (coverage != nullptr) *coverage = static_cast<int>(found.coverage);
    for (const ChainedMember& member : found.members) {
      ChainedVisit call{visit, context, sternmul_chain{member.chain}};
      if (call_with_integer(ChainedVisit::with_integer, &call, member.n) != 0) break;
    }
  });
}

}  // extern "C"
}  // namespace sternmul::c
