# The users' pages in docs/, in the order of the contents list.
guide_pages = [
  'tutorial.md',
  'tutorial-growth.md',
  'window.md',
  'editor.md',
  'importing.md',
  'traffic.md',
  'charts.md',
  'forecast.md',
  'dimensioning.md',
  'bottlenecks.md',
  'failures.md',
  'circuits.md',
  'scenarios.md',
  'report.md',
  'which-model.md',
  'glossary.md',
]
reference_pages = [
  'command-line.md',
  'planning-commands.md',
  'chart-options.md',
  'cluster.md',
  'import-rules.md',
  'traffic-files.md',
  'formats.md',
  'study-file.md',
  'limits.md',
  'installing.md',
]
methods_pages = [
  'simulation.md',
  'models/otdm.md',
  'policies.md',
  'models/dir.md',
  'models/flexgrid.md',
  'models/grooming.md',
  'models/obs.md',
  'models/broadcast.md',
  'planning-methods.md',
  'placing.md',
  'accuracy.md',
  'speed.md',
]
help_pages = guide_pages + reference_pages + methods_pages

help_pictures = [
  'accuracy/survey.png',
  'pictures/bottlenecks.png',
  'pictures/circuits.png',
  'pictures/compare.png',
  'pictures/dimension.png',
  'pictures/editor.png',
  'pictures/export.png',
  'pictures/failures.png',
  'pictures/forecast.png',
  'pictures/import.png',
  'pictures/traffic.png',
  'pictures/window.png',
]

ui_sources += files('ll-help-page.c', 'll-help-view.c', 'll-help-window.c', 'll-markdown.c')
ui_sources += configure_file(output: 'help-pages.h', configuration: {
  'LL_HELP_PAGES': '"' + '", "'.join(help_pages) + '"',
  'LL_FIRST_REFERENCE_PAGE': guide_pages.length(),
  'LL_FIRST_METHODS_PAGE': guide_pages.length() + reference_pages.length(),
})
ui_sources += gnome.compile_resources('help-resources',
  configure_file(input: 'help.gresource.xml.in', output: 'help.gresource.xml',
                 configuration: {'FILES': '<file>' + '</file><file>'.join(help_pages + help_pictures) + '</file>'}),
  source_dir: '../../docs',
  c_name: 'll_help_resources',
)
