using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Finds a vertex that lies on the facet of a cell with which it shares nothing, as when two bodies were meshed apart.
/// A mesh in which two vertices coincide has cracks, whose sides touch in just this way once they are refined, and is let pass.
/// </summary>
internal static class TouchingParts
{
    /// <summary>
    /// So many spacings of their coordinates apart, a vertex touches a cell; and, to be lenient, coincides with another.
    /// </summary>
    private const double TouchingSpacings = 64, TwinSpacings = 1e4;

    /// <summary>Between cells that are fewer spacings high, rounding can close a real notch.</summary>
    private const double SmallestHeight = 1e8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Check(BoundarySurface surface)
    {
        MeshInput input = surface.Input;
        var tree = new VertexTree(input.Points, [.. surface.AllVertices]);
        (int Vertex, int Cell)? hanging = null;
        List<int> near = [];
        for (int facet = 0; facet < surface.Count; facet++)
        {
            ReadOnlySpan<int> corners = surface.Vertices(facet);
            (Point low, Point high) = tree.BoxAround(corners);
            double spacing = CellShape.Spacing * Math.Max(low.MaxNorm, high.MaxNorm), gap = TwinSpacings * spacing;
            near.Clear();
            tree.Collect(low - new Point(gap, gap, gap), high + new Point(gap, gap, gap), near);
            foreach (int vertex in near)
            {
                Point point = input.Points[vertex];
                if (vertex == corners[0] || vertex == corners[1] || vertex == corners[^1])
                {
                    continue;
                }

                if (IsTwin(point, corners[0]) || IsTwin(point, corners[1]) || IsTwin(point, corners[^1]))
                {
                    return;
                }

                if (hanging is null && LiesOn(input, surface.CellOf(facet), point, spacing))
                {
                    hanging = (vertex, surface.CellOf(facet));
                }
            }

            bool IsTwin(Point point, int corner) => (point - input.Points[corner]).MaxNorm <= gap;
        }

        if (hanging is var (node, cell))
        {
            throw input.Error($"{input.NameVertex(node)} is a hanging node: it touches {input.NameCell(cell)}, "
                + "but is no corner of it."
                + HangingNodes.Advice + " In Gmsh, BooleanFragments joins bodies that touch.");
        }
    }

    /// <summary>Whether a point lies on the surface of a cell, away from its corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool LiesOn(MeshInput input, int cell, Point point, double spacing)
    {
        Simplex corners = input.Corners(cell), gradients = corners.BarycentricGradients(input.Dimension);
        (double depth, double nearest) = (double.PositiveInfinity, double.PositiveInfinity);
        for (int i = 0; i <= input.Dimension; i++)
        {
            depth = double.MinNative(depth, Point.Dot(Directions.Unit(gradients[i]), point - corners[i == 0 ? 1 : 0]));
            nearest = double.MinNative(nearest, (point - corners[i]).MaxNorm);
        }

        return Math.Abs(depth) <= TouchingSpacings * spacing
            && Math.Min(nearest, CellShape.Height(corners, input.Dimension)) > SmallestHeight * spacing;
    }
}
