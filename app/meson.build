cli = executable('lightload-cli',
  catalogues,
  'lightload-cli.c',
  'cli/ll-cli.c',
  'cli/ll-cli-convert.c',
  'cli/ll-cli-examples.c',
  'cli/ll-cli-info.c',
  'cli/ll-cli-input.c',
  'cli/ll-cli-models.c',
  'cli/ll-cli-output.c',
  'cli/ll-cli-progress.c',
  'cli/ll-cli-run.c',
  dependencies: figure_dep,
  install: true,
)

window = executable('lightload', 'lightload.c', compiled_schemas, catalogues, dependencies: ui_dep, install: true)
