using System.Diagnostics;
using System.Runtime.CompilerServices;
using static DslMesh.SparseKernels;

namespace DslMesh;

/// <summary>A transfer by any sparse matrix.</summary>
/// <param name="restriction">Pᵀ, whose rows are few and long.</param>
internal sealed unsafe class SparseTransfer(SparseRows restriction) : Transfer(restriction.RowCount)
{
    public override void Restrict(double[] fine, double[] coarse)
    {
        Multiply(fine, coarse);
        fine.AsSpan().Clear();
    }

    /// <summary>coarse = Pᵀ·fine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] fine, double[] coarse)
    {
        Debug.Assert(fine.Length >= restriction.ColumnCount && coarse.Length >= CoarseSize, "The vectors hold all unknowns.");
        foreach (RowBlock block in restriction.Blocks)
        {
            fixed (int* starts = restriction.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, from = fine, to = &coarse[block.FirstRow])
            {
                for (nint i = 0; i < block.RowCount; i++)
                {
                    to[i] = LongGather(starts[i], starts[i + 1], columns, values, from);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prolong(double[] coarse, double[] fine)
    {
        Debug.Assert(fine.Length >= restriction.ColumnCount && coarse.Length >= CoarseSize, "The vectors hold all unknowns.");
        foreach (RowBlock block in restriction.Blocks)
        {
            fixed (int* starts = restriction.Starts(block), columns = block.Columns)
            fixed (double* values = block.Values, from = &coarse[block.FirstRow], to = fine)
            {
                for (nint i = 0; i < block.RowCount; i++)
                {
                    LongScatter(starts[i], starts[i + 1], columns, values, from[i], to);
                }
            }
        }
    }
}
