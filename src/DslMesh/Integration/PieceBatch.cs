using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Integrates the error over many simplices by one rule, with one simplex in each vector lane.</summary>
internal sealed unsafe partial class PieceBatch<TDim>
    where TDim : struct, IDimension
{
    private readonly ErrorRule rule;
    private readonly int nodes, capacity;

    // Pinned, and read through the pointers below. Everything is laid out as rows of one entry for each simplex.
    private readonly double[] memory;
    private readonly double* geometry, nodal, results, points, samples;

    public PieceBatch(LagrangeElement element, int step)
    {
        rule = ErrorRule.Of(element, step);
        nodes = element.NodeCount;

        // Enough points for a fast call of u, few enough to stay in the first cache.
        capacity = Math.Max(8, 512 / rule.Points.Count & ~7);
        memory =
            GC.AllocateArray<double>(capacity * ((D + 1) * D + nodes + 3 + (2 * D + 1) * rule.Points.Count) + 8, pinned: true);
        geometry = (double*)(((nint)Unsafe.AsPointer(ref memory[0]) + 63) & ~63);
        nodal = geometry + (D + 1) * D * capacity;
        results = nodal + nodes * capacity;
        points = results + 3 * capacity;
        samples = points + D * rule.Points.Count * capacity;
    }

    public int Count { get; private set; }

    public int Capacity => capacity;

    public bool IsFull => Count == capacity;

    private static int D => TDim.Value;

    /// <summary>A result of the last <see cref="Integrate"/>.</summary>
    public Squares this[int piece] => new(results[piece], results[capacity + piece]);

    /// <summary>
    /// For the lowest rule, the part of ∫ |∇e|² that is no polynomial of degree p: it tells how well the rule does.
    /// </summary>
    public double Roughness(int piece) => results[2 * capacity + piece];

    /// <summary>Adds a simplex, for which the caller has called <see cref="SetValue"/>.</summary>
    /// <param name="shift">The origin of the corners, seen from the home.</param>
    /// <param name="corners">The corners.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Point shift, in Simplex corners)
    {
        double* at = geometry + Count++;
        nint row = capacity;
        ref readonly Point first = ref corners[0];
        Put(at, row, shift.X + first.X, shift.Y + first.Y, shift.Z + first.Z);
        for (int i = 1; i <= TDim.Value; i++)
        {
            ref readonly Point corner = ref corners[i];
            Put(at + i * TDim.Value * row, row, corner.X - first.X, corner.Y - first.Y, corner.Z - first.Z);
        }
    }

    /// <summary>For the next simplex: the value at node 0, or at another node less that at node 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetValue(int node, double value) => nodal[node * capacity + Count] = value;

    /// <summary>Fills the empty batch with whole cells of a function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Fill(LagrangeFunction function, int start, int end, Point home)
    {
        (Mesh mesh, nint row, nint perCell) = (function.Mesh, capacity, nodes);
        fixed (int* table = function.Space.Numbering.CellNodes, anchors = mesh.Anchors)
        fixed (double* values = function.NodalValues, offsets = mesh.Offsets)
        fixed (Point* coarse = mesh.Coarse.Points)
        {
            int* first = table + (start * perCell), last = table + (end * perCell);
            double* column = nodal;
            for (int* cell = first; cell < last; cell += perCell, column++)
            {
                double atFirst = *column = values[*cell];
                for (nint node = 1; node < perCell; node++)
                {
                    column[node * row] = values[cell[node]] - atFirst;
                }
            }

            column = geometry;
            for (int* cell = first; cell < last; cell += perCell, column++)
            {
                Point* origin = coarse + anchors[*cell];
                double* offset = offsets + ((nint)(*cell) * D), to = column;
                (double x, double y, double z) = (offset[0], offset[1], D == 2 ? 0 : offset[2]);
                Put(to, row, origin->X - home.X + x, origin->Y - home.Y + y, origin->Z - home.Z + z);
                for (nint i = 1; i <= TDim.Value; i++)
                {
                    Point* anchor = coarse + anchors[cell[i]];
                    offset = offsets + ((nint)cell[i] * D);
                    Put(to += D * row, row, anchor->X - origin->X + offset[0] - x, anchor->Y - origin->Y + offset[1] - y,
                        D == 2 ? 0 : anchor->Z - origin->Z + offset[2] - z);
                }
            }
        }

        Count = end - start;
    }

    /// <summary>Empties the batch and gives the number of results.</summary>
    /// <exception cref="ArgumentException">u or its gradient is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Integrate(LocalFormula formula, Point home)
    {
        int count = Count, padded = (count + 7) & ~7;
        for (double* row = geometry; row < results && padded > count; row += capacity)
        {
            new Span<double>(row + count, padded - count).Fill(row[0]);
        }

        var kernel = new Kernel(this, formula, home, padded);
        Lanes.Run(ref kernel);
        for (int piece = 0; piece < count; piece++)
        {
            if (!double.IsFinite(results[piece] + results[capacity + piece]))
            {
                double* at = geometry + piece;
                throw new ArgumentException(
                    "The error is not finite in the cell at "
                    + $"{home + new Point(at[0], at[capacity], D == 2 ? 0 : at[2 * capacity])}. "
                    + "u and its gradient must be finite inside every cell, and their squares too.");
            }
        }

        GC.KeepAlive(memory);
        Count = 0;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(double* at, nint row, double x, double y, double z)
    {
        (at[0], at[row]) = (x, y);
        if (TDim.Value == 3)
        {
            at[2 * row] = z;
        }
    }
}
