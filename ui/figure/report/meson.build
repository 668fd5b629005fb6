figure_sources += files(
  'll-page-table.c',
  'll-pages.c',
  'll-report-answers.c',
  'll-report-curve.c',
  'll-report-design.c',
  'll-report-forecast.c',
  'll-report-methods.c',
  'll-report-results.c',
  'll-report-summary.c',
  'll-report-traffic.c',
  'll-report-upgrades.c',
  'll-report.c',
)
