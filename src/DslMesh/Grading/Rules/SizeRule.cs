using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A cell may be as large as a user's function says at its barycentre, times a slack.</summary>
internal readonly struct SizeRule<TDim>(
    CoarseMesh coarse, Func<Point, double> size, double slack, CancellationToken cancellationToken) : IRefinementRule<TDim>
    where TDim : struct, IDimension
{
    private const string Advice = "Let the size function give larger sizes.";

    /// <summary>A mesh that grows past this is worth a trial run, to learn how large it will be.</summary>
    private const int SmallMesh = 1 << 14;

    private const int TrialCells = 1 << 13;

    private readonly CoarseMesh coarse = coarse;
    private readonly double[] rootSizes = coarse.Sizes, factors = MeshLimits.SizeFactors(TDim.Value);

    public static bool IsInherited => false;

    public static Mesh Refine(
        Mesh mesh, Func<Point, double> size, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var bisector = new Bisector<TDim>(mesh, Advice);
        var walk = new RefinementWalk<TDim, SizeRule<TDim>>(bisector, new(mesh.Coarse, size, 1 + 1e-12, cancellationToken));
        double expected = walk.Advance(2 * mesh.CellCount + SmallMesh) ? bisector.Count : Estimate(mesh, size, cancellationToken);
        bisector.Reserve(1.2 * expected);
        return walk.Finish(expected, progress, cancellationToken);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public bool IsBrokenBy(Bisector<TDim> mesh, int cell)
    {
        // The user's function may be slow, and the walk may pass millions of cells without adding one.
        cancellationToken.ThrowIfCancellationRequested();
        (Point centre, double own) = TrueShape.Of(coarse, mesh, cell, rootSizes[mesh.Label(cell)] * factors[mesh.Level(cell)]);
        double allowed = size(centre);
        return allowed > 0
            ? own > slack * allowed
            : throw NotPositive(allowed, centre);
    }

    /// <summary>
    /// With sizes s times as large, the mesh has about 1/s^d of the cells. The slack falls until that mesh says enough.
    /// </summary>
    private static double Estimate(Mesh mesh, Func<Point, double> size, CancellationToken cancellationToken)
    {
        using var trial = new Bisector<TDim>(mesh, Advice);
        int enough = TrialCells + mesh.CellCount / 4;
        double slack = Math.Pow(1.5 * MeshLimits.MaxCells / enough, 1.0 / TDim.Value);
        for (bool isFirst = true; slack > 1; slack /= 2, isFirst = false)
        {
            var walk = new RefinementWalk<TDim, SizeRule<TDim>>(trial, new(mesh.Coarse, size, slack, cancellationToken));
            walk.Advance(mesh.CellCount + (isFirst ? 1 : 8) * enough);
            int added = trial.Count - mesh.CellCount;
            double cells = added * Math.Pow(slack, TDim.Value);
            if (added >= enough / 4)
            {
                return isFirst && added >= enough
                    ? throw MeshLimits.TooManyCells(cells, Advice)
                    : Math.Min(cells, MeshLimits.MaxCells);
            }
        }

        return 4.0 * mesh.CellCount + SmallMesh;
    }

    private static ArgumentException NotPositive(double allowed, Point centre) => new(
        Invariant($"The size function gives {allowed} at {centre}. ")
        + "A size must be positive, or cells would pass any depth limit; give it a floor.");
}
