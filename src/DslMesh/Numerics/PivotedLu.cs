using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The factors of a small square matrix. Solutions have a small residual even if it is badly conditioned.</summary>
internal sealed class PivotedLu
{
    private readonly double[][] rows;
    private readonly int[] order;

    /// <param name="rows">The matrix; it is overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PivotedLu(double[][] rows)
    {
        (this.rows, order) = (rows, [.. Enumerable.Range(0, rows.Length)]);
        for (int k = 0; k < rows.Length; k++)
        {
            int pivot = k;
            for (int i = k + 1; i < rows.Length; i++)
            {
                pivot = Math.Abs(rows[i][k]) > Math.Abs(rows[pivot][k]) ? i : pivot;
            }

            (rows[k], rows[pivot], order[k], order[pivot]) = (rows[pivot], rows[k], order[pivot], order[k]);
            double[] top = rows[k];
            foreach (double[] row in rows.AsSpan(k + 1))
            {
                double factor = row[k] /= top[k];
                for (int j = k + 1; j < row.Length; j++)
                {
                    row[j] -= factor * top[j];
                }
            }
        }
    }

    /// <summary>Solves for three right sides at once. A singular matrix gives numbers that are not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point[] Solve(ReadOnlySpan<Point> right)
    {
        var x = new Point[rows.Length];
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = right[order[i]] - Product(rows[i].AsSpan(0, i), x);
        }

        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] = 1 / rows[i][i] * (x[i] - Product(rows[i].AsSpan(i + 1), x.AsSpan(i + 1)));
        }

        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point Product(ReadOnlySpan<double> row, ReadOnlySpan<Point> x)
    {
        Point sum = default;
        for (int j = 0; j < row.Length; j++)
        {
            sum += row[j] * x[j];
        }

        return sum;
    }
}
