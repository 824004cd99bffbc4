using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Evaluates u at the nodes of a space. Each node is evaluated once, with the first cell that has it.</summary>
internal static class Interpolation
{
    public static double[] NodalValues(
        LagrangeSpace space, MeshFormulas formulas, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double[] values = LargeArray.Uninitialized<double>(space.NodeCount);
        Parallelism.For(
            space.Numbering.BlockStarts.Length, () => new Worker(space, formulas, values), static (worker, block) => worker.Sample(block),
            progress, cancellationToken);
        return values;
    }

    /// <summary>Vertices are scattered. The other new nodes of successive cells are consecutive, and fill a window of the values.</summary>
    private sealed class Worker(LagrangeSpace space, MeshFormulas formulas, double[] values)
    {
        private const int WindowSize = 768;

        private readonly Mesh mesh = formulas.Mesh;
        private readonly double[] positions = space.Element.Positions;
        private readonly NodeSampler vertices = new(formulas) { Target = values };
        private readonly NodeSampler window = new(formulas, WindowSize + space.Element.NodeCount) { Target = values };

        public void Sample(int block)
        {
            if (mesh.Dimension == 2)
            {
                Sample<Dim2>(block);
            }
            else
            {
                Sample<Dim3>(block);
            }
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Sample<TDim>(int block)
            where TDim : struct, IDimension
        {
            (int start, int perCell) = (block * NodeNumbering.BlockSize, space.Element.NodeCount);
            (int[] table, ushort[] ownedParts) = (space.Numbering.CellNodes, space.Numbering.OwnedParts);
            int end = Math.Min(mesh.CellCount, start + NodeNumbering.BlockSize), first = space.Numbering.BlockStarts[block], count = 0;
            for (int cell = start, root = mesh.CoarseCell(start); cell < end; cell++)
            {
                root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
                ReadOnlySpan<int> nodes = table.AsSpan(cell * perCell, perCell);
                int anchor = mesh.Anchors[nodes[0]];
                if (count >= WindowSize || !window.IsAt(formulas[root], anchor))
                {
                    (first, count) = (Advance(first, count, formulas[root], anchor), 0);
                }

                mesh.CornersFrom<TDim>(nodes, window.Home, out Simplex corners);
                for (int corner = 0, owned = ownedParts[cell]; corner <= TDim.Value; corner++)
                {
                    vertices.Add(corners[corner], nodes[corner], (owned >> corner) & 1);
                }

                count = perCell == TDim.Value + 1 ? 0 : Place<TDim>(nodes, corners, first, count);
            }

            window.Evaluate(values.AsSpan(first, count));
            vertices.Flush();
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private int Advance(int first, int count, LocalFormula formula, int anchor)
        {
            window.Evaluate(values.AsSpan(first, count));
            window.MoveTo(formula, anchor);
            vertices.MoveTo(formula, anchor);
            return first + count;
        }

        /// <summary>Places all of a cell's other nodes, without asking which are new: older ones go to the spare last entry.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private unsafe int Place<TDim>(ReadOnlySpan<int> nodes, in Simplex corners, int first, int count)
            where TDim : struct, IDimension
        {
            int row = WindowSize + nodes.Length;
            Point origin = corners[0], a = corners[1] - origin, b = corners[2] - origin, c = TDim.Value == 2 ? default : corners[3] - origin;
            fixed (double* x = window.Coordinates, all = positions)
            {
                double* y = x + row, z = y + row, at = all + (TDim.Value + 1) * (TDim.Value + 1);
                for (int node = TDim.Value + 1; node < nodes.Length; node++, at += TDim.Value + 1)
                {
                    int place = nodes[node] - first, isOld = place >> 31, growth = place + 1 - count;
                    count += growth & ~(growth >> 31);
                    place = (place & ~isOld) | ((row - 1) & isOld);
                    x[place] = origin.X + (TDim.Value == 2 ? at[1] * a.X + at[2] * b.X : at[1] * a.X + at[2] * b.X + at[3] * c.X);
                    y[place] = origin.Y + (TDim.Value == 2 ? at[1] * a.Y + at[2] * b.Y : at[1] * a.Y + at[2] * b.Y + at[3] * c.Y);
                    if (TDim.Value == 3)
                    {
                        z[place] = origin.Z + (at[1] * a.Z + at[2] * b.Z + at[3] * c.Z);
                    }
                }
            }

            return count;
        }
    }
}
