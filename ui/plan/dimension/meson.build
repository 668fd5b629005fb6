ui_sources += gnome.compile_resources('plan-resources', '../plan.gresource.xml', source_dir: '..', c_name: 'll_plan')
ui_sources += files('../ll-plan-template.c', 'll-dimension-form.c', 'll-dimension-view.c')
