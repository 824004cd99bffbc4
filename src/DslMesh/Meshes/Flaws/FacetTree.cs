using System.Runtime.CompilerServices;
using static DslMesh.Directions;

namespace DslMesh;

/// <summary>
/// Finds the boundary facets near a cell. Each box is turned to fit its largest facet, so that long, slanted facets side by
/// side do not all seem near each other.
/// </summary>
internal sealed class FacetTree
{
    private const int FacetsInLeaf = 4;

    private readonly BoundarySurface surface;
    private readonly int[] facets;
    private readonly int pointsEach;
    private readonly Point[] hulls;

    // The halves of box i are the boxes 2i and 2i + 1.
    private readonly Box[] boxes;

    /// <param name="surface">The boundary.</param>
    /// <param name="facets">Some of its facets. The tree reorders them.</param>
    /// <param name="hulls">For each facet of the boundary, 2d points that its box must hold, starting with its vertices.</param>
    /// <param name="cancellationToken">Stops the building.</param>
    public FacetTree(BoundarySurface surface, int[] facets, Point[] hulls, CancellationToken cancellationToken)
    {
        (this.surface, this.facets, this.hulls, pointsEach) = (surface, facets, hulls, 2 * surface.Input.Dimension);
        boxes = new Box[2 * System.Numerics.BitOperations.RoundUpToPowerOf2((uint)facets.Length / FacetsInLeaf + 1)];
        Build(1, 0, facets.Length, new double[facets.Length], cancellationToken);
    }

    public void Collect(in Simplex corners, in Simplex gradients, List<int> found) =>
        Collect(corners, gradients, found, 1, 0, facets.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(in Simplex corners, in Simplex gradients, List<int> found, int box, int first, int end)
    {
        if (boxes[box].Misses(corners, gradients, pointsEach / 2))
        {
            return;
        }

        if (end - first <= FacetsInLeaf)
        {
            found.AddRange(facets.AsSpan(first..end));
            return;
        }

        Collect(corners, gradients, found, 2 * box, first, (first + end) / 2);
        Collect(corners, gradients, found, 2 * box + 1, (first + end) / 2, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int box, int first, int end, double[] keys, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Box fitted = boxes[box] = Fit(facets.AsSpan(first..end));
        if (end - first <= FacetsInLeaf)
        {
            return;
        }

        (Point low, Point high) = (Middle(first), Middle(first));
        for (int i = first + 1; i < end; i++)
        {
            (low, high) = (Point.Min(low, Middle(i)), Point.Max(high, Middle(i)));
        }

        Point size = high - low;
        int axis = size.X == size.MaxNorm ? 0 : size.Y == size.MaxNorm ? 1 : 2;
        for (int i = first; i < end; i++)
        {
            keys[i] = Middle(i)[axis];
        }

        Array.Sort(keys, facets, first, end - first);
        Build(2 * box, first, (first + end) / 2, keys, cancellationToken);
        Build(2 * box + 1, (first + end) / 2, end, keys, cancellationToken);

        Point Middle(int i) => fitted.Turned(hulls[facets[i] * pointsEach] + hulls[facets[i] * pointsEach + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Box Fit(ReadOnlySpan<int> some)
    {
        (int largest, Point longest, int dimension) = (0, default, pointsEach / 2);
        foreach (int facet in some)
        {
            for (int i = 0; i < dimension; i++)
            {
                Point edge = hulls[facet * pointsEach + i] - hulls[facet * pointsEach + (i + 1) % dimension];
                (largest, longest) = edge.MaxNorm > longest.MaxNorm ? (facet, edge) : (largest, longest);
            }
        }

        Point u = Unit(longest), w = Unit(Point.Cross(u, surface.Normal(largest)));
        var box = new Box(hulls[largest * pointsEach], u, Point.Cross(w, u), w, default);
        (Point low, Point high) = (default, default);
        foreach (int facet in some)
        {
            foreach (Point point in hulls.AsSpan(facet * pointsEach, pointsEach))
            {
                Point turned = box.Turned(point - box.Centre);
                (low, high) = (Point.Min(low, turned), Point.Max(high, turned));
            }
        }

        Point middle = 0.5 * (low + high), half = 0.5 * (high - low);
        double slack = 4 * Contacts.TouchingGap * half.MaxNorm + Contacts.Noise(box.Centre);
        return box with
        {
            Centre = box.Centre + (middle.X * box.U + middle.Y * box.V + middle.Z * box.W),
            Half = half + new Point(slack, slack, slack),
        };
    }

    private readonly record struct Box(Point Centre, Point U, Point V, Point W, Point Half)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Turned(Point vector) => new(Point.Dot(U, vector), Point.Dot(V, vector), Point.Dot(W, vector));

        /// <summary>Whether a side of the box or of the cell parts the two.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Misses(in Simplex corners, in Simplex gradients, int dimension)
        {
            Point low = Turned(corners[0] - Centre), high = low;
            for (int i = 1; i <= dimension; i++)
            {
                Point turned = Turned(corners[i] - Centre);
                (low, high) = (Point.Min(low, turned), Point.Max(high, turned));
            }

            if (low.X > Half.X | low.Y > Half.Y | low.Z > Half.Z | high.X < -Half.X | high.Y < -Half.Y | high.Z < -Half.Z)
            {
                return true;
            }

            for (int i = 0; i <= dimension; i++)
            {
                Point slope = Turned(gradients[i]);
                double reach = Math.Abs(slope.X) * Half.X + Math.Abs(slope.Y) * Half.Y + Math.Abs(slope.Z) * Half.Z;
                if (Point.Dot(gradients[i], Centre - corners[i == 0 ? 1 : 0]) + reach < 0)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
