panel_fixture = files('ll-panel-test.c')

foreach name : ['parameter-panel', 'table-window', 'inspector', 'traffic-view', 'network-tables']
  widget_tests += {name: files('test-' + name + '.c', 'll-panel-test.c')}
endforeach
widget_tests += {'sheet': files('test-sheet.c')}
