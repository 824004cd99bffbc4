namespace DslMesh;

/// <summary>
/// What a type of cell in a file means. Cells of a lower dimension than the rest are boundaries and are passed over, so a
/// refusal counts only in the highest dimension.
/// </summary>
/// <param name="Dimension">Its dimension.</param>
/// <param name="Kind">Null if it cannot be measured.</param>
/// <param name="Refused">Then what it is, in the plural.</param>
internal sealed record CellType(int Dimension, CellKind? Kind, string? Refused = null)
{
    public static CellType PointOrLine { get; } = new(1, null, "points and lines");

    public static CellType Of(CellKind kind) => new(kind.Dimension, kind);

    public static CellType Lagrange(int dimension, bool isBox, int degree, Func<CellKind> make)
    {
        int highest = CellKind.HighestDegree(dimension, isBox);
        return degree <= highest
            ? Of(make())
            : new(dimension, null, Invariant($"{Plural(dimension, isBox)} of degree {degree}, past the limit of {highest}"));
    }

    public static string Plural(int dimension, bool isBox) =>
        dimension == 2 ? (isBox ? "quadrilaterals" : "triangles") : (isBox ? "hexahedra" : "tetrahedra");

    public static int NodeCount(int dimension, bool isBox, int degree) => (dimension, isBox) switch
    {
        (2, false) => (degree + 1) * (degree + 2) / 2,
        (2, true) => (degree + 1) * (degree + 1),
        (_, false) => (degree + 1) * (degree + 2) * (degree + 3) / 6,
        _ => (degree + 1) * (degree + 1) * (degree + 1),
    };
}
