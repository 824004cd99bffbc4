namespace DslMesh;

/// <summary>
/// The equations of a form on a space, in the <see cref="SolverBasis"/>. Fixed unknowns keep their rows. The unknowns of a node
/// follow each other.
/// </summary>
internal sealed class LinearSystem
{
    private readonly CellMatrices? others;
    private Action<double[], double[]>? addPlainProduct;

    private LinearSystem(Form form, LagrangeSpace space, double tolerance, CancellationToken cancellationToken)
    {
        (Form, Space, others) = (form, space, CellMatrices.Choose(form, space));
        CheckSize();
        SolverBasis.Prepare(space.Element, cancellationToken);
        Constraints = new Constraints(form, space, cancellationToken);
        others?.Integrate(form, cancellationToken);
        Loose = LooseParts.Of(form, space, others, Constraints.IsFixed);
        Load = NodalLoad.Of(form, space, Loose, tolerance, cancellationToken);
        (Matrix, SymmetricMatrix linear) = space.Mesh.Dimension == 2
            ? Matrices<Dim2>(cancellationToken)
            : Matrices<Dim3>(cancellationToken);
        linear.RowSums = form.Components == 1 ? others?.LinearRowSums() ?? [] : null;
        Linear = space.Degree == 1 ? null : (LinearEmbedding.Into(space, form.Components, cancellationToken), linear);
    }

    public Form Form { get; }

    public LagrangeSpace Space { get; }

    public Constraints Constraints { get; }

    /// <summary>The parts that nothing holds, if there are any.</summary>
    public LooseParts? Loose { get; }

    public SymmetricMatrix Matrix { get; }

    /// <summary>Null if there is no source and no flux.</summary>
    public double[]? Load { get; }

    /// <summary>Above degree 1: the linear functions in the space, and their matrix.</summary>
    public (Transfer Embedding, SymmetricMatrix Matrix)? Linear { get; }

    /// <param name="form">The equation.</param>
    /// <param name="space">The space.</param>
    /// <param name="tolerance">The solver's, which the integrals of a manufactured problem keep up with.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static LinearSystem Assemble(Form form, LagrangeSpace space, double tolerance, CancellationToken cancellationToken) =>
        new(form, space, tolerance, cancellationToken);

    /// <summary>Turns A·x into b − A·x.</summary>
    public void SubtractFromLoad(double[] product) =>
        ConjugateGradients.Combine(product, Load ?? product, Load is null ? -2 : -1, product);

    /// <summary>
    /// As <see cref="SymmetricMatrix.Multiply"/>, but cell by cell. The sums of the assembled rows are rounded, which acts as a
    /// false source in proportion to C·u; this product has none.
    /// </summary>
    public double MultiplyByCells(double[] x, double[] product)
    {
        product.AsSpan().Clear();
        addPlainProduct?.Invoke(x, product);
        others?.AddProduct(x, product);
        return SymmetricMatrix.Dot(x, product);
    }

    private void CheckSize()
    {
        // At most 12 bytes for each entry of each cell's matrix, and the vectors and levels besides.
        double perCell = Form.Components * Space.Element.NodeCount,
            entries = 0.5 * Space.Mesh.CellCount * perCell * (perCell - 1);
        double bytes = 12 * entries + 200.0 * Form.Components * Space.NodeCount + (others?.Bytes ?? 0);
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (entries > 2e9 || bytes > available)
        {
            throw new ArgumentException(Invariant(
                $"The system would have up to {entries:G2} entries and take {bytes / 1e9:F1} GB; ")
                + Invariant($"the limits are 2E+09 and {available / 1e9:F1} GB. Use fewer cells or a lower degree."));
        }
    }

    private (SymmetricMatrix Whole, SymmetricMatrix Linear) Matrices<TDim>(CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        EdgeWeights<TDim>? plain = others?.Count == Space.Mesh.CellCount ? null : new(Form, Space, others, cancellationToken);
        addPlainProduct = plain is null ? null : plain.AddProduct;
        Incidence? ofPlain = plain is null ? null : new(Space, others?.Cells(arePlain: true), cancellationToken);
        Incidence? ofOthers = others is null ? null : new(Space, others.Cells(arePlain: false), cancellationToken);
        SymmetricMatrix whole = Rows(Space.Degree);
        return (whole, Space.Degree == 1 ? whole : Rows(1));

        SymmetricMatrix Rows(int degree)
        {
            MatrixRows? rows = others is null ? null : new MatrixRows(others, Space, Form.Components, degree, ofOthers!);
            return plain is null
                ? rows!.Assemble(Constraints.IsFixed, cancellationToken)
                : EdgeRows<TDim>.Assemble(Space, degree, ofPlain!, plain, rows, Constraints.IsFixed, cancellationToken);
        }
    }
}
