"""A firm's logo, kept in the study as a small PNG in base64."""

import base64
import io

from engine.errors import StudyError

_LARGEST = (600, 200)  # pixels
_MOST_PIXELS = 40_000_000


def logo_from(data: bytes, name: str) -> str:
    return base64.b64encode(_small_png(data, name)).decode()


def logo_png(encoded: str) -> bytes | None:
    """A study file can hold anything here, so it is read as warily as an upload."""
    if not encoded:
        return None
    try:
        data = base64.b64decode(encoded)
    except ValueError:
        data = b""
    return _small_png(data, "report.logo")


def _small_png(data: bytes, name: str) -> bytes:
    from PIL import Image, ImageOps

    buffer = io.BytesIO()
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise ValueError("too large")
            small = ImageOps.exif_transpose(image).convert("RGBA")
            small.thumbnail(_LARGEST)
            small.save(buffer, "PNG")
    except Exception:
        raise StudyError(
            f"{name} is not a PNG or JPEG picture of up to 40 megapixels. Save the logo as one."
        ) from None
    return buffer.getvalue()
