core_sources += files(
  'll-bottlenecks.c',
  'll-failures.c',
  'll-link-answer.c',
  'll-link-parts.c',
  'll-link-question.c',
  'll-link-rows.c',
  'll-link-table.c',
  'll-link-trials.c',
  'll-link-words.c',
  'll-routed-study.c',
  'll-upgrade-search.c',
  'll-upgrades.c',
)
