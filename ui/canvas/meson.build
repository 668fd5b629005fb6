ui_sources += gnome.compile_resources('canvas-resources', 'canvas.gresource.xml', c_name: 'll_canvas_style')

ui_sources += files(
  'll-canvas-actions.c',
  'll-canvas-arrange.c',
  'll-canvas-clipboard.c',
  'll-canvas-edit.c',
  'll-canvas-keys.c',
  'll-canvas-menu.c',
  'll-canvas-paint.c',
  'll-canvas-prompt.c',
  'll-canvas-select.c',
  'll-canvas-view.c',
  'll-canvas.c',
  'll-generator-dialog.c',
  'll-network-view.c',
  'll-node-search.c',
  'll-tool-link.c',
  'll-tool-node.c',
  'll-tool-pan.c',
  'll-tool-path.c',
  'll-tool-select.c',
  'll-tool.c',
)
