ui_sources += gnome.compile_resources('plan-resources', 'plan.gresource.xml', c_name: 'll_plan')
ui_sources += files('ll-asker.c', 'll-plan-template.c')
foreach folder : ['dimension', 'links', 'scenarios']
  subdir(folder)
endforeach
