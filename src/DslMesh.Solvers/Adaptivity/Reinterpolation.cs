using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Carries a function over to a refinement of its mesh, unchanged.</summary>
internal static class Reinterpolation
{
    /// <summary>Whether a refinement of a mesh is surely near enough.</summary>
    public static bool Reaches(Mesh old, Mesh refinement) =>
        refinement.Coarse == old.Coarse
            && Enumerable.Range(0, old.Coarse.CellCount).All(root => Deepest(refinement, root) - Deepest(old, root) <= 12);

    /// <summary>The nodal values in a space of at least its degree, on a mesh that is at most 50 bisections finer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] NodalValues(LagrangeFunction function, LagrangeSpace space)
    {
        (Mesh old, Mesh mesh, int perCell) = (function.Mesh, space.Mesh, space.Element.NodeCount);
        double[] values = LargeArray.Zeroed<double>(space.NodeCount);
        Span<double> before = stackalloc double[function.Space.Element.NodeCount], basis = stackalloc double[before.Length];
        for (int parent = 0, cell = 0; parent < old.CellCount; parent++)
        {
            Spans.Gather(function.NodalValues, function.Space.CellNodes(parent), before);

            // Both meshes list their cells depth first, so the parts of an old cell follow each other.
            for (double rest = 1; rest > 0; cell++)
            {
                ReadOnlySpan<int> nodes = space.CellNodes(cell);
                int cuts = mesh.Levels[cell] - old.Levels[parent];
                rest -= 1.0 / (1L << cuts);
                (Simplex corners, bool isNew) = (default, cuts > 0 || before.Length != perCell);
                for (int corner = 0; corner <= mesh.Dimension && isNew; corner++)
                {
                    corners[corner] = PlaceIn(old.Cell(parent), mesh, nodes[corner]);
                }

                for (int node = 0; node < perCell; node++)
                {
                    if (isNew)
                    {
                        Point place = corners.At(space.Element.Position(node));
                        function.Space.Element.Evaluate([1 - place.X - place.Y - place.Z, place.X, place.Y, place.Z], basis);
                    }

                    values[nodes[node]] = isNew ? Spans.Dot(basis, before) : before[node];
                }
            }
        }

        return values;
    }

    private static int Deepest(Mesh mesh, int root) => mesh.Levels[mesh.FirstCells[root]..mesh.FirstCells[root + 1]].Max();

    /// <summary>A vertex's barycentric coordinates, all but the first, in a cell from which it was cut.</summary>
    private static Point PlaceIn(ReadOnlySpan<int> parent, Mesh mesh, int vertex)
    {
        int corner = parent.IndexOf(vertex), at = 2 * (vertex - mesh.Coarse.Points.Length);
        return corner >= 0
            ? new Point(corner == 1 ? 1 : 0, corner == 2 ? 1 : 0, corner == 3 ? 1 : 0)
            : 0.5 * (PlaceIn(parent, mesh, mesh.Parents[at]) + PlaceIn(parent, mesh, mesh.Parents[at + 1]));
    }
}
