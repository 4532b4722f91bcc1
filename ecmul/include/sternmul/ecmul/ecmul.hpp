// All of the curve arithmetic.
#pragma once

#include <sternmul/ecmul/batch.hpp>
#include <sternmul/ecmul/curves.hpp>
