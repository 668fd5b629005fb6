project('lightload', 'c',
  version: '0.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release'],
)

app_id = 'io.github.lightload.Lightload'

fs = import('fs')
gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

add_project_arguments(
  '-DGETTEXT_PACKAGE="lightload"',
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Lightload"',
  # The oldest stack that we serve is Debian 12's.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wno-unused-parameter', # callbacks take what the toolkit passes
    '-Wno-missing-field-initializers', # descriptors leave the rest zero
    '-Wformat=2', '-Wmissing-prototypes', '-Wpointer-arith', '-Wshadow', '-Wstrict-prototypes',
    '-Wundef', '-Wvla', '-Wwrite-strings', '-Wfloat-conversion', '-Wimplicit-fallthrough',
  ),
  language: 'c',
)

config = configuration_data()
config.set_quoted('LL_APP_ID', app_id)
config.set_quoted('LL_VERSION', meson.project_version())
config.set_quoted('LL_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

root_include = include_directories('.')

# Reading the libraries' headers takes longer than compiling most files.
core_pch = meson.project_source_root() / 'pch/core-pch.h'
figure_pch = meson.project_source_root() / 'pch/figure-pch.h'
ui_pch = meson.project_source_root() / 'pch/ui-pch.h'

# For code that only calls the toolkit or the solvers.
lightly_optimised = get_option('optimization') in ['2', '3'] ? ['optimization=1'] : []

# Each name is a folder in core/models, data/examples and tests/core/models. The first is the default.
models = ['otdm', 'flexgrid', 'dir', 'grooming', 'obs', 'broadcast']

subdir('data')
subdir('core')
subdir('ui')
subdir('po')
subdir('app')
if get_option('tests')
  subdir('tests')
endif
