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
