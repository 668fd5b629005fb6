figure_tests += {
  'dimension-search': files('test-dimension-search.c', 'll-dimension-test.c'),
  'dimension-answer': files('test-dimension-answer.c', 'll-dimension-test.c'),
}
widget_tests += {
  'dimension-view': files('test-dimension-view.c') + window_fixture + panel_fixture,
}
german_tests += {'german-dimension': widget_tests['dimension-view']}

test('cli-plan', find_program('/usr/bin/python3', 'python3'), args: files('test_plan.py'), depends: cli, suite: 'app',
     env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
