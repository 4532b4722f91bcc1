#include <algorithm>
#include <fstream>
#include <sstream>
#include <sternmul/recoding/plot.hpp>

#include "oracles.hpp"
#include "support/catch.hpp"

using namespace sternmul;

namespace {

/// The x at which the outline of the columns rises to its highest level, from the plot's left edge.
std::vector<long> highest_columns(const std::string& svg) {
  std::istringstream path{svg.substr(svg.find("d='M", svg.find("<path fill=")) + 4)};
  long left = 0;
  long highest = 0;
  path >> left >> highest;
  std::vector<long> columns;
  char command = 0;
  for (long x = 0, y = 0; path >> command >> x >> command >> y;) {
    if (y < highest) columns.clear();
    highest = std::min(highest, y);
    if (y == highest) columns.push_back(x - left);
  }
  return columns;
}

std::string committed_figure(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream{STERNMUL_FIGURES "/" + name}.rdbuf();
  return text.str();
}

}  // namespace

TEST_CASE("A peak that is one integer wide survives binning") {
  // A thousand integers to each of the 840 columns. Only 2^100 has a NAF of weight 1.
  const mpz_class first = oracle::power(100) - 123456;
  CHECK(highest_columns(plot_svg({first, first + 839999}, Plotted::zeros)) == std::vector{123L});

  // Ten to a column, around the second peak of I_16.
  std::vector<long> expected;
  for (long n = 25000; n < 33400; ++n) {
    if (oracle::measures(n).forms == 34) expected.push_back((n - 25000) / 10);
  }
  REQUIRE(!expected.empty());
  expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
  CHECK(highest_columns(plot_svg({25000, 33399})) == expected);
}

TEST_CASE("The manual's figures are what the library draws") {
  for (const std::size_t k : {14U, 15U, 16U}) {
    CHECK((committed_figure("forms-" + std::to_string(k) + ".svg") == plot_svg(naf_interval(k))));
  }
  CHECK((committed_figure("zeros-16.svg") == plot_svg(naf_interval(16), Plotted::zeros)));
}

TEST_CASE("An end of a plot is not named after a boundary that is only near it") {
  const IntegerRange interval = naf_interval(70);
  const auto names_its_end = [&](int beyond) {
    const std::string svg = plot_svg({interval.first, interval.last + beyond}, Plotted::zeros);
    return svg.find("</tspan> - 1<") != std::string::npos;
  };
  CHECK(names_its_end(0));
  CHECK(!names_its_end(1));
}

TEST_CASE("A plot refuses an empty or an oversized range") {
  CHECK_THROWS_AS(plot_svg({1, 0}), std::invalid_argument);
  CHECK_THROWS_AS(plot_svg({0, oracle::power(max_plot_bits)}), std::length_error);
}
