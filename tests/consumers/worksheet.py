"""Has LibreOffice evaluate each line of standard input as a formula, with a VBA module loaded.

    /usr/bin/python3 worksheet.py MODULE LOCALE

It prints each number, each text in quotes, and `none` for an error value. It needs Debian's python3-uno.
"""

import importlib
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

uno: Any = importlib.import_module("uno")

ALWAYS_RUN_MACROS = 4
# What the formulas may refer to in column A, below an empty cell.
CELLS = ["'1e-6", "=NA()", "=1/0", "=1/1000000", "=5/100", "=TRUE()", "1oo2", "=1/1000000", "=8760", "=0"]
# A currency and two times, by their rows from 0. The numbers are those of com.sun.star.util.NumberFormat.
FORMATS = {8: 8, 9: 4, 10: 4}
SETTING = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale"><value>{}</value></prop></item>
</oor:items>"""


def desktop(pipe: str) -> Any:  # noqa: ANN401
    context = uno.getComponentContext()
    resolver = context.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        try:
            office = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return office.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", office)
        except uno.getClass("com.sun.star.connection.NoConnectException"):
            time.sleep(0.2)
    sys.exit("LibreOffice did not start")


def spreadsheet(pipe: str, module: Path) -> Any:  # noqa: ANN401
    options = [
        uno.createUnoStruct("com.sun.star.beans.PropertyValue", Name=name, Value=value)
        for name, value in [("Hidden", True), ("MacroExecutionMode", ALWAYS_RUN_MACROS)]
    ]
    document = desktop(pipe).loadComponentFromURL("private:factory/scalc", "_blank", 0, tuple(options))
    libraries = document.BasicLibraries
    libraries.VBACompatibilityMode = True
    if not libraries.hasByName("Standard"):
        libraries.createLibrary("Standard")
    lines = [line for line in module.read_text("ascii").splitlines() if not line.startswith("Attribute ")]
    libraries.getByName("Standard").insertByName("Prooftab", "\n".join(["Option VBASupport 1", *lines]))
    return document


def answer(cell: Any) -> str:  # noqa: ANN401
    if cell.getError():
        return "none"
    value = cell.getDataArray()[0][0]
    return f'"{value}"' if isinstance(value, str) else repr(value)


def main() -> None:
    profile = Path(f"profile-{sys.argv[2]}").resolve()
    (profile / "user").mkdir(parents=True, exist_ok=True)
    (profile / "user/registrymodifications.xcu").write_text(SETTING.format(sys.argv[2]))
    pipe = f"prooftab{os.getpid()}"
    flags = ["--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"]
    office = subprocess.Popen(["soffice", f"-env:UserInstallation={profile.as_uri()}", *flags])
    try:
        document = spreadsheet(pipe, Path(sys.argv[1]))
        sheet = document.Sheets.getByIndex(0)
        for row, content in enumerate(CELLS, 1):
            sheet.getCellByPosition(0, row).setFormula(content)
        for row, kind in FORMATS.items():
            locale = uno.createUnoStruct("com.sun.star.lang.Locale")
            sheet.getCellByPosition(0, row).NumberFormat = document.NumberFormats.getStandardFormat(
                kind, locale
            )
        for row, formula in enumerate(sys.stdin):
            cell = sheet.getCellByPosition(1, row)
            cell.setFormula(formula.strip())
            print(answer(cell))
    finally:
        desktop(pipe).terminate()
        office.wait(60)


main()
