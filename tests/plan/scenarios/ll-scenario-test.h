/* Studies of one link between A and B, whose blocking is Erlang B at half the load. */
#pragma once

#include "core/plan/scenarios/ll-scenarios.h"
#include "tests/support/ll-test.h"

/* @setup is the inside of setups.otdm, such as "'sweeps': ['load=4,8']". The load is 4 Erlangs. */
LlStudy *ll_test_pair (guint wavelengths, const char *setup);

double ll_test_erlang_b (double load, guint n_servers);

/* In detail, with the study's own values. */
LlResults *ll_test_run_all (const LlStudy *study);

/* Solves @design, which it takes, and keeps it in @study. */
void ll_test_keep (LlStudy *study, const char *name, LlStudy *design);
