# To bring the catalogues up to date, run po/update: unlike Meson's own targets, it also reads the examples.
catalogues = i18n.gettext(meson.project_name(), preset: 'glib')[0]
