namespace DslMesh.Tests.Export;

/// <summary>What an export must give at a point. <paramref name="NamesBank"/> says that it needs the point inside.</summary>
internal sealed record Sample(double[] X, double[] Inside, bool NamesBank, double[] U, double[] Gradient, double[] F);

/// <summary>A generated u with an equation, and the values that its exports must have.</summary>
internal sealed partial record ExportCase(IDecomposition[] U, ExportOptions Options)
{
    /// <summary>Row i of the flux from the gradients of u; f is minus its divergence, by differences. Null for −Δu.</summary>
    public Func<Point, Point[], int, Point>? Flux { get; init; }

    public Func<Point, double> Reaction { get; init; } = _ => 0;

    /// <summary>Points near a cut: the one given, the one that generated code must get instead, and the one inside.</summary>
    public (Point Given, Point Meant, Point? Inside)[] Special { get; init; } = [];

    /// <summary>Where the random points may lie.</summary>
    public Func<Point, bool> Domain { get; init; } = _ => true;

    public int Dimension => U[0].Dimension;

    public double SourceTolerance => Flux is null ? 1e-11 : 1e-7;

    public string Code(ExportLanguage language) => U is [var scalar]
        ? FormulaExport.ToCode(scalar, language, Options)
        : FormulaExport.ToCode(Decompositions.Vector(U), language, Options);

    public List<Sample> Samples()
    {
        var random = new Random(1);
        Point[] centers = [.. U.SelectMany(component => component.Terms).Select(term => term.Center).Distinct()];
        IEnumerable<Point> points = Enumerable.Range(0, 60).Select(_ => new Point(Next(), Next(), Dimension == 3 ? Next() : 0))
            .Where(p => Domain(p) && centers.All(center => (p - center).Length > 0.05));
        return
        [
            .. points.Concat(Flux is null ? centers : []).Select(p => At(p, p, null)),
            .. Special.Select(special => At(special.Given, special.Meant, special.Inside)),
        ];

        double Next() => (2 * random.NextDouble()) - 1;
    }

    private double[] Coordinates(Point p) => new[] { p.X, p.Y, p.Z }[..Dimension];

    private Sample At(Point given, Point p, Point? inside) => new(
        Coordinates(given), Coordinates(inside ?? given), inside is not null, [.. U.Select(component => component.Value(p))],
        [.. U.SelectMany(component => Coordinates(component.Gradient(p)))],
        [.. U.Select((component, i) =>
            (Reaction(p) * component.Value(p)) - (Flux is null ? component.Laplacian(p) : Divergence(p, i)))]);

    private double Divergence(Point p, int row)
    {
        const double Step = 1e-4;
        return new Point[] { new(1, 0), new(0, 1), new(0, 0, 1) }.Take(Dimension).Select((unit, axis) =>
        {
            return ((8 * (Along(1) - Along(-1))) - (Along(2) - Along(-2))) / (12 * Step);

            double Along(int steps) => p + (steps * Step * unit) is var q
                ? Coordinates(Flux!(q, [.. U.Select(component => component.Gradient(q))], row))[axis]
                : 0;
        }).Sum();
    }
}
