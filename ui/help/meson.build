# The users' pages in docs/, in the order of the contents list.
help_pages = [
  'tutorial.md',
  'window.md',
  'editor.md',
  'traffic.md',
  'importing.md',
  'charts.md',
  'dimensioning.md',
  'bottlenecks.md',
  'failures.md',
  'scenarios.md',
  'report.md',
  'which-model.md',
  'glossary.md',
  'models/otdm.md',
  'policies.md',
  'models/dir.md',
  'models/grooming.md',
  'models/obs.md',
  'models/broadcast.md',
  'accuracy.md',
  'simulation.md',
  'command-line.md',
  'cluster.md',
  'study-file.md',
  'speed.md',
  'limits.md',
  'installing.md',
]

help_pictures = [
  'accuracy/survey.png',
]

ui_sources += files('ll-help-page.c', 'll-help-view.c', 'll-help-window.c', 'll-markdown.c')
ui_sources += configure_file(output: 'help-pages.h', configuration: {'LL_HELP_PAGES': '"' + '", "'.join(help_pages) + '"'})
ui_sources += gnome.compile_resources('help-resources',
  configure_file(input: 'help.gresource.xml.in', output: 'help.gresource.xml',
                 configuration: {'FILES': '<file>' + '</file><file>'.join(help_pages + help_pictures) + '</file>'}),
  source_dir: '../../docs',
  c_name: 'll_help_resources',
)
