"""Has VTK, meshio and Gmsh write (x + 2y - z)^degree on the unit square or cube in each of their forms; see judge.py."""
import itertools
import subprocess

import meshio
import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

cases = open("cases.tsv", "w", buffering=1)


def field(x, degree):
    return (x @ [1, 2, -1]) ** degree


def with_field(grid, degree, dtype=float):
    x = np.array([grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())])
    array = numpy_to_vtk(field(x, degree).astype(dtype), deep=True)
    array.SetName("u")
    grid.GetPointData().AddArray(array)
    return grid


def vtk_grid(cell_type, degree, dtype=float):
    source = vtk.vtkCellTypeSource()
    source.SetCellType(cell_type)
    source.SetCellOrder(degree)
    source.SetBlocksDimensions(2, 2, 2)
    source.SetOutputPrecision(vtk.vtkAlgorithm.DOUBLE_PRECISION)
    source.Update()
    grid = source.GetOutput()
    grid.GetPoints().SetData(numpy_to_vtk((vtk_to_numpy(grid.GetPoints().GetData()) / 2).astype(dtype), deep=True))
    return with_field(grid, degree, dtype)


def save(writer, grid, name, d, degree, cells=None, **settings):
    writer.SetFileName(name)
    if grid:
        writer.SetInputData(grid)
    for key, value in settings.items():
        getattr(writer, "Set" + key)(value)
    writer.Write()
    print(name, d, cells or grid.GetNumberOfCells(), degree, file=cases)


def by_vtk():
    grid = vtk_grid(vtk.VTK_QUADRATIC_TRIANGLE, 2)
    for mode, encoded, compressor, header, order in itertools.product((0, 1, 2), (0, 1), (0, 1, 2), (32, 64), (0, 1)):
        if (mode == 2 or not encoded) and (mode or not compressor):
            save(vtk.vtkXMLUnstructuredGridWriter(), grid, f"vtk-{mode}-{encoded}-{compressor}-{header}-{order}.vtu", 2, 2,
                 DataMode=mode, EncodeAppendedData=encoded, CompressorType=compressor, HeaderType=header, ByteOrder=order,
                 BlockSize=128)
    save(vtk.vtkXMLUnstructuredGridWriter(), vtk_grid(vtk.VTK_QUADRATIC_TRIANGLE, 2, np.float32), "single.vtu", 2, 2)
    for version, binary in itertools.product((42, 51), (1, 2)):
        save(vtk.vtkUnstructuredGridWriter(), grid, f"vtk-{version}-{binary}.vtk", 2, 2, FileVersion=version, FileType=binary)
    save(vtk.vtkUnstructuredGridWriter(), vtk_grid(vtk.VTK_QUADRATIC_HEXAHEDRON, 2), "hexahedra.vtk", 3, 2, FileType=2)

    image = vtk.vtkImageData()
    image.SetDimensions(5, 3, 1)
    image.SetSpacing(0.25, 0.5, 1)
    save(vtk.vtkDataSetWriter(), with_field(image, 1), "image.vtk", 2, 1, FileType=2)
    for name, convert in [("structured", vtk.vtkImageDataToPointSet()), ("polygons", vtk.vtkDataSetSurfaceFilter())]:
        convert.SetInputData(image)
        convert.Update()
        save(vtk.vtkDataSetWriter(), convert.GetOutput(), f"{name}.vtk", 2, 1)

    pieces = vtk.vtkExtractUnstructuredGridPiece()
    pieces.SetInputData(grid)
    for kind, writer in [("pvtu", vtk.vtkXMLPUnstructuredGridWriter()), ("vtu", vtk.vtkXMLUnstructuredGridWriter())]:
        name = f"ghosts-single.{kind}"  # The filter rounds the points.
        writer.SetInputConnection(pieces.GetOutputPort())
        ends = {"EndPiece": 2} if name.endswith("pvtu") else {}
        save(writer, None, name, 2, 2, grid.GetNumberOfCells(), NumberOfPieces=3, GhostLevel=1, **ends)


def gmsh_mesh(name, d, is_box, degree, *options):
    lines = ["Point(1) = {0, 0, 0, 0.7};"]
    for axis, source in enumerate(["Point{1}", "Curve{1}", "Surface{5}"][:d]):
        layers = "Layers{2}; Recombine;" if is_box else ""
        lines.append(f"Extrude {{{', '.join(str(int(axis == i)) for i in range(3))}}} {{{source}; {layers}}}")
    with open("box.geo", "w") as geo:
        geo.write("\n".join(lines) + "\n")
    subprocess.run(["gmsh", "box.geo", f"-{d}", "-order", str(degree), "-v", "1", "-o", name, *options], check=True)


def by_meshio():
    for d, is_box, degree in itertools.product((2, 3), (False, True), (1, 2)):
        gmsh_mesh("plain.msh", d, is_box, degree)
        read = meshio.read("plain.msh")
        blocks = [block for block in read.cells if block.dim == d or (block.dim == d - 1 and not is_box)]
        mesh = meshio.Mesh(read.points, blocks, {"u": field(read.points, degree)})
        forms = [("vtu", "vtu", {}), ("xdmf", "xdmf", {})]
        if d == 2:
            forms += [
                ("vtu", "vtu", {"binary": False}), ("vtu", "vtu", {"compression": None, "header_type": "UInt64"}),
                ("vtk", "vtk", {}), ("vtk", "vtk", {"binary": False}), ("vtk", "vtk42", {}),
                ("xdmf", "xdmf", {"data_format": "XML"}), ("xdmf", "xdmf", {"data_format": "Binary"}),
                ("xdmf", "xdmf", {"compression": None}), ("msh", "gmsh22", {}), ("msh", "gmsh22", {"binary": False}),
            ]
        cells = sum(len(block) for block in blocks if block.dim == d)
        for i, (extension, form, options) in enumerate(forms):
            name = f"meshio-{d}-{int(is_box)}-{degree}-{i}.{extension}"
            meshio.write(name, mesh, form, **options)
            print(name, d, cells, degree, file=cases)
        if (d, is_box, degree) == (2, True, 2):
            with meshio.xdmf.TimeSeriesWriter("series.xdmf") as series:
                series.write_points_cells(mesh.points, blocks)
                for time in (0, 1):
                    series.write_data(time, {"u": time * mesh.point_data["u"]})
            print("series.xdmf", d, cells, degree, file=cases)


def by_gmsh():
    """Gmsh makes the cells. It then loads them with the values, and saves both."""
    for i, (d, is_box, degree, complete) in enumerate([
        (2, False, 1, 1), (2, False, 5, 1), (2, True, 2, 0), (2, True, 5, 1), (3, False, 5, 1), (3, True, 2, 0), (3, True, 3, 1),
    ]):
        gmsh_mesh("plain.msh", d, is_box, degree, "-format", "msh22", "-string", f"Mesh.SecondOrderIncomplete={1 - complete};")
        text = open("plain.msh").read()
        nodes = np.loadtxt(text.split("$Nodes\n")[1].split("$End")[0].splitlines()[1:])
        types = [line.split()[1] for line in text.split("$Elements\n")[1].split("$End")[0].splitlines()[1:]]
        values = "".join(f"{tag:.0f} {value!r}\n" for tag, value in zip(nodes[:, 0], field(nodes[:, 1:], degree).tolist()))
        with open("plain.msh", "a") as file:
            file.write(f'$NodeData\n1\n"u"\n1\n0\n3\n0\n1\n{len(nodes)}\n{values}$EndNodeData\n')
        with open("save.geo", "w") as geo:
            geo.write(f'Merge "plain.msh"; Mesh.Binary = {i % 2}; Mesh.MshFileVersion = {(4.1, 4.1, 2.2, 2.2)[i % 4]};\n'
                      f'PostProcessing.Format = 5; PostProcessing.ForceElementData = 0; Save View[0] "gmsh-{i}.msh";\n')
        subprocess.run(["gmsh", "save.geo", "-parse_and_exit", "-v", "1"], check=True)
        print(f"gmsh-{i}.msh", d, types.count(types[-1]), degree, file=cases)


by_vtk()
by_meshio()
by_gmsh()
