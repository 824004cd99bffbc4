"""Has DOLFINx write (x + 2y - z)^degree on the unit square or cube, in parallel and with ghosts; see judge.py."""
from dolfinx import fem, io, mesh
from mpi4py import MPI

world, cases = MPI.COMM_WORLD, []
for shape, d, degrees in [("triangle", 2, (1, 2, 3, 5)), ("quadrilateral", 2, (1, 3)), ("tetrahedron", 3, (1, 3, 5)),
                          ("hexahedron", 3, (1, 3))]:
    create = mesh.create_unit_square if d == 2 else mesh.create_unit_cube
    domain = create(world, *(3, 2, 1)[:d], getattr(mesh.CellType, shape), ghost_mode=mesh.GhostMode.shared_facet)
    cells = domain.topology.index_map(d).size_global
    for family, degree in [("Lagrange", degree) for degree in degrees] + [("Discontinuous Lagrange", 3)] * (d == 2):
        u, name = fem.Function(fem.functionspace(domain, (family, degree)), name="u"), f"{shape}-{family[0]}{degree}-"
        with io.VTKFile(world, f"{name}.pvd", "w") as file:
            file.write_function(u, 0.0)
            u.interpolate(lambda x: (x[0] + 2 * x[1] - x[2]) ** degree)
            file.write_function(u, 1.0)
        cases.append(f"{name}.pvd {d} {cells} {degree}\n")
        if degree == 1:
            with io.XDMFFile(world, f"{name}.xdmf", "w") as file:
                file.write_mesh(domain)
                file.write_function(u)
            cases.append(f"{name}.xdmf {d} {cells} {degree}\n")

if world.rank == 0:
    with open("cases.tsv", "w") as file:
        file.writelines(cases)
