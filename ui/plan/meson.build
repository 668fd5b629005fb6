ui_sources += gnome.compile_resources('plan-resources', 'plan.gresource.xml', c_name: 'll_plan')
ui_sources += files('ll-ask-bar.c', 'll-asker.c', 'll-chart-page.c', 'll-headline.c', 'll-plan-template.c', 'll-save-text.c')
foreach folder : ['circuits', 'dimension', 'forecast', 'links', 'scenarios']
  subdir(folder)
endforeach
