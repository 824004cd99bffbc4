namespace DslMesh;

/// <summary>
/// Looks for a jump of u between coarse cells. Such a function is not in H¹, and no mesh makes its error small.
/// </summary>
internal static class Continuity
{
    /// <summary>A jump counts from this part of the size of u in the two cells.</summary>
    private const double Tolerance = 1e-6;

    /// <exception cref="ArgumentException">u jumps.</exception>
    public static void Require(MeshFormulas formulas, CancellationToken cancellationToken)
    {
        CoarseMesh coarse = formulas.Mesh.Coarse;
        (int dimension, int cells, int[] links) = (coarse.Dimension, coarse.CellCount, coarse.Neighbours);
        for (int root = 0; root < cells; root++)
        {
            LocalFormula own = formulas[root];
            for (int side = 0; side <= dimension; side++)
            {
                int other = Link.Cell(links[root * (dimension + 1) + side]);
                if (other > root && formulas[other] != own)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    Compare(formulas, root, side, other);
                }
            }
        }
    }

    private static void Compare(MeshFormulas formulas, int root, int side, int other)
    {
        CoarseMesh coarse = formulas.Mesh.Coarse;
        Simplex corners = coarse.Corners(root);
        int count = coarse.Dimension + 1;
        Point origin = corners[(side + 1) % count], along = corners[(side + 2) % count] - origin;
        Point across = count == 3 ? default : corners[(side + 3) % count] - origin;

        // A facet that only samples a curved break lies a little to one side of it.
        double slack = MeshShape.BendOf(coarse, root)?.Slack ?? 0;

        // Near both ends too, since a cutoff may leave the middle at 0.
        foreach (double part in (ReadOnlySpan<double>)[0.013, 0.437, 0.981])
        {
            Point offset = part * along + (part * (1 - part)) * across;
            offset = CellMap.Of(coarse, root)?.Position(origin, offset) ?? offset;
            (double a, double slopeA) = Sample(formulas[root], origin, offset, count - 1);
            (double b, double slopeB) = Sample(formulas[other], origin, offset, count - 1);
            double reach = along.Length + 1e-8 * origin.MaxNorm;
            if (Math.Abs(a - b) > Tolerance * (Math.Abs(a) + Math.Abs(b) + (slopeA + slopeB) * reach)
                    + slack * (slopeA + slopeB) * reach
                && !IsNegligible(formulas, Math.Abs(a - b), root, other))
            {
                throw new ArgumentException(
                    Invariant($"u jumps from {a:G6} to {b:G6} at {origin + offset}, between the coarse cells ")
                    + Invariant($"{root} and {other}. ")
                    + "Make the formula continuous there, turn the ray theta = 0 out of the domain with Direction, or cut "
                    + "the mesh with a slit.");
            }
        }
    }

    /// <summary>
    /// Pieces that meet at 0 with no slope differ by rounding alone, which only their values further inside can tell.
    /// </summary>
    private static bool IsNegligible(MeshFormulas formulas, double jump, params ReadOnlySpan<int> roots)
    {
        foreach (int root in roots)
        {
            int dimension = formulas.Mesh.Dimension;
            if (jump <= Tolerance * Math.Abs(Sample(formulas[root], formulas.Mesh.Coarse.Corners(root).Barycentre(dimension),
                default, dimension).Value))
            {
                return true;
            }
        }

        return false;
    }

    private static (double Value, double Slope) Sample(LocalFormula formula, Point origin, Point offset, int dimension)
    {
        Span<double> results = [0, 0, 0, 0];
        formula.Gradients(
            origin, [offset.X], [offset.Y], dimension == 2 ? [] : [offset.Z], results[..1], results[1..2], results[2..3],
            results[3..(dimension + 1)]);
        return (results[0], new Point(results[1], results[2], results[3]).Length);
    }
}
