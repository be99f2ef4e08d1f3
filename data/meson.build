embed = find_program('../scripts/embed.py')
embedded = {}
foreach name, file : {
  'methods': 'methods.json',
  'formulas': 'formulas.txt',
  'cfl_help': 'help/cfl.txt',
  'stabplot_help': 'help/stabplot.txt',
  'stabrun_help': 'help/stabrun.txt',
}
  embedded += {
    name: custom_target(
      input: file,
      output: name + '.c',
      command: [embed, 'stab_@0@_data'.format(name), '@INPUT@', '@OUTPUT@'],
    ),
  }
endforeach

# Each command's --help is also its man page and its completions.
manuals = find_program('../scripts/make_manuals.py')
foreach name : ['cfl', 'stabplot', 'stabrun']
  custom_target(
    input: ['help' / name + '.txt', 'methods.json'],
    output: [name + '.1', name, '_' + name],
    command: [manuals, meson.project_version(), '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: [
      get_option('mandir') / 'man1',
      get_option('datadir') / 'bash-completion' / 'completions',
      get_option('datadir') / 'zsh' / 'site-functions',
    ],
  )
endforeach
