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
    /// <param name="nearest">The distance, in its sizes, that counts for a term through its centre.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Near? Strongest(int root, in Simplex corners, double size, double nearest)
    {
        (Point centre, double best, double gamma, int most, int all) = (corners.Barycentre(3), double.NegativeInfinity, 0, 0, 0);
        foreach (int index in CandidatesOf(root))
        {
            double distance = segments[index].Distance(centre);
            int contacts = distance < 4 * size ? segments[index].Contacts(corners, 1e-3 * size) : 0;
            double strength = Strength(index, double.Hypot(distance, nearest * size));
            (best, gamma) = strength > best ? (strength, segments[index].Gamma) : (best, gamma);
            (most, all) = (Math.Max(most, int.PopCount(contacts)), all | contacts);
        }

        return gamma == 0 ? null : new Near(best, gamma, most, int.PopCount(all) > most);
    }

    /// <summary>The logarithm of the strongest term at a point of a root, which counts as at least so far from each.</summary>
    public double At(int root, Point point, double nearest)
    {
        double best = double.NegativeInfinity;
        foreach (int index in CandidatesOf(root))
        {
            best = Math.Max(best, Strength(index, Math.Max(nearest, segments[index].Distance(point))));
        }

        return best;
    }

    private int[] CandidatesOf(int root) => segments.Length == 0 ? [] : candidates[root] ??= Around(root);

    private double Strength(int index, double distance) =>
        segments[index].LogWeight + (segments[index].Gamma - degree - 1) * Math.Log2(distance / unit);

    private int[] Around(int root)
    {
        Simplex corners = coarse.Corners(root);
        Point centre = corners.Barycentre(3);
        return dominance.Around(centre, corners.RadiusAround(centre, 3) + longest / 2);
    }

    /// <summary>The terms at a cell.</summary>
    /// <param name="LogStrength">The binary logarithm of the strongest.</param>
    /// <param name="Gamma">Its exponent.</param>
    /// <param name="Contacts">The most corners of the cell that lie on one segment.</param>
    /// <param name="IsBetween">Whether further corners lie on other segments.</param>
    public readonly record struct Near(double LogStrength, double Gamma, int Contacts, bool IsBetween);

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

        /// <summary>A bit for each corner of a cell that lies on it.</summary>
        public int Contacts(in Simplex corners, double slack)
        {
            int bits = 0;
            for (int corner = 0; corner < 4; corner++)
            {
                bits |= Distance(corners[corner]) < slack ? 1 << corner : 0;
            }

            return bits;
        }
    }
}
