using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Finds a vertex that lies on the facet of a cell with which it shares nothing, as when two bodies were meshed apart.
/// A mesh in which two vertices coincide has cracks, whose sides touch in just this way once they are refined, and is let pass.
/// </summary>
internal sealed class TouchingParts
{
    /// <summary>
    /// So many spacings of their coordinates apart, a vertex touches a cell; and, to be lenient, coincides with another.
    /// </summary>
    private const double TouchingSpacings = 64, TwinSpacings = 1e4;

    /// <summary>Between cells that are fewer spacings high, rounding can close a real notch.</summary>
    private const double SmallestHeight = 1e8;

    private readonly BoundarySurface surface;
    private readonly MeshInput input;
    private readonly VertexTree tree;
    private readonly List<int> near = [];

    // The first facet that a vertex touches.
    private (int Facet, int Vertex) hanging = (int.MaxValue, -1);

    private TouchingParts(BoundarySurface surface, CancellationToken cancellationToken)
    {
        (this.surface, input) = (surface, surface.Input);
        tree = new VertexTree(input.Points, [.. surface.AllVertices], cancellationToken);
    }

    public static void Check(BoundarySurface surface, CancellationToken cancellationToken)
    {
        var search = new TouchingParts(surface, cancellationToken);
        MeshInput input = surface.Input;

        // In the order of the tree, one search is much like the last, and far quicker for it.
        foreach (int vertex in search.tree.Vertices)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int place in surface.PlacesOf(vertex))
            {
                if (place % input.Dimension == 0 && search.FindsTwin(place / input.Dimension))
                {
                    return;
                }
            }
        }

        if (search.hanging is (var facet, >= 0 and var node))
        {
            throw input.Error($"{input.NameVertex(node)} is a hanging node: it touches {input.NameCell(surface.CellOf(facet))}, "
                + $"but is no corner of it.{HangingNodes.Advice} In Gmsh, BooleanFragments joins bodies that touch.");
        }
    }

    /// <summary>Looks at the vertices around a facet, and notes one that touches it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindsTwin(int facet)
    {
        ReadOnlySpan<int> corners = surface.Vertices(facet);
        (Point low, Point high) = tree.BoxAround(corners);
        double spacing = CellShape.Spacing * double.MaxNative(low.MaxNorm, high.MaxNorm), gap = TwinSpacings * spacing;
        near.Clear();
        tree.Collect(low - new Point(gap, gap, gap), high + new Point(gap, gap, gap), near);
        for (int i = near.Count > corners.Length ? 0 : near.Count; i < near.Count; i++)
        {
            (int vertex, Point point) = (near[i], input.Points[near[i]]);
            if (vertex == corners[0] || vertex == corners[1] || vertex == corners[^1])
            {
                continue;
            }

            if (IsTwin(point, corners[0]) || IsTwin(point, corners[1]) || IsTwin(point, corners[^1]))
            {
                return true;
            }

            if (facet < hanging.Facet && LiesOn(input, surface.CellOf(facet), point, spacing))
            {
                hanging = (facet, vertex);
            }
        }

        return false;

        bool IsTwin(Point point, int corner) => (point - input.Points[corner]).MaxNorm <= gap;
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
