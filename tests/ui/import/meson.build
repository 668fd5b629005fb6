widget_tests += {'import-dialog': files('test-import-dialog.c') + window_fixture}
