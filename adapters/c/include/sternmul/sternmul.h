/* sternmul's C interface, in C99. This is the one header to include. */
#pragma once

#include <sternmul/c/basics.h>
#include <sternmul/c/chain.h>
#include <sternmul/c/chain_text.h>
#include <sternmul/c/cheapest.h>
#include <sternmul/c/multiply.h>
#include <sternmul/c/pairing_groups.h>
#include <sternmul/c/points.h>
#include <sternmul/c/prepared_bases.h>
#include <sternmul/c/protocols.h>
#include <sternmul/c/recode.h>
#include <sternmul/c/select.h>
#include <sternmul/c/text.h>
#include <sternmul/c/x25519.h>
