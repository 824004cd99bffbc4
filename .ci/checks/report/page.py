"""Usage: page.py DOM PNG JSON   Checks a report as Chromium has parsed and drawn it, against the command's JSON."""
import json
import sys
from collections import Counter
from html.parser import HTMLParser

from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.texts = Counter(), set(), []
        with open(path, encoding="utf-8") as file:
            self.feed(file.read())

    def handle_starttag(self, tag, attrs):
        self.tags[tag] += 1
        self.attributes.update(name for name, _ in attrs)

    def handle_data(self, data):
        self.texts.append(data.strip())


def pixels_of(path, colour):
    reader = vtkPNGReader()
    reader.SetFileName(path)
    reader.Update()
    pixels = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())[:, :3].astype(int)
    return (abs(pixels - colour).max(axis=1) < 24).sum()


page = Page(sys.argv[1])
with open(sys.argv[3], encoding="utf-8") as file:
    result = json.load(file)
points = result["singularPoints"]
checks = {
    "the crack tip has the exponent 1/2": abs(points[0]["gamma"] - 0.5) < 1e-9,
    "the page has the field, the plot, the mesh and zooms into the strongest points": page.tags["svg"] == 3 + min(8, len(points)),
    "the page lists each exponent": all(any(text.startswith(f"{p['gamma']:.6g}, ") for text in page.texts) for p in points),
    "names stay text": all(group["name"] in page.texts for group in result["groups"]) and not page.tags["script"],
    "the page needs nothing from outside": not page.attributes & {"src", "href", "xlink:href"},
    "Chromium draws the hot end of the field": pixels_of(sys.argv[2], (0xF9, 0xE7, 0x3A)) > 3000,
}
for name, passed in checks.items():
    print("ok" if passed else "FAIL", name)
sys.exit(not all(checks.values()))
