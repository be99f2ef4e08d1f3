project(
  'stabkit',
  'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=0.63',
  default_options: ['c_std=c11', 'buildtype=release', 'optimization=2', 'warning_level=3'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-D_DEFAULT_SOURCE',
  '-DSTAB_BUILD_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wconversion',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wwrite-strings',
    '-Wcast-qual',
    '-Wformat-security',
    '-Wvla',
    '-Wundef',
    # Fused multiply-adds would make figures differ from one processor to the next.
    '-ffp-contract=off',
    # GCC 12 drops half of `c[n] = 1` in a local complex array when `c[0] = x` follows it.
    '-fno-tree-dse',
  ),
  language: 'c',
)

# FLINT 2 has no pkg-config file and keeps Arb apart. GSL is found without its own CBLAS, so that
# only OpenBLAS's is linked.
flint = [cc.find_library('flint'), cc.find_library('gmp')]
if not cc.has_header('flint/arb.h')
  flint += cc.find_library('flint-arb')
endif
dependencies = flint + [
  dependency('openblas', include_type: 'system'),
  dependency('lapacke', include_type: 'system'),
  cc.find_library('gsl'),
  dependency('jansson'),
  dependency('iconv'),
  dependency('openmp', required: false),
  dependency('threads'),
  cc.find_library('m', required: false),
]

includes = include_directories('include', 'src')

subdir('data')
subdir('src')

commands = []
foreach name, source : command_sources
  commands += executable(
    name,
    source,
    embedded[name + '_help'],
    dependencies: internal,
    install: true,
  )
endforeach

install_headers('include/stab/stab.h', subdir: 'stab')
import('pkgconfig').generate(
  libstab,
  filebase: 'stab',
  name: 'stab',
  description: 'Stability limits of time-stepping schemes',
)
stab_dep = declare_dependency(link_with: libstab, include_directories: 'include')
meson.override_dependency('stab', stab_dep)

subdir('tests')
