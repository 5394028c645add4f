"""The outside program of conf/method/my_tool.yaml. It hears C major throughout."""

import sys
import wave
from pathlib import Path

with wave.open(sys.argv[1]) as audio:
    seconds = audio.getnframes() / audio.getframerate()
Path(sys.argv[2]).write_text(f"0 {seconds} C\n")
