namespace DslMesh;

/// <summary>The languages that <see cref="FormulaExport"/> writes.</summary>
public enum ExportLanguage
{
    /// <summary>A header that is C99 and C++.</summary>
    C,

    /// <summary>A Python module whose functions take arrays with the coordinate first.</summary>
    NumPy,

    /// <summary>A Python module whose functions take a SpatialCoordinate, for FEniCS and Firedrake.</summary>
    Ufl,

    /// <summary>One line for each function, in x, y and z.</summary>
    MuParser,
}

/// <summary>The equation from which an exported f follows, and the domain. By default f = −Δu.</summary>
public sealed record ExportOptions
{
    /// <summary>
    /// A in −∇·(A∇u) + c u: a scalar, (xx, yy[, xy]), or in 3D (xx, yy, zz[, xy, xz, yz]). It is 1 where none is given.
    /// </summary>
    public IReadOnlyList<ExportCoefficient> Diffusion { get; init; } = [];

    /// <summary>c in −∇·(A∇u) + c u. It is 0 where none is given.</summary>
    public IReadOnlyList<ExportCoefficient> Reaction { get; init; } = [];

    /// <summary>(E, ν): Young's modulus and Poisson's ratio. With it, f is the body force −∇·σ(u) of a vector u.</summary>
    public IReadOnlyList<ExportCoefficient> Material { get; init; } = [];

    /// <summary>Whether an elastic body in 2D is in plane stress. The default is plane strain.</summary>
    public bool IsPlaneStress { get; init; }

    /// <summary>The domain. The cut of each theta is put outside it, and its cell groups place the coefficients.</summary>
    public Mesh? Mesh { get; init; }

    /// <summary>A point beside a slit. Points on the slit belong to its bank, unless the caller names one.</summary>
    public Point? Inside { get; init; }
}

/// <summary>A coefficient of the equation as a text formula in x, y and z, for a group of cells or for all others.</summary>
public sealed class ExportCoefficient
{
    /// <summary>Reads a coefficient.</summary>
    /// <param name="formula">A scalar or a vector, as <see cref="TextFormula"/> reads them.</param>
    /// <param name="group">The name or the number of a cell group; null for the cells of no other group.</param>
    /// <exception cref="TextFormulaException">The text has a mistake.</exception>
    public ExportCoefficient(string formula, string? group = null)
        : this(Split(TextFormula.Parse(formula)), group)
    {
    }

    internal ExportCoefficient(TextFormula[] values, string? group) => (Values, Group) = (values, group);

    internal TextFormula[] Values { get; }

    internal string? Group { get; }

    internal string Text => Values is [var only] ? only.ToString() : $"({string.Join(", ", Values.AsEnumerable())})";

    /// <summary>The formula, and its group.</summary>
    public override string ToString() => Group is null ? Text : $"{Text} in the group {Group}";

    private static TextFormula[] Split(TextFormula formula) => [.. Enumerable.Range(0, formula.Count).Select(i => formula[i])];
}
