namespace DslMesh;

/// <summary>The size of ∇(u − uh) on a patch, in three parts whose sum bounds it.</summary>
/// <param name="Polynomial">That of the Taylor polynomial of u minus uh.</param>
/// <param name="Remainder">A bound for what the polynomial leaves of u. Splitting the patch reduces it.</param>
/// <param name="Rounding">An allowance for the rounding in uh and in <paramref name="Polynomial"/>.</param>
internal readonly record struct PatchError(double Polynomial, double Remainder, double Rounding)
{
    public double Total => Polynomial + Remainder + Rounding;

    public static PatchError operator *(double weight, PatchError error) =>
        new(weight * error.Polynomial, weight * error.Remainder, weight * error.Rounding);

    /// <param name="model">u on the patch.</param>
    /// <param name="element">The element of uh.</param>
    /// <param name="values">The nodal values of uh in the cell.</param>
    /// <param name="gradients">The gradients of the cell's barycentric coordinates.</param>
    /// <returns>The root mean square, with the step of the model as the unit of length.</returns>
    public static PatchError Of(TaylorModel model, LagrangeElement element, ReadOnlySpan<double> values, in Simplex gradients)
    {
        int dimension = element.Dimension, nodes = element.NodeCount;
        Span<Point> differences = stackalloc Point[model.Rule.Count];
        Span<double> basis = stackalloc double[nodes], own = stackalloc double[dimension * nodes];
        BasisTable? table = model.Patch.IsWholeCell ? model.Table(element) : null;
        model.Gradients(differences);

        double largest = Interval.Tiny, amplification = 0;
        for (int i = 0; i < differences.Length; i++)
        {
            if (table is null)
            {
                Point at = model.Patch.Corners.At(model.Rule.Barycentric(i));
                ReadOnlySpan<double> barycentric = [1 - at.X - at.Y - at.Z, at.X, at.Y, at.Z];
                element.Evaluate(barycentric[..(dimension + 1)], basis, own);
            }

            ReadOnlySpan<double> slopes = table is null ? own : table.Slopes.AsSpan(i * own.Length, own.Length);
            (Point difference, double sizes) = (differences[i], 0);
            for (int k = 0; k < dimension; k++)
            {
                double along = 0;
                for (int node = 1; node < nodes; node++)
                {
                    along += (values[node] - values[0]) * slopes[(k * nodes) + node];
                    sizes += Math.Abs(slopes[(k * nodes) + node]);
                }

                difference -= along * (model.Step * gradients[k + 1]);
            }

            differences[i] = difference;
            largest = Math.Max(largest, difference.MaxNorm);
            amplification += model.Rule.Weights[i] * sizes * sizes;
        }

        // Scaling keeps the squares from underflow and overflow.
        double square = 0;
        for (int i = 0; i < differences.Length; i++)
        {
            Point scaled = 1 / largest * differences[i];
            square += model.Rule.Weights[i] * Point.Dot(scaled, scaled);
        }

        double steepest = model.Step * Math.Max(gradients[1].Length, Math.Max(gradients[2].Length, gradients[3].Length));
        double rounding = RoundingUnits(model, element, values, Math.Sqrt(amplification) * steepest) * Interval.Ulp;
        return new(double.IsFinite(square) ? largest * Math.Sqrt(square) : double.PositiveInfinity, model.Remainder, rounding);
    }

    /// <summary>
    /// One rounding for each operation on the differences of the nodal values, and a few for the values themselves.
    /// </summary>
    private static double RoundingUnits(
        TaylorModel model, LagrangeElement element, ReadOnlySpan<double> values, double amplification)
    {
        double spread = 0;
        foreach (double value in values)
        {
            spread = Math.Max(spread, Math.Abs(value - values[0]));
        }

        int operations = element.NodeCount + (4 * model.Order);
        return (amplification * ((operations * spread) + (4 * Math.Abs(values[0])))) + (operations * model.SlopeSize);
    }
}
