"""What a tablet's camera would see of a label: at a slant, out of focus, in poor light. No real camera made these."""

import base64
import io
import math
import random

from PIL import Image, ImageChops, ImageFilter

VIEW = (1280, 720)
# Gives the page a camera that shows whatever `showCamera(address)` was last given.
FAKE_CAMERA = """
const view = Object.assign(document.createElement("canvas"), { width: 1280, height: 720 });
let shown;
window.showCamera = async (src) => {
  shown = Object.assign(new Image(), { src });
  await shown.decode();
};
if (navigator.mediaDevices) navigator.mediaDevices.getUserMedia = async () => {
  const draw = () => shown?.complete && view.getContext("2d").drawImage(shown, 0, 0);
  draw();
  window.drawing ??= setInterval(draw, 200);
  return (window.camera = view.captureStream());
};"""


def seen(label, *, width=800, turn=0, tilt=0, blur=0, light=1.0, grain=2, shadow=0.0, seed=0):
    """A JPEG of `label`, `width` pixels wide if it were square on. Angles are in degrees; blur and grain are sigmas."""
    label = label.convert("L").resize((width, width * label.height // label.width), Image.Resampling.LANCZOS)
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    # From a pixel, about the view's centre, to the label's plane, through a lens of 65 degrees.
    along, down = (cos / math.cos(math.radians(tilt)), sin / math.cos(math.radians(tilt)), 0), (-sin, cos, 0)
    depth = (cos * math.tan(math.radians(tilt)) / 1000, sin * math.tan(math.radians(tilt)) / 1000, 1)
    rows = [
        [one + half * far for one, far in zip(row, depth, strict=True)]
        for row, half in ((along, label.width / 2), (down, label.height / 2), (depth, 0))
    ]
    terms = [term for a, b, c in rows for term in (a, b, c - a * VIEW[0] / 2 - b * VIEW[1] / 2)]
    slant = [term / terms[8] for term in terms[:8]]
    view = label.transform(VIEW, Image.Transform.PERSPECTIVE, slant, Image.Resampling.BILINEAR, fillcolor=140)
    lamp = Image.linear_gradient("L").resize(VIEW).point(lambda level: 255 - shadow * level)
    view = ImageChops.multiply(view.filter(ImageFilter.GaussianBlur(blur)), lamp)
    # Paper is not white, nor ink black.
    view = view.point(lambda level: light * (30 + 0.75 * level))
    noise = Image.frombytes("L", VIEW, random.Random(seed).randbytes(VIEW[0] * VIEW[1]))
    view = ImageChops.add(view, noise.point(lambda level: round(128 + (level - 127.5) * grain / 74)), offset=-128)
    view.save(content := io.BytesIO(), "JPEG", quality=85)
    return content.getvalue()


def as_address(content):
    return f"data:image/jpeg;base64,{base64.b64encode(content).decode()}"
