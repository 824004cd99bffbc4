namespace DslMesh;

// The checks and the error measures of bisection serve red-green refinement too.
public static partial class Grading
{
    internal static Mesh UnifiedRedGreen(Mesh coarse, IDecomposition u, double delta, double? gamma, GreedySettings settings)
    {
        MeshFormulas formulas = Bind(coarse, [u], settings.Degree);
        CheckDelta(delta);
        if (gamma is { } given && !(given > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(gamma), Invariant($"γ is {given}; it must be positive."));
        }

        double[] gammas = Array.ConvertAll(formulas.Gammas, _ => gamma ?? Gamma(u));
        return new RingGrading(formulas, gammas, settings.Degree, delta, unit: 1, settings.SmallestCell)
            .RefineRedGreen(settings.Progress, settings.CancellationToken);
    }

    internal static Mesh ToRedGreenCount(Mesh coarse, IReadOnlyList<IDecomposition> u, int cells, GreedySettings settings)
    {
        MeshFormulas formulas = Bind(coarse, u, settings.Degree).Continuous();
        CheckCells(coarse, cells);
        return RedGreedy.ToCellCount(formulas.Mesh, new TrueErrors<Dim2>(formulas, settings, withValues: false), cells, settings);
    }

    internal static Mesh ToRedGreenCount(Mesh coarse, IReadOnlyList<Corner> corners, int cells, GreedySettings settings)
    {
        ArgumentNullException.ThrowIfNull(corners);
        LagrangeElement.CheckDegree(coarse.Dimension, settings.Degree);
        CheckCells(coarse, cells);
        Point[] positions = [.. corners.Select(
            (corner, i) => corner?.Position ?? throw new ArgumentException(Invariant($"Corner {i} is null."), nameof(corners)))];
        (Mesh mesh, SingularVertices singular) =
            Rebasing.OnRootsOrLeaves(coarse, at => (at, new SingularVertices(at.Coarse, positions)), settings.CancellationToken);
        return RedGreedy.ToCellCount(
            mesh, new ModelErrors<Dim2>(mesh.Coarse, corners, singular, settings.Degree), cells, settings);
    }
}
