"""The `prooftab-calc` command."""

import signal
import sys

from . import _native


def main() -> None:
    # Python would hold Ctrl-C back until the command ends.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.main(["prooftab-calc", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
