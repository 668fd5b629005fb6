# The metainfo as a publisher's options make it. The addresses are reserved for examples, and never fetched.
published_metainfo = configure_file(
  input: '../../data' / app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  configuration: {
    'HOMEPAGE': 'https://example.org', 'IF_HOMEPAGE': '', 'END_HOMEPAGE': '',
    'SCREENSHOT_URL': 'https://example.org/screenshots', 'IF_SCREENSHOT_URL': '', 'END_SCREENSHOT_URL': '',
  },
)

data_env = app_env + {
  'LL_WINDOW': window.full_path(),
  'LL_SOURCE': meson.project_source_root(),
  'LL_BUILD': meson.project_build_root(),
  'LL_VERSION': meson.project_version(),
  'PYTHONDONTWRITEBYTECODE': '1',
}
test('desktop-data', python, args: files('test_desktop_data.py'), depends: [desktop_file, metainfo_file, mime_file],
     suite: 'data', env: data_env, timeout: 120)
test('submit', python, args: files('test_submit.py'), depends: cli, suite: 'data', env: data_env, timeout: 120)
test('manual-and-completion', python, args: files('test_manual_and_completion.py'), depends: [cli, window],
     suite: 'data', env: data_env, timeout: 300)
