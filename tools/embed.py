"""Write C source that holds files as data: embed.py LIST PREFIX-TO-DROP."""

import sys
from pathlib import Path

PLAIN = set(range(32, 127)) - set(b'"\\?')


def literal(data: bytes) -> str:
    lines = data.splitlines(keepends=True) or [b""]
    escaped = ("".join(chr(b) if b in PLAIN else f"\\{b:03o}" for b in line) for line in lines)
    return "\n".join(f'"{line}"' for line in escaped)


def main() -> None:
    listing, prefix = sys.argv[1:]
    paths = {path.removeprefix(prefix): Path(path) for path in Path(listing).read_text().split()}
    print('#include "base/embedded.h"\nconst EmbeddedFile embedded_files[] = {')
    for name, path in sorted(paths.items()):
        data = path.read_bytes()
        print(f'{{"{name}",\n{literal(data)}, {len(data)}}},')
    print("{0}};")


if __name__ == "__main__":
    main()
