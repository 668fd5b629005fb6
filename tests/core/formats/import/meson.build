import_support = files('ll-import-test.c')
zip_support = files('tables/ll-zip.c')

core_tests += {
  'import-decode': files('test-decode.c') + import_support,
  'import-graphml': files('test-graphml.c') + import_support,
  'import-formats': files('test-formats.c') + import_support,
  'import-tables': files('test-tables.c') + import_support,
  'import-link-tables': files('tables/test-link-tables.c') + import_support,
  'import-workbooks': files('tables/test-workbooks.c') + zip_support + import_support,
  'import-round-trip': files('test-round-trip.c') + import_support,
  'import-limits': files('test-limits.c') + import_support,
}

test('import-samples', find_program('/usr/bin/python3', 'python3'), args: files('test_samples.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)

subdir('graphs')
