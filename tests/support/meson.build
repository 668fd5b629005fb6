with_display = find_program('with-display')
in_german = find_program('in-german')
locale_folder = meson.current_build_dir() / 'locale'

test_env = {
  'G_TEST_SRCDIR': meson.project_source_root() / 'tests',
  'G_DEBUG': 'fatal-warnings',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
}

support_dep = declare_dependency(
  link_with: static_library('support', 'll-test.c', dependencies: core_dep),
  dependencies: core_dep,
)
widget_support_dep = declare_dependency(
  link_with: static_library('widget-support', 'll-widget-test.c', dependencies: [support_dep, ui_dep]),
  dependencies: [support_dep, ui_dep],
)
