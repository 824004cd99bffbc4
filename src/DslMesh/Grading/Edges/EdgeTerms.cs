using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Terms w·ρ^γ of the distance from segments, and for a cell the one with the largest derivatives of order p + 1.
/// </summary>
internal sealed class EdgeTerms
{
    private readonly CoarseMesh coarse;
    private readonly Segment[] segments;
    private readonly Dominance dominance;
    private readonly int[][] candidates;
    private readonly double unit, longest;
    private readonly int degree;

    public EdgeTerms(CoarseMesh coarse, IEnumerable<Segment> segments, int degree, double unit)
    {
        (this.coarse, this.degree, this.unit) = (coarse, degree, unit);
        this.segments = [.. segments.Where(segment => segment.Gamma < degree + 1)];
        longest = this.segments.Select(segment => (segment.End - segment.Start).Length).DefaultIfEmpty().Max();
        Point[] middles = Array.ConvertAll(this.segments, segment => 0.5 * (segment.Start + segment.End));
        dominance = new Dominance(middles, Strength, 3, coarse.Bounds);
        candidates = new int[coarse.CellCount][];
    }

    /// <summary>The strongest term at a cell; null if there is none.</summary>
    /// <param name="root">Its coarse cell.</param>
    /// <param name="corners">Its corners.</param>
    /// <param name="size">Its size.</param>
    /// <param name="atTouch">The distance, in its sizes, that counts for a term that it touches.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double LogStrength, double Gamma, bool Touches)? Strongest(int root, in Simplex corners, double size, double atTouch)
    {
        (Point centre, double best, double gamma, bool touchesAny) = (corners.Barycentre(3), double.NegativeInfinity, 0, false);
        foreach (int index in segments.Length == 0 ? [] : candidates[root] ??= Near(root))
        {
            double distance = segments[index].Distance(centre);
            bool touches = distance < 4 * size && segments[index].Distance(corners) < 1e-3 * size;
            double strength = Strength(index, touches ? atTouch * size : Math.Max(0.3 * size, distance));
            (best, gamma) = strength > best ? (strength, segments[index].Gamma) : (best, gamma);
            touchesAny |= touches;
        }

        return gamma == 0 ? null : (best, gamma, touchesAny);
    }

    private double Strength(int index, double distance) =>
        segments[index].LogWeight + (segments[index].Gamma - degree - 1) * Math.Log2(distance / unit);

    private int[] Near(int root)
    {
        Simplex corners = coarse.Corners(root);
        Point centre = corners.Barycentre(3);
        return dominance.Around(centre, corners.RadiusAround(centre, 3) + longest / 2);
    }

    /// <summary>A piece of an edge, or with equal ends a vertex.</summary>
    public readonly record struct Segment(Point Start, Point End, double Gamma, double LogWeight)
    {
        public static IEnumerable<Segment> Of(SingularEdge edge, double weight) => edge.Vertices.Zip(
            edge.Vertices.Skip(1), (start, end) => new Segment(start, end, edge.Gamma, Math.Log2(weight * edge.Weight)));

        public double Distance(Point point)
        {
            Point along = End - Start, offset = point - Start;
            double part = Start == End ? 0 : Math.Clamp(Point.Dot(offset, along) / Point.Dot(along, along), 0, 1);
            return (offset - part * along).Length;
        }

        public double Distance(in Simplex corners) =>
            Math.Min(Math.Min(Distance(corners[0]), Distance(corners[1])), Math.Min(Distance(corners[2]), Distance(corners[3])));
    }
}
