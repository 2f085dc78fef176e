"""`therapist packs`"""

from argparse import ArgumentParser, Namespace
from typing import Any

from therapist.cli import options
from therapist.cli.report import json_line
from therapist.cli.terminal import printable, styled

STATUS_STYLES = {"loaded": "green", "off": "yellow", "broken": "red"}


def arguments(parser: ArgumentParser) -> None:
    options.add_format(parser)
    options.add_settings(parser)


def run(args: Namespace) -> int:
    therapist = options.therapist_from(args)
    packs: list[dict[str, Any]] = [
        {
            "pack": code,
            "name": pack.name,
            "used": code in therapist.codes,
            "folder": str(pack.folder),
            "variants": list(pack.dictionaries),
            "sources": list(pack.sources),
            "tables": [name for name in pack.table_names if name not in therapist.settings.off],
            "off": [name for name in pack.table_names if name in therapist.settings.off],
        }
        for code, pack in therapist.packs.items()
    ]
    plugins = therapist.plugins
    if args.format == "json":
        for record in packs + [
            {"plugin": p.name, "status": p.status, "origin": p.origin, "error": p.error} for p in plugins
        ]:
            print(json_line(record))
        return 0
    print(styled("Packs", "bold"))
    for pack in packs:
        unused = "" if pack["used"] else f" (for --lang {pack['pack']})"
        print(printable(f"  {pack['pack']}  {pack['name']}{unused}  {pack['folder']}"))
        for key in ("variants", "sources", "tables", "off"):
            if pack[key]:
                print(printable(f"      {key}: {', '.join(pack[key])}"))
    print(styled("Plugins", "bold"))
    width = max((len(plugin.name) for plugin in plugins), default=0)
    for plugin in plugins:
        status = styled(plugin.status.ljust(6), STATUS_STYLES[plugin.status])
        detail = printable(f"{plugin.origin}  {plugin.error}".strip())
        print(f"  {printable(plugin.name.ljust(width))}  {status}  {detail}")
    return 0
