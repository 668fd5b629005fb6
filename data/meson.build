subdir('examples')

datadir = get_option('datadir')
po_dir = meson.project_source_root() / 'po'

# The window finds this copy when it runs from the build folder.
compiled_schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

desktop_file = i18n.merge_file(input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop',
                               po_dir: po_dir, install: true, install_dir: datadir / 'applications')
mime_file = i18n.merge_file(input: app_id + '.mime.xml.in', output: app_id + '.xml',
                            po_dir: po_dir, install: true, install_dir: datadir / 'mime/packages')

# AppStream takes web addresses only, and those are the publisher's. A part that lacks its address is commented out.
addresses = configuration_data()
foreach option : ['homepage', 'screenshot_url']
  address = get_option(option).strip('/').replace('&', '&amp;')
  addresses.set(option.to_upper(), address)
  addresses.set('IF_' + option.to_upper(), address == '' ? '<!--' : '')
  addresses.set('END_' + option.to_upper(), address == '' ? '-->' : '')
endforeach
metainfo_file = i18n.merge_file(
  input: configure_file(input: app_id + '.metainfo.xml.in', output: '@PLAINNAME@', configuration: addresses),
  output: app_id + '.metainfo.xml', po_dir: po_dir, install: true, install_dir: datadir / 'metainfo',
)

install_man('man/lightload.1', 'man/lightload-cli.1')
install_data('completion/lightload', 'completion/lightload-cli', install_dir: datadir / 'bash-completion/completions')

install_data('slurm/lightload-submit', 'slurm/shard.sbatch', 'slurm/merge.sbatch', install_mode: 'rwxr-xr-x',
             install_dir: datadir / 'lightload/slurm')

install_data('../COPYING', install_dir: datadir / 'licenses/lightload')
install_data('land/LICENSE', rename: 'LICENSE.land', install_dir: datadir / 'licenses/lightload')

# A system that lacks one of these tools has no such cache to refresh.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
