using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A place where two cells overlap, or where cells of separate parts touch.</summary>
internal sealed record Contact(bool IsOverlap, Point Place, int Cell, int Other);

/// <summary>
/// A region that is covered twice ends at boundary facets, so only those are compared with cells. A piece of the boundary
/// enters another body through a cell at that body's boundary, or else lies inside as a whole, and then one facet tells.
/// </summary>
internal sealed class Contacts
{
    /// <summary>Parts touch if they are nearer than this, in heights of their cells.</summary>
    public const double TouchingGap = 1e-6;

    /// <summary>
    /// The depth, in heights of a cell, from which it overlaps another. Within one part it allows for the banks of a curved
    /// crack, whose chords cross if they are meshed differently.
    /// </summary>
    private const double DepthBetweenParts = 1e-4, DepthWithinPart = 0.1;

    private const int CellsInChunk = 1 << 12;

    private readonly CoarseMesh mesh;
    private readonly BoundarySurface surface;
    private readonly CancellationToken cancellationToken;
    private readonly int dimension;
    private readonly int[] parts;
    private readonly double[] heights;
    private readonly Point[] hulls;

    public Contacts(CoarseMesh mesh, BoundarySurface surface, CancellationToken cancellationToken)
    {
        (this.mesh, this.surface, this.cancellationToken, dimension) = (mesh, surface, cancellationToken, mesh.Dimension);
        parts = FindParts();
        (heights, hulls) = (new double[surface.Count], new Point[2 * dimension * surface.Count]);
        for (int facet = 0; facet < surface.Count; facet++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Simplex corners = mesh.Corners(surface.CellOf(facet));
            Point centre = corners.Barycentre(dimension);
            heights[facet] = CellShape.Height(corners, dimension);
            for (int i = 0, at = 2 * dimension * facet; i < dimension; i++, at++)
            {
                hulls[at] = mesh.Points[surface.Vertices(facet)[i]];
                hulls[at + dimension] = hulls[at] + (dimension + 1) * DepthWithinPart * (centre - hulls[at]);
            }
        }
    }

    /// <summary>How far rounding may have moved a point.</summary>
    public static double Noise(Point point) => 64 * CellShape.Spacing * point.MaxNorm;

    /// <summary>The first overlap, or else the first touch.</summary>
    public Contact? Find()
    {
        var all = new FacetTree(surface, [.. Enumerable.Range(0, surface.Count)], hulls, cancellationToken);
        var samples = new FacetTree(surface, OneFacetOfEachPiece(), hulls, cancellationToken);
        var found = new Contact?[Parallelism.ChunkCount(mesh.CellCount, CellsInChunk)];
        Parallelism.For(found.Length, chunk => found[chunk] = Search(chunk, all, samples), cancellationToken);
        return Array.Find(found, contact => contact is { IsOverlap: true }) ?? Array.Find(found, contact => contact is not null);
    }

    private int[] FindParts()
    {
        var sets = new DisjointSets(mesh.CellCount);
        for (int index = 0; index < mesh.Neighbours.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int cell = index / (mesh.Dimension + 1);
            if (Link.Cell(mesh.Neighbours[index]) > cell)
            {
                sets.Join(cell, Link.Cell(mesh.Neighbours[index]));
            }
        }

        return sets.Roots();
    }

    private int[] OneFacetOfEachPiece()
    {
        var pieces = new DisjointSets(mesh.Points.Length);
        for (int facet = 0; facet < surface.Count; facet++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            pieces.Join(surface.Vertices(facet)[0], surface.Vertices(facet)[1]);
            pieces.Join(surface.Vertices(facet)[0], surface.Vertices(facet)[^1]);
        }

        return [.. Enumerable.Range(0, surface.Count)
            .GroupBy(facet => pieces.Root(surface.Vertices(facet)[0]), (_, piece) => piece.MaxBy(facet => heights[facet]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Contact? Search(int chunk, FacetTree all, FacetTree samples)
    {
        Contact? touch = null;
        List<int> near = [];
        Span<Point> polygon = stackalloc Point[CellClipping.MostCorners];
        for (int cell = chunk * CellsInChunk, end = Math.Min(cell + CellsInChunk, mesh.CellCount); cell < end; cell++)
        {
            ReadOnlySpan<int> v = mesh.Cell(cell);
            bool isAtBoundary = surface.Has(v[0]) || surface.Has(v[1]) || surface.Has(v[2]) || surface.Has(v[^1]);
            var clipping = new CellClipping(mesh.Corners(cell), dimension);
            near.Clear();
            (isAtBoundary ? all : samples).Collect(clipping.Corners, clipping.Gradients, near);
            foreach (int facet in near)
            {
                int other = surface.CellOf(facet);
                double noise = Noise(hulls[2 * dimension * facet]);
                if (other == cell || noise > DepthBetweenParts * heights[facet])
                {
                    continue;
                }

                if (Overlap(cell, clipping, facet, noise, polygon) is { } inside)
                {
                    return new Contact(IsOverlap: true, inside, cell, other);
                }

                if (touch is null && parts[cell] != parts[other] && Touch(cell, clipping, facet, noise, polygon) is { } place)
                {
                    touch = new Contact(IsOverlap: false, place, cell, other);
                }
            }
        }

        return touch;
    }

    /// <summary>A point of the cell on a copy of the facet that is drawn into its own cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Point? Overlap(int cell, in CellClipping clipping, int facet, double noise, Span<Point> polygon)
    {
        double depth = parts[cell] == parts[surface.CellOf(facet)] ? DepthWithinPart : DepthBetweenParts;
        for (int i = 0, at = 2 * dimension * facet; i < dimension; i++, at++)
        {
            polygon[i] = hulls[at] + depth / DepthWithinPart * (hulls[at + dimension] - hulls[at]);
        }

        Span<double> least = stackalloc double[4];
        for (int side = 0; side <= dimension; side++)
        {
            bool facesIt = mesh.Neighbours[cell * (dimension + 1) + side] < 0
                && Point.Dot(clipping.Gradients[side], surface.Normal(facet)) < 0;
            least[side] = (facesIt ? depth : 1e-11) + 0.25 * noise * clipping.Gradients[side].MaxNorm;
        }

        return clipping.PointOf(polygon, least);
    }

    private Point? Touch(int cell, in CellClipping clipping, int facet, double noise, Span<Point> polygon)
    {
        // Parts that share a vertex touch there as a matter of course, so the facet is drawn in from its rim.
        ReadOnlySpan<Point> corners = hulls.AsSpan(2 * dimension * facet, dimension);
        double inward = mesh.Cell(cell).ContainsAny(surface.Vertices(facet)) ? 0.01 : 0;
        Point centre = (1.0 / 3) * (corners[0] + corners[^1] + (dimension == 3 ? corners[1] : 0.5 * (corners[0] + corners[1])));
        for (int i = 0; i < dimension; i++)
        {
            polygon[i] = corners[i] + inward * (centre - corners[i]);
        }

        double gap = noise + TouchingGap * Math.Min(heights[facet], CellShape.Height(clipping.Corners, dimension));
        Span<double> least = stackalloc double[4];
        for (int side = 0; side <= dimension; side++)
        {
            least[side] = -gap * clipping.Gradients[side].Length;
        }

        return clipping.PointOf(polygon, least);
    }
}
