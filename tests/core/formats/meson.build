core_tests += {}
if fs.exists('import/meson.build')
  subdir('import')
endif
