foreach name : ['bottlenecks', 'failures', 'link-answers']
  core_tests += {name: files('test-' + name + '.c', 'll-links-test.c') + mesh_support}
endforeach
widget_tests += {'links-pages': files('test-links-pages.c') + panel_fixture}

test('cli-links', find_program('/usr/bin/python3', 'python3'), args: files('test_links_cli.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
