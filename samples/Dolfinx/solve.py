"""Solves -Δu = 0 with DOLFINx and PETSc on the meshes that Program.cs wrote, and prints the rates of convergence.

The solution is u = r^(2/3) sin(2θ/3). With quadratic elements the best possible H¹ error falls like 1/N in the number of
cells N. The graded meshes reach that, and the exit status says so; uniform ones give N^(-1/3).
"""
import sys
from pathlib import Path

import numpy as np
import ufl
from dolfinx import fem, io
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI
from petsc4py import PETSc

DEGREE, CORNER_SIDES, FAR_SIDES = 2, 1, 2
SOLVER = {"ksp_type": "cg", "pc_type": "hypre", "ksp_rtol": 1e-12, "ksp_error_if_not_converged": True}
world = MPI.COMM_WORLD


def read(path):
    """Each process gets a part of the mesh, with the groups of its facets."""
    with io.XDMFFile(world, str(path), "r") as file:
        mesh = file.read_mesh(name="mesh")
    mesh.topology.create_connectivity(1, 2)
    with io.XDMFFile(world, str(path.with_name(path.stem + "_facets.xdmf")), "r") as file:
        return mesh, file.read_meshtags(mesh, name="facets")


def h1_error(mesh, facets):
    """Solves with u = 0 at the corner's sides and the exact flux through the far ones, and returns |u - uh|₁."""
    space = getattr(fem, "functionspace", fem.FunctionSpace)(mesh, ("Lagrange", DEGREE))
    x, y = ufl.SpatialCoordinate(mesh)
    # The angle from the corner's bisector has its jump outside the domain.
    angle = (getattr(ufl, "atan2", None) or ufl.atan_2)(-x - y, y - x)
    exact = (x * x + y * y) ** (1 / 3) * ufl.cos(2 * angle / 3)
    flux = ufl.dot(ufl.grad(exact), ufl.FacetNormal(mesh))
    far = ufl.Measure("ds", mesh, subdomain_data=facets, metadata={"quadrature_degree": 10})(FAR_SIDES)
    fixed = fem.locate_dofs_topological(space, 1, facets.indices[facets.values == CORNER_SIDES])
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    problem = LinearProblem(
        ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx, flux * v * far,
        bcs=[fem.dirichletbc(PETSc.ScalarType(0), fixed, space)], petsc_options=SOLVER)
    uh = problem.solve()

    # By Green's formula |u - uh|₁² is ∫ |∇uh|² + ∮ (u - 2 uh) ∂u/∂n, so no quadrature rule meets the singularity.
    square = fem.form(ufl.dot(ufl.grad(uh), ufl.grad(uh)) * ufl.dx + (exact - 2 * uh) * flux * far)
    return np.sqrt(world.allreduce(fem.assemble_scalar(square)))


def rate(folder, kind):
    cells, errors = [], []
    for path in sorted(folder.glob(f"{kind}-?.xdmf")):
        mesh, facets = read(path)
        cells.append(mesh.topology.index_map(2).size_global)
        errors.append(h1_error(mesh, facets))
        PETSc.Sys.Print(f"{kind:8} {cells[-1]:7} cells   H1 error {errors[-1]:.3e}")
    fitted = -np.polyfit(np.log(cells), np.log(errors), 1)[0]
    PETSc.Sys.Print(f"{kind:8} rate {fitted:.3f} on {world.size} processes; the optimal one is {DEGREE / 2}\n")
    return fitted


meshes = Path(sys.argv[1] if len(sys.argv) > 1 else "output/dolfinx")
rate(meshes, "uniform")
sys.exit(0 if abs(rate(meshes, "graded") - DEGREE / 2) < 0.05 else 1)
