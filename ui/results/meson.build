ui_sources += gnome.compile_resources('results-resources', 'results.gresource.xml', c_name: 'll_results_style')

ui_sources += files(
  'll-answer-bar.c',
  'll-chart-area.c',
  'll-chart-controls.c',
  'll-chart-gestures.c',
  'll-chart-pane.c',
  'll-item-picker.c',
  'll-metric-choice.c',
  'll-notice-strip.c',
  'll-result-cells.c',
  'll-result-comparison.c',
  'll-result-rows.c',
  'll-result-table.c',
  'll-results-view.c',
  'll-results-words.c',
  'll-row-positions.c',
  'll-word-filter.c',
)
