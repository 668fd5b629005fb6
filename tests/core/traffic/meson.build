core_tests += {'traffic': files('test-traffic.c')}
core_tests += {'given-traffic': files('test-given-traffic.c')}

test('traffic-files', find_program('/usr/bin/python3', 'python3'), args: files('test_traffic_files.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()})
