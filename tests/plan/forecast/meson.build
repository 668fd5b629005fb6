foreach name : ['forecast', 'purchases', 'remedies']
  core_tests += {name: files('test-' + name + '.c', 'll-forecast-test.c') + mesh_support}
endforeach

test('cli-forecast', find_program('/usr/bin/python3', 'python3'), args: files('test_forecast_cli.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
