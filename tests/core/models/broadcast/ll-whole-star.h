/* A reference for the tests: one small star, solved by following every outcome of every slot. It shares no
 * code with the model. */
#pragma once

/* The same star as the model's section. */
#define LL_WHOLE_STAR_SECTION                                                                                \
  "'nodes': 2, 'channels': 1, 'routing': [[3, 1], [2, 3]], 'tx_buffer': [[3], [2]], 'rx_buffer': [2, 1], "   \
  "'sources': [{'node': 1, 'channel': 1, 'q01': 0.1, 'q10': 0.2, 'alpha0': 0.2, 'alpha1': 0.9}, "            \
  "{'node': 2, 'channel': 1, 'q01': 0.3, 'q10': 0.15, 'alpha0': 0.5, 'alpha1': 0.1}], "                      \
  "'schedule': {'frame': 4, 'blocks': [{'node': 1, 'channel': 1, 'start': 7, 'length': 4}, "                 \
  "{'node': 2, 'channel': 1, 'start': 3, 'length': 1}, {'node': 2, 'channel': 1, 'start': 6, 'length': 1}]}"

/* The queues are tx:1:1, tx:2:1, rx:1 and rx:2. All is per arrival slot. */
typedef struct
{
  double offered[4], lost[4];
  double occupancy[4][4];
} LlWholeStar;

LlWholeStar ll_whole_star_solve (void);
