foreach part : ['pointer', 'keys', 'models']
  widget_tests += {'canvas-' + part: files('test-canvas-@0@.c'.format(part), 'll-canvas-fixture.c')}
endforeach
