"""The library through ctypes: user.py LIBRARY."""
import ctypes
import sys

stab = ctypes.CDLL(sys.argv[1])
stab.stab_scheme_load.restype = ctypes.c_void_p
scheme = ctypes.c_void_p(stab.stab_scheme_load(b"rk4", ctypes.c_double(0), None))
limit = ctypes.c_double()
assert stab.stab_cfl_limit(scheme, b"cd2", 1, 1, ctypes.byref(limit), None) == 0
stab.stab_scheme_free(scheme)
print(f"{limit.value:.8f}")
