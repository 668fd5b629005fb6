core_tests += {
  'import-graphs': files('test-graphs.c') + import_support,
  'import-maps': files('test-maps.c') + import_support,
}

test('export-networks', find_program('/usr/bin/python3', 'python3'), args: files('test_export.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
