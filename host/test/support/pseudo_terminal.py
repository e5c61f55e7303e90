"""Joins a pseudo-terminal to standard input and output, and names it on standard error."""

import os
import select
import sys
import tty

ours, theirs = os.openpty()
tty.setraw(theirs)
print(os.ttyname(theirs), file=sys.stderr, flush=True)
while True:
    for source in select.select([0, ours], [], [])[0]:
        os.write(1 if source == ours else ours, os.read(source, 4096) or sys.exit())
