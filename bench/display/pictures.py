"""Pictures as PNG, with no display and with users' text left as text."""

import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def png(draw: Callable[["Figure"], object], inches: tuple[float, float], dpi: int = 100) -> bytes:
    """The PNG of what `draw` puts on a new figure, whose width and height are `inches`."""
    import matplotlib
    from matplotlib.figure import Figure

    with matplotlib.rc_context({"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=inches, dpi=dpi, layout="constrained")
        draw(figure)
        stream = io.BytesIO()
        figure.savefig(stream, format="png")
    return stream.getvalue()
