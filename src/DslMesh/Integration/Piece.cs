namespace DslMesh;

/// <summary>
/// A cell, or a simplex cut from one, over which the error is to be integrated. Its nodal values travel beside it.
/// </summary>
internal struct Piece
{
    public LocalFormula Formula;

    /// <summary>The origin for <see cref="Formula"/>.</summary>
    public Point Home;

    /// <summary>The origin of <see cref="Corners"/>, seen from <see cref="Home"/>.</summary>
    public Point Shift;

    public Simplex Corners;

    /// <summary>
    /// A constant that was taken out of the nodal values, so that a tiny piece keeps the digits of its gradient.
    /// </summary>
    public double Base;

    /// <summary>The sum to which the piece's integrals are added.</summary>
    public int Slot;

    /// <summary>How often the cell was cut to get this piece.</summary>
    public int Cuts;

    public readonly Point Place => Home + Shift + Corners[0];

    /// <summary>
    /// The half in which the corner <paramref name="moved"/> has gone to the midpoint of its edge to <paramref name="kept"/>.
    /// </summary>
    public readonly Piece Half(LagrangeElement element, int kept, int moved, ReadOnlySpan<double> values, Span<double> halfValues)
    {
        double[] matrix = element.Half(kept, moved);
        for (int node = 0; node < halfValues.Length; node++)
        {
            ReadOnlySpan<double> row = matrix.AsSpan(node * values.Length, values.Length);
            double sum = 0;
            for (int other = 0; other < values.Length; other++)
            {
                sum += row[other] * (values[other] - values[kept]);
            }

            halfValues[node] = sum;
        }

        Piece half = this;
        half.Corners[moved] = 0.5 * (Corners[kept] + Corners[moved]);
        half.Base += values[kept];
        half.Cuts++;
        return half;
    }

    /// <summary>Near ties go to the first edge, so that rounding does not decide.</summary>
    public readonly (int, int) LongestEdge(int dimension)
    {
        (int, int) edge = default;
        double longest = 0;
        for (int a = 0; a < dimension; a++)
        {
            for (int b = a + 1; b <= dimension; b++)
            {
                double length = (Corners[a] - Corners[b]).Length;
                (edge, longest) = length > 1.000001 * longest ? ((a, b), length) : (edge, longest);
            }
        }

        return edge;
    }
}
