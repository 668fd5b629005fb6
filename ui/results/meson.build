ui_sources += gnome.compile_resources('results-resources', 'results.gresource.xml', c_name: 'll_results_style')

ui_sources += files(
  'll-answer-bar.c',
  'll-chart-area.c',
  'll-chart-controls.c',
  'll-chart-gestures.c',
  'll-chart-pane.c',
  'll-chart-toggles.c',
  'll-item-picker.c',
  'll-metric-choice.c',
  'll-notice-strip.c',
  'll-result-cells.c',
  'll-result-comparison.c',
  'll-result-rows.c',
  'll-result-sheet.c',
  'll-results-words.c',
  'll-word-filter.c',
)
