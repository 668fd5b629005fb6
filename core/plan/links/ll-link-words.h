/* The failures and the bottlenecks for people: a summary, and scores for the map. Names come from @network.
 * @mark is the decimal mark, such as ".". None of these checks that the answer is current. */
#pragma once

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/ll-link-scores.h"

/* A sentence or three each. The first two say if the method left out part of the design, so the third, which
 * is NULL without a target, goes with the second. */
char *ll_failures_summarize (const LlFailures *failures, const LlNetwork *network, const char *mark);
char *ll_bottlenecks_summarize (const LlBottlenecks *bottlenecks, const LlNetwork *network, const char *mark);
char *ll_proposal_summarize (const LlProposal *proposal, const LlNetwork *network, const char *mark);

/* A notice for each of the first links that could not be solved, with the reason. */
LlNotices *ll_failures_list_errors (const LlFailures *failures, const LlNetwork *network);
LlNotices *ll_bottlenecks_list_errors (const LlBottlenecks *bottlenecks, const LlNetwork *network);

/* Flags mark the cuts that leave traffic with no path, and the links of the proposal. */
LlLinkScores *ll_failures_score (const LlFailures *failures, const LlNetwork *network, const char *mark);
LlLinkScores *ll_bottlenecks_score (const LlBottlenecks *bottlenecks, const LlNetwork *network,
                                    const char *mark);

/* "0.0142", "0.0139 (0.0133 to 0.0145)", or "< 3.7e-06" where a simulation saw no loss. */
char *ll_interval_describe (LlInterval interval, const char *mark);

/* The Erlangs, or a few words where there is no number. */
char *ll_saving_describe (const LlSaving *saving, const char *mark);
