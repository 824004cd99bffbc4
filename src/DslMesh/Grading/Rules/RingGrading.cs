using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The paper's construction in one pass. Its loops give the smallest conforming mesh in which no cell is larger than δ, or too
/// large for a ring that it meets.
/// </summary>
internal sealed partial class RingGrading
{
    private const string Advice = "Choose a larger δ or γ, a lower degree, or a smallestCell.";

    private readonly Mesh mesh;
    private readonly SingularVertices singular;
    private readonly Point[] points;
    private readonly Rings[] rings;
    private readonly Dominance dominance;
    private readonly Region[] regions;
    private readonly double[] factors;
    private readonly double unit, largest;
    private readonly bool isCurved;
    private readonly CancellationToken cancellationToken;

    public RingGrading(
        MeshFormulas formulas, double[] gammas, int degree, double delta, double unit, Func<Point, double>? smallestCell,
        CancellationToken cancellationToken = default)
    {
        this.cancellationToken = cancellationToken;
        (mesh, singular, points) = (formulas.Mesh, formulas.Singular, formulas.Singular.Positions);
        (this.unit, largest, factors) = (unit, delta * unit, MeshLimits.SizeFactors(mesh.Dimension));
        (rings, isCurved) = (new Rings[points.Length], mesh.IsCurved);
        for (int i = 0; i < points.Length; i++)
        {
            double smallest = GreedySettings.SmallestAt(smallestCell, points[i]);
            rings[i] = new Rings(mesh.Dimension, degree, delta, gammas[i], Math.Log2(largest / smallest));
        }

        int dimension = mesh.Dimension;
        dominance =
            new Dominance(points, (i, distance) => rings[i].FallAt(distance / unit, dimension), dimension, mesh.Coarse.Bounds);
        regions = new Region[mesh.Coarse.CellCount];
        for (int root = 0; root < regions.Length; root++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Simplex corners = mesh.Coarse.Corners(root);
            Point centre = corners.Barycentre(dimension);
            double radius = corners.RadiusAround(centre, dimension);
            regions[root] = new Region(
                Math.Log2(largest / mesh.Coarse.Sizes[root]), WidthPerRadius(dimension) * radius,
                dominance.Around(centre, radius + (CellMap.Of(mesh.Coarse, root)?.Reach ?? 0)));
        }
    }

    public Mesh Refine(IProgress<double>? progress, CancellationToken cancellationToken) =>
        mesh.Dimension == 2 ? Refine<Dim2>(progress, cancellationToken) : Refine<Dim3>(progress, cancellationToken);

    /// <summary>
    /// After 2k bisections in 2D, an edge is at most 2^(1−k) coarse edges long. In 3D it is a signed sum of three, over 2^k after
    /// 3k, and a coarse cell of another type counts as the child of one twice as wide. The levels in between add 2^((d−1)/d).
    /// </summary>
    private static double WidthPerRadius(int dimension) => dimension == 2 ? 2 * 2 * 1.42 : 2 * 3 * 2 * 1.6;

    private Mesh Refine<TDim>(IProgress<double>? progress, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        double expected = Math.Min(MeshLimits.MaxCells, 2 * FewestCells());
        using var bisector = new Bisector<TDim>(mesh, Advice, (long)(1.5 * expected));
        return new RefinementWalk<TDim, Rule<TDim>>(bisector, new Rule<TDim>(this)).Finish(expected, progress, cancellationToken);
    }

    /// <summary>A low estimate from the rings inside the coarse cells at each point, which also checks both limits.</summary>
    private double FewestCells()
    {
        (CoarseMesh coarse, int d) = (mesh.Coarse, mesh.Dimension);
        double cells = coarse.Volume / Math.Pow(largest, d);
        for (int at = 0; at < coarse.Cells.Length; at++)
        {
            (int vertex, int root) = (coarse.Cells[at], at / (d + 1));
            if (!singular.IsSingular(vertex))
            {
                continue;
            }

            Rings around = rings[singular.HomeNumber(vertex)];
            if (regions[root].Fall * -d + around.Count * around.Step * d > MeshLimits.MaxHalvings * d + 1e-9)
            {
                throw MeshLimits.TooDeep(coarse.Points[vertex], Advice);
            }

            // The coarse cell, shrunk until it fits inside ring ℓ, has half of its volume outside ring ℓ + 1.
            double logReach = Math.Log2(coarse.Corners(root).RadiusAround(coarse.Points[vertex], d) / unit);
            double first = Math.Max(1, Math.Ceiling(-d * logReach)), ratio = Math.Pow(2, d * around.Step - 1);
            double outermost = Math.Pow(2, first * (d * around.Step - 1) - d * (logReach + regions[root].Fall) - 1);
            double count = Math.Max(0, around.Count + 1 - first);
            cells += outermost * (Math.Abs(ratio - 1) < 1e-9 ? count : (1 - Math.Pow(ratio, count)) / (1 - ratio));
        }

        return cells <= MeshLimits.MaxCells ? cells : throw MeshLimits.TooManyCells(cells, Advice);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool IsBrokenBy<TDim>(Bisector<TDim> bisector, int cell)
        where TDim : struct, IDimension
    {
        cancellationToken.ThrowIfCancellationRequested();
        ref readonly Region region = ref regions[bisector.Label(cell)];
        double fall = region.Fall + bisector.Level(cell) * (1.0 / TDim.Value);
        if (isCurved && CellMap.Of(mesh.Coarse, bisector.Label(cell)) is { } map)
        {
            return IsBrokenByCurved(bisector, cell, map);
        }

        if (fall < -Rings.LogTie)
        {
            return true;
        }

        // With few points, a rough ball around one corner is cheaper than a close one, and settles nearly all cells.
        double radius = region.Width * factors[bisector.Level(cell)];
        bool isCrowded = region.Points.Length > Dominance.FewPoints;
        Point centre = isCrowded ? bisector.Ball(cell, out radius) : bisector.Position(bisector.Cell(cell)[TDim.Value]);
        int[] candidates = isCrowded ? dominance.InBoxAround(centre, radius) : region.Points;
        return MeetsFinerRing(bisector, cell, candidates, fall, centre, radius + 1e-15 * centre.MaxNorm);
    }

    /// <summary>The rule for a cell's true size, and the distance of the simplex between its true corners.</summary>
    private bool IsBrokenByCurved<TDim>(Bisector<TDim> bisector, int cell, CellMap map)
        where TDim : struct, IDimension
    {
        int root = bisector.Label(cell);
        double straight = mesh.Coarse.Sizes[root] * factors[bisector.Level(cell)];
        double fall = Math.Log2(largest / TrueShape.Of(mesh.Coarse, bisector, cell, straight).Size);
        foreach (int point in fall < -Rings.LogTie ? [] : regions[root].Points)
        {
            if (rings[point].FirstTooFineFor(fall) is var ring && ring <= rings[point].Count)
            {
                bisector.CornersFrom(cell, points[point], out Simplex corners);
                if (map.Corners(points[point], corners).IsWithin<TDim>((1 + 1e-12) * unit * Radius(ring, TDim.Value)))
                {
                    return true;
                }
            }
        }

        return fall < -Rings.LogTie;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Radius(double ring, int dimension) =>
        ring < factors.Length ? factors[double.ConvertToIntegerNative<int>(ring)] : Math.Pow(2, -ring / dimension);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MeetsFinerRing<TDim>(
        Bisector<TDim> bisector, int cell, int[] candidates, double fall, Point centre, double margin)
        where TDim : struct, IDimension
    {
        foreach (int point in candidates)
        {
            double ring = rings[point].FirstTooFineFor(fall);
            if (ring > rings[point].Count)
            {
                continue;
            }

            double radius = (1 + 1e-12) * unit * Radius(ring, TDim.Value), reach = radius + margin;
            double x = centre.X - points[point].X, y = centre.Y - points[point].Y, z = centre.Z - points[point].Z;
            if (x * x + y * y + z * z <= reach * reach && IsWithin(bisector, cell, points[point], radius))
            {
                return true;
            }
        }

        return false;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static bool IsWithin<TDim>(Bisector<TDim> bisector, int cell, in Point point, double distance)
        where TDim : struct, IDimension
    {
        bisector.CornersFrom(cell, point, out Simplex corners);
        return corners.IsWithin<TDim>(distance);
    }

    /// <summary>A coarse cell.</summary>
    /// <param name="Fall">log₂ of δ over the size of the coarse cell.</param>
    /// <param name="Width">No cell of level n in it has an edge longer than this times 2^(−n/d).</param>
    /// <param name="Points">The points that can matter.</param>
    private readonly record struct Region(double Fall, double Width, int[] Points);

    private readonly struct Rule<TDim>(RingGrading grading) : IRefinementRule<TDim>
        where TDim : struct, IDimension
    {
        public static bool IsInherited => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsBrokenBy(Bisector<TDim> mesh, int cell) => grading.IsBrokenBy(mesh, cell);
    }
}
