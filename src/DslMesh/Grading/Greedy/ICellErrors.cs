namespace DslMesh;

/// <summary>Gives the squared errors of cells while their mesh is being refined. Each cell's label is its coarse cell.</summary>
internal interface ICellErrors<TDim>
    where TDim : struct, IDimension
{
    void Compute(Bisector<TDim> mesh, List<int> cells, CellError[] errors);
}

/// <summary>A squared error, and the level up to which it may be mere rounding, which no bisection reduces.</summary>
internal readonly record struct CellError(double Error, double Noise)
{
    public static CellError operator +(CellError a, CellError b) =>
        new(a.Error + b.Error, a.Noise + b.Noise) { Doubt = a.Doubt + b.Doubt };

    /// <summary>How far the error may be from the exact one, if its source tells.</summary>
    public double Doubt { get; init; }

    public bool IsRounding => Error <= Noise;

    /// <summary>A low estimate of the error that rounding causes in the cell.</summary>
    public double Rounding => IsRounding ? Error : 0.001 * Noise;
}
