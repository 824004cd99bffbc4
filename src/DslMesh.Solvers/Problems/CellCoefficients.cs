namespace DslMesh;

/// <summary>The coefficient a on each cell of a mesh.</summary>
internal sealed class CellCoefficients
{
    private readonly double[]? values;

    /// <exception cref="ArgumentException">A value is out of range, or a group is unknown.</exception>
    public CellCoefficients(Poisson problem, Mesh mesh, CancellationToken cancellationToken)
    {
        if (!problem.HasCoefficientFunction && problem.Materials.Count == 0)
        {
            return;
        }

        double[] ofRoots = FromGroups(problem, mesh), ofCells = values = LargeArray.Uninitialized<double>(mesh.CellCount);
        var ranges = new (double Least, double Most)[CellChunks.Count(mesh)];
        CellChunks.For(mesh, Fill, cancellationToken);
        Contrast = ranges.Max(range => range.Most) / ranges.Min(range => range.Least);

        void Fill(CellChunk chunk)
        {
            (double least, double most) = (double.PositiveInfinity, 0);
            for (int cell = chunk.Start, root = mesh.CoarseCell(cell); cell < chunk.End; cell++)
            {
                root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
                double a = ofCells[cell] = ofRoots[root] > 0
                    ? ofRoots[root]
                    : Sample(problem, SamplePoints.OfCell(mesh, root, cell));
                (least, most) = (double.MinNative(least, a), double.MaxNative(most, a));
            }

            ranges[chunk.Number] = (least, most);
        }
    }

    /// <summary>The largest value over the smallest.</summary>
    public double Contrast { get; } = 1;

    public double this[int cell] => values is null ? 1 : values[cell];

    public static bool IsValid(double a) => a is > 0 and < double.PositiveInfinity;

    public static ArgumentException Invalid(double a, string place) =>
        new(Invariant($"The coefficient a is {a} {place}. It must be positive and finite."));

    private static double Sample(Poisson problem, Point point)
    {
        double a = problem.Coefficient(point);
        return IsValid(a) ? a : throw Invalid(a, $"at {point}");
    }

    /// <summary>a on each coarse cell, or 0 where no group gives it.</summary>
    private static double[] FromGroups(Poisson problem, Mesh mesh)
    {
        double[] ofRoots = new double[mesh.Coarse.CellCount];
        foreach ((string key, double a) in problem.Materials)
        {
            foreach (int root in GroupLookup.Find(mesh, key, ofCells: true).SelectMany(group => group.Members))
            {
                ofRoots[root] = ofRoots[root] == 0 || ofRoots[root] == a ? a : throw new ArgumentException(Invariant(
                    $"The group \"{key}\" gives coarse cell {root} the coefficient {a}, and another {ofRoots[root]}. ")
                    + "Name groups that do not overlap.");
            }
        }

        return ofRoots;
    }
}
