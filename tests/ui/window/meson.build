foreach name : ['window', 'window-help', 'window-layout', 'window-random', 'window-text']
  widget_tests += {name: files('test-' + name + '.c', 'll-window-fixture.c')}
endforeach
widget_tests += {'popovers': files('test-popovers.c'), 'worker': files('test-worker.c')}

# Widget tests that run under in-german.
german_tests = {
  'german-layout': widget_tests['window-layout'],
  'german-window': files('test-window-german.c', 'll-window-fixture.c', '../panels/ll-panel-test.c'),
}
