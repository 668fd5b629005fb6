# A model's folder sets model_examples: its studies without the ending, in the gallery's order. So does
# networks, whose realistic studies head the start page.
example_names = []
example_entries = []
network_names = []
foreach model : models + 'networks'
  if fs.exists(model / 'meson.build')
    subdir(model)
    foreach name : model_examples
      path = model / name + '.lightload'
      example_names += '"@0@",'.format(name)
      network_names += model == 'networks' ? example_names[-1] : []
      example_entries += '<file alias="@0@.lightload">@1@</file>'.format(name, path)
    endforeach
  endif
endforeach

example_list = configure_file(output: 'example-list.h', configuration: {
  'LL_EXAMPLE_NAMES': ' '.join(example_names + 'NULL'),
  'LL_NETWORK_NAMES': ' '.join(network_names + 'NULL'),
})
example_resources = gnome.compile_resources('example-resources',
  configure_file(input: 'examples.gresource.xml.in', output: 'examples.gresource.xml',
                 configuration: {'FILES': '\n    '.join(example_entries)}),
  c_name: 'll_examples',
)
