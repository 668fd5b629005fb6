widget_tests += {'window': files('test-window.c', 'll-window-fixture.c')}
