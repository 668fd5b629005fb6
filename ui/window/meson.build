ui_sources += files(
  'll-about.c',
  'll-application.c',
  'll-gallery.c',
  'll-page-dialog.c',
  'll-recent.c',
  'll-recovery.c',
  'll-settings.c',
  'll-shortcuts.c',
  'll-solver.c',
  'll-window-export.c',
  'll-window-open.c',
  'll-window-recovery.c',
  'll-window-run.c',
  'll-window-save.c',
  'll-window-write.c',
  'll-window.c',
)
ui_sources += gnome.compile_resources('window-resources', 'window.gresource.xml', c_name: 'll_window_resources')
