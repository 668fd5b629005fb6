"""Each folder of core includes only itself and those that core/meson.build lists before it."""
import pathlib, re, sys

core = pathlib.Path(__file__).resolve().parents[2] / "core"
layers = re.findall(r"'(\w+)'", re.search(r"foreach layer : \[(.*?)\]", (core / "meson.build").read_text(), re.S)[1])
faults = [f"{path.relative_to(core)} includes {other}"
          for rank, layer in enumerate(layers) for path in (core / layer).rglob("*.[ch]")
          for other in re.findall(r'#include "core/(\w+)/', path.read_text(encoding="utf-8")) if other not in layers[:rank + 1]]
faults += [f"{path.name} is no layer" for path in core.iterdir() if path.is_dir() and path.name not in layers]
sys.exit("\n".join(faults) or None)
