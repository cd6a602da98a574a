"""The sweep of test_every_option.py: each key and flag, stated on each kind of input.

    probes.py      what to state for each key and flag, and what must then be read back
    readers.py     reads single values from a build, mostly with other people's readers
    fonts.py       one written font, as FreeType, HarfBuzz and fontTools see it
    inputs.py      the kinds of input
    files.py       the small pictures and fonts that inputs and probes name
    statements.py  puts a probe's values into a manifest, a TTX file or a command line
    judge.py       runs a build, and says whether a probe's value holds
"""
