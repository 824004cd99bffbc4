namespace DslMesh;

/// <summary>A on each cell of a mesh: a constant a, or a function, of which a is then the size at the centre.</summary>
internal sealed class CellCoefficients
{
    /// <summary>Values of <see cref="Poisson.Coefficient"/> that differ by less than this part count as equal.</summary>
    private const double Rounding = 1e-12;

    private readonly double[]? values;

    /// <exception cref="ArgumentException">A value is out of range, or a group is unknown.</exception>
    public CellCoefficients(Poisson problem, Mesh mesh, Action<string> note, CancellationToken cancellationToken)
    {
        // A constant is a function too, but one that needs no sampling.
        var settings = new ByGroup<object>(
            mesh,
            problem.Materials.Select(material => KeyValuePair.Create(material.Key, (object)material.Value))
                .Concat(problem.DiffusionByGroup.Select(tensor => KeyValuePair.Create(tensor.Key, (object)tensor.Value))),
            problem.Diffusion,
            "coefficient");
        Tensors = new TensorFunctions(settings, problem.Diffusion is null && problem.DiffusionByGroup.Count == 0);
        if (!problem.HasCoefficientFunction && settings.IsEmpty)
        {
            return;
        }

        double[] ofCells = values = LargeArray.Uninitialized<double>(mesh.CellCount);
        var found = new (double Least, double Most, double Anisotropy, Point? Variation)[CellChunks.Count(mesh)];
        CellChunks.For(mesh, Fill, cancellationToken);
        Contrast = found.Max(chunk => chunk.Most) / found.Min(chunk => chunk.Least);
        Anisotropy = found.Max(chunk => chunk.Anisotropy);
        if (found.FirstOrDefault(chunk => chunk.Variation is not null).Variation is { } place)
        {
            note($"Coefficient varies inside the cell at {place}, and was taken as constant in each cell, "
                + "which limits the order. Give it as Diffusion, which is read at every quadrature point.");
        }

        void Fill(CellChunk chunk)
        {
            (double least, double most, double anisotropy, Point? variation) = (double.PositiveInfinity, 0, 1, null);
            for (int cell = chunk.Start, root = mesh.CoarseCell(cell); cell < chunk.End; cell++)
            {
                root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
                double a = settings[cell] is double given ? given : 1;
                if (Tensors[cell] is { } function)
                {
                    SymmetricTensor tensor = Checked(function, SamplePoints.OfCell(mesh, root, cell), mesh.Dimension);
                    (a, double ratio) = Size(tensor, mesh.Dimension);
                    anisotropy = Math.Max(anisotropy, ratio);
                }
                else if (settings[cell] is null && problem.HasCoefficientFunction)
                {
                    Point centre = SamplePoints.OfCell(mesh, root, cell);
                    a = Sample(problem, centre);
                    variation ??= Varies(problem, mesh, root, cell, a) ? centre : null;
                }

                (least, most) = (double.MinNative(least, a), double.MaxNative(most, ofCells[cell] = a));
            }

            found[chunk.Number] = (least, most, anisotropy, variation);
        }
    }

    /// <summary>The function of each cell that has one.</summary>
    public TensorFunctions Tensors { get; }

    /// <summary>The largest a over the smallest.</summary>
    public double Contrast { get; } = 1;

    public double Anisotropy { get; } = 1;

    public double this[int cell] => values is null ? 1 : values[cell];

    public static bool IsValid(double a) => a is > 0 and < double.PositiveInfinity;

    public static ArgumentException Invalid(double a, string place) =>
        new(Invariant($"The coefficient a is {a} {place}. It must be positive and finite."));

    /// <exception cref="ArgumentException">The tensor is not positive definite.</exception>
    public static SymmetricTensor Checked(Func<Point, SymmetricTensor> function, Point point, int dimension)
    {
        SymmetricTensor a = function(point);
        (double second, double third) = Pivots(a);
        return IsValid(a.XX) && IsValid(second) && (dimension == 2 || IsValid(third))
            ? a
            : throw new ArgumentException(
                $"The diffusion tensor A is {(dimension == 2 ? new SymmetricTensor(a.XX, a.YY, a.XY) : a)} at {point}. "
                + "It must be finite and positive definite"
                + (dimension == 3 && a.ZZ == 0 ? "; in 3D, give it the entry zz." : "."));
    }

    /// <summary>The pivots of Gaussian elimination after the first.</summary>
    private static (double Second, double Third) Pivots(SymmetricTensor a)
    {
        double second = a.YY - a.XY / a.XX * a.XY, mixed = a.YZ - a.XY / a.XX * a.XZ;
        return (second, a.ZZ - a.XZ / a.XX * a.XZ - mixed / second * mixed);
    }

    /// <summary>The geometric mean of the eigenvalues, and about the largest over the smallest.</summary>
    private static (double Mean, double Ratio) Size(SymmetricTensor a, int dimension)
    {
        (double second, double third) = Pivots(a);
        (double mean, third) = dimension == 2
            ? (a.XX * Math.Sqrt(second / a.XX), second)
            : (a.XX * Math.Cbrt(second / a.XX * (third / a.XX)), third);
        return (mean, Math.Max(a.XX, Math.Max(a.YY, dimension == 2 ? 0 : a.ZZ)) / Math.Min(a.XX, Math.Min(second, third)));
    }

    private static double Sample(Poisson problem, Point point)
    {
        double a = problem.Coefficient(point);
        return IsValid(a) ? a : throw Invalid(a, $"at {point}");
    }

    /// <summary>Looks toward each corner of a cell or, if there are many cells, toward one.</summary>
    private static bool Varies(Poisson problem, Mesh mesh, int root, int cell, double a)
    {
        int count = mesh.CellCount > 10_000 ? 1 : mesh.Dimension + 1;
        return Enumerable.Range(cell, count)
            .Select(corner => SamplePoints.OfCell(mesh, root, cell, corner % (mesh.Dimension + 1)))
            .Any(point => Math.Abs(problem.Coefficient(point) - a) > Rounding * a);
    }

    /// <summary>The cells on which A is a function.</summary>
    internal sealed class TensorFunctions(ByGroup<object> settings, bool isEmpty)
    {
        public bool IsEmpty => isEmpty;

        public Func<Point, SymmetricTensor>? this[int cell] => isEmpty ? null : settings[cell] as Func<Point, SymmetricTensor>;
    }
}
