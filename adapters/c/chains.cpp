#include "chains.hpp"

#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/chain_source.hpp>

#include "integers.hpp"

namespace sternmul::c {
namespace {

static_assert(STERNMUL_DEFAULT_EFFORT == ChainSearch::default_effort);
static_assert(STERNMUL_STEP_ADD == static_cast<int>(ChainOperation::add) &&
              STERNMUL_STEP_SUBTRACT == static_cast<int>(ChainOperation::subtract));
static_assert(STERNMUL_SOURCE_RUST == static_cast<int>(SourceLanguage::rust) &&
              STERNMUL_SOURCE_GO == static_cast<int>(SourceLanguage::go) &&
              STERNMUL_SOURCE_PYTHON == static_cast<int>(SourceLanguage::python));

ChainStep read_step(const sternmul_chain_step& step) {
  if (step.operation < STERNMUL_STEP_DOUBLE || step.operation > STERNMUL_STEP_SUBTRACT) {
    throw std::invalid_argument("there is no operation " + std::to_string(step.operation));
  }
  return {static_cast<ChainOperation>(step.operation), step.first, step.second};
}

AdditionChain read_steps(const sternmul_chain_step* steps, std::size_t count) {
  std::vector<ChainStep> read;
  for (const sternmul_chain_step& step : required(steps, count, "steps")) {
    read.push_back(read_step(step));
  }
  return AdditionChain(std::move(read));
}

}  // namespace

CostModel read_chain_costs(const sternmul_chain_costs* costs) {
  if (costs == nullptr) return {};
  CostModel model{{costs->doubling, costs->addition}};
  if (costs->compressed != 0)
    model.compressed_runs = {costs->compressed_fixed, costs->compressed_each};
  return model;
}

extern "C" {

sternmul_status sternmul_chain_find(const sternmul_integer* n, int subtraction,
                                    uint32_t doubling_cost, uint32_t addition_cost, uint32_t effort,
                                    uint64_t seed, unsigned threads,
                                    sternmul_progress_callback report, void* context,
                                    sternmul_chain** chain) {
  return guarded([&] {
    sternmul_chain*& handle = required(chain, "chain");
    const ChainSearch search{.subtraction = subtraction != 0,
                             .costs = {doubling_cost, addition_cost},
                             .effort = effort,
                             .seed = seed,
                             .threads = checked_threads(threads),
                             .progress = progress_report(report, context)};
    handle = new sternmul_chain{find_chain(read_integer(n, "n"), search)};
  });
}

sternmul_status sternmul_chain_search(const sternmul_integer* integers, size_t count,
                                      int subtraction, const sternmul_chain_costs* costs,
                                      size_t max_temporaries, uint32_t effort, uint64_t seed,
                                      unsigned threads, sternmul_progress_callback report,
                                      void* context, sternmul_chain** chain) {
  return guarded([&] {
    sternmul_chain*& handle = required(chain, "chain");
    require_at_most(count, ChainSearch::max_joint_integers, "the number of integers");
    std::vector<mpz_class> read;
    for (const sternmul_integer& n : required(integers, count, "integers")) {
      read.push_back(read_integer(&n, "an integer"));
    }
    const CostModel model = read_chain_costs(costs);
    ChainSearch search{.subtraction = subtraction != 0,
                       .costs = model.steps,
                       .effort = effort,
                       .seed = seed,
                       .threads = checked_threads(threads),
                       .progress = progress_report(report, context),
                       .compressed_runs = model.compressed_runs};
    if (max_temporaries != STERNMUL_NO_CAP) search.max_temporaries = max_temporaries;
    handle = new sternmul_chain{find_joint_chain(read, search)};
  });
}

sternmul_status sternmul_chain_new(const sternmul_chain_step* steps, size_t count,
                                   sternmul_chain** chain) {
  return guarded([&] {
    sternmul_chain*& handle = required(chain, "chain");
    handle = new sternmul_chain{read_steps(steps, count)};
  });
}

sternmul_status sternmul_chain_new_together(const sternmul_chain_step* steps, size_t count,
                                            const uint32_t* results, size_t result_count,
                                            sternmul_chain** chain) {
  return guarded([&] {
    sternmul_chain*& handle = required(chain, "chain");
    const std::span<const std::uint32_t> indices = required(results, result_count, "results");
    handle =
        new sternmul_chain{JointChain(read_steps(steps, count), {indices.begin(), indices.end()})};
  });
}

void sternmul_chain_free(sternmul_chain* chain) { delete chain; }

sternmul_status sternmul_chain_steps(const sternmul_chain* chain, sternmul_chain_step* steps,
                                     size_t* size) {
  return guarded([&] {
    std::vector<sternmul_chain_step> written;
    for (const auto& [operation, first, second] : joint_chain_of(chain).chain().steps()) {
      written.push_back({static_cast<int>(operation), first, second});
    }
    copy_output(written, steps, size);
  });
}

sternmul_status sternmul_chain_counts(const sternmul_chain* chain, size_t* doublings,
                                      size_t* additions, size_t* temporaries) {
  return guarded([&] {
    const JointChain& counted = joint_chain_of(chain);
    if (doublings != nullptr) *doublings = counted.chain().doublings();
    if (additions != nullptr) *additions = counted.chain().additions();
    if (temporaries != nullptr) *temporaries = counted.temporaries();
  });
}

sternmul_status sternmul_chain_results(const sternmul_chain* chain, uint32_t* results,
                                       size_t* size) {
  return guarded([&] { copy_output(joint_chain_of(chain).results(), results, size); });
}

sternmul_status sternmul_chain_cost(const sternmul_chain* chain, const sternmul_chain_costs* costs,
                                    uint64_t* cost) {
  return guarded([&] {
    required(cost, "cost") = cost_of(joint_chain_of(chain).chain(), read_chain_costs(costs));
  });
}

sternmul_status sternmul_chain_value(const sternmul_chain* chain, uint8_t* magnitude, size_t* size,
                                     int* negative) {
  return guarded([&] {
    int& is_negative = required(negative, "negative");
    const mpz_class n = evaluate(chain_of(chain));
    write_magnitude(n, magnitude, size);
    is_negative = n < 0 ? 1 : 0;
  });
}

sternmul_status sternmul_chain_source(const sternmul_chain* chain, int language, const char* name,
                                      char* text, size_t* size) {
  return guarded([&] {
    required(name, "name");
    copy_output(chain_source(chain_of(chain), static_cast<SourceLanguage>(language), name) + '\0',
                text, size);
  });
}

}  // extern "C"
}  // namespace sternmul::c
