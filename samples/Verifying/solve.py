"""Usage: solve.py DEGREE MESH.xdmf...   Solves -Δu = f with DOLFINx, and writes MESH-dolfinx.pvd. exact.py gives u and f."""
import sys

import ufl
from dolfinx import fem, io, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI

import exact

for path in sys.argv[2:]:
    with io.XDMFFile(MPI.COMM_WORLD, path, "r") as file:
        domain = file.read_mesh()
    space = fem.functionspace(domain, ("Lagrange", int(sys.argv[1])))
    x = ufl.SpatialCoordinate(domain)

    given = fem.Function(space)
    given.interpolate(fem.Expression(exact.u(x), space.element.interpolation_points))
    domain.topology.create_connectivity(1, 2)
    boundary = fem.locate_dofs_topological(space, 1, mesh.exterior_facet_indices(domain.topology))

    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    problem = LinearProblem(
        ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx, exact.f(x) * v * ufl.dx(degree=8), bcs=[fem.dirichletbc(given, boundary)],
        petsc_options_prefix="poisson", petsc_options={"ksp_type": "preonly", "pc_type": "lu"})
    with io.VTKFile(MPI.COMM_WORLD, path.replace(".xdmf", "-dolfinx.pvd"), "w") as file:
        file.write_function(problem.solve())
