ui_sources += gnome.compile_resources('views-resources', 'views.gresource.xml', c_name: 'll_views_resources')
ui_sources += files('ll-blocking-view.c', 'll-plan-view.c', 'll-split.c', 'll-views.c')
