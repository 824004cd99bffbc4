"""Usage: vtk_reader.py IN.vtu OUT.vtu raw|zlib   Has VTK copy a file, and prints the best of three times to read the copy."""
import json
import sys
from time import perf_counter

from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader, vtkXMLUnstructuredGridWriter


def read(path):
    start, reader = perf_counter(), vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    return perf_counter() - start, reader.GetOutput()


source, copy, form = sys.argv[1:]
writer = vtkXMLUnstructuredGridWriter()
writer.SetInputData(read(source)[1])
writer.SetFileName(copy)
if form == "raw":
    writer.SetCompressorTypeToNone()
    writer.EncodeAppendedDataOff()
writer.Write()
print(json.dumps({"seconds": min(read(copy)[0] for _ in range(3))}))
