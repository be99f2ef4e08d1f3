#!/usr/bin/env python3
"""Turn a text file into a C string: embed.py SYMBOL INPUT OUTPUT."""
import sys
from pathlib import Path


def c_source(symbol: str, data: bytes) -> str:
    # Character constants, because a string literal may be limited to 4095 bytes.
    cells = [f"'\\{byte:03o}'," for byte in data + b"\0"]
    rows = ("".join(cells[at:at + 14]) for at in range(0, len(cells), 14))
    return f"const char {symbol}[] = {{\n" + "\n".join(rows) + "\n};\n"


if __name__ == "__main__":
    name, source, target = sys.argv[1:]
    Path(target).write_text(c_source(name, Path(source).read_bytes()))
