namespace DslMesh.Benchmarks;

internal sealed class Graded2D() : Bisection("graded2d", 20, H, reach: 20, aim: 100)
{
    private const double H = 0.00167;

    public override IEnumerable<Row> Compare(Runner runner)
    {
        foreach (Row row in base.Compare(runner))
        {
            yield return row;
        }

        (Figures small, Figures large) = runner.OursInTurn("", $"{H / Math.Sqrt(10)}");
        yield return Row.CostRatio($"… time a cell at {large["elements"]:N0} cells", large, small, 1.3);
    }

    // h·r^(2/3)
    protected override Mesh Refine(Mesh coarse, double size) =>
        Grading.ToSize(coarse, p => size * Math.Cbrt(p.X * p.X + p.Y * p.Y));
}

internal sealed class Graded3D() : Bisection("graded3d", 22, 0.017, reach: 10, aim: 50)
{
    // h·r^(1/2)
    protected override Mesh Refine(Mesh coarse, double size) =>
        Grading.ToSize(coarse, p => size * Math.Sqrt(Math.Sqrt(p.X * p.X + p.Y * p.Y + p.Z * p.Z)));
}
