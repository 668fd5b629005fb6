foreach name : ['window', 'window-layout']
  widget_tests += {name: files('test-' + name + '.c', 'll-window-fixture.c')}
endforeach
