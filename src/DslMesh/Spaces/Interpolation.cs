using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>Evaluates u at the nodes of a space. Each node is evaluated once, with the first cell that has it.</summary>
internal static class Interpolation
{
    public static double[] NodalValues(
        LagrangeSpace space, MeshFormulas formulas, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double[] values = LargeArray.Uninitialized<double>(space.NodeCount);
        Parallelism.For(
            space.Numbering.BlockStarts.Length, () => new Worker(space, formulas, values),
            (worker, block) => worker.Sample(block, cancellationToken), progress, cancellationToken);
        return values;
    }

    /// <summary>
    /// Takes runs of cells that share a formula and a home. Their new vertices are scattered; their other new nodes are
    /// consecutive, and fill a window of the values.
    /// </summary>
    private sealed unsafe class Worker
    {
        private const int Width = 8, RoomForNodes = 4096, LongestRun = 256;

        private readonly LagrangeSpace space;
        private readonly MeshFormulas formulas;
        private readonly Mesh mesh;
        private readonly NodeSampler vertices, window;
        private readonly double[] corners;
        private readonly int cellsInRun;

        // By the order of a cell's vertices and the parts that it owns.
        private readonly NewNodes?[] patterns;

        public Worker(LagrangeSpace space, MeshFormulas formulas, double[] values)
        {
            (this.space, this.formulas, mesh) = (space, formulas, formulas.Mesh);
            (int d, int others) = (mesh.Dimension, space.Element.NodeCount - mesh.Dimension - 1);
            cellsInRun = Math.Clamp(RoomForNodes / (others + 1), 1, LongestRun);
            vertices = new NodeSampler(formulas, (cellsInRun * (d + 1)) + 1) { Target = values };
            window = new NodeSampler(formulas, (cellsInRun * others) + Width) { Target = values };
            corners = new double[cellsInRun * (d + 1) * d];
            patterns = new NewNodes?[NodeNumbering.OrderCodes << (space.Element.Parts.Length - d - 1)];
        }

        public void Sample(int block, CancellationToken cancellationToken)
        {
            int cell = block * NodeNumbering.BlockSize, last = Math.Min(mesh.CellCount, cell + NodeNumbering.BlockSize);
            for (int root = mesh.CoarseCell(cell), first = space.Numbering.BlockStarts[block]; cell < last;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                int limit = Math.Min(last, cell + cellsInRun);
                CellMap? map = mesh.IsCurved ? MapOfRun(cell, root, ref limit) : null;
                int end = formulas.EndOfRun(cell, limit, ref root, out int anchor);
                vertices.MoveTo(formulas[root], anchor);
                window.MoveTo(formulas[root], anchor);
                vertices.Count = mesh.Dimension == 2 ? GatherCorners<Dim2>(cell, end) : GatherCorners<Dim3>(cell, end);
                vertices.Bend(map, vertices.Count);
                vertices.Flush();
                if (space.Degree > 1)
                {
                    int count = mesh.Dimension == 2 ? PlaceOthers<Dim2>(cell, end, first) : PlaceOthers<Dim3>(cell, end, first);
                    window.Bend(map, count);
                    window.Evaluate(window.Target.AsSpan(first, count));
                    first += count;
                }

                cell = end;
            }
        }

        /// <summary>
        /// The map of a run that starts at a cell; the run ends with the map. The root may be that of the cell before.
        /// </summary>
        private CellMap? MapOfRun(int cell, int root, ref int limit)
        {
            root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
            CellMap? map = CellMap.Of(mesh.Coarse, root);
            while (mesh.FirstCells[root + 1] < limit && CellMap.Of(mesh.Coarse, root + 1) == map)
            {
                root++;
            }

            limit = Math.Min(limit, mesh.FirstCells[root + 1]);
            return map;
        }

        /// <summary>An old vertex is written too, and then overwritten: a branch could not be predicted.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int GatherCorners<TDim>(int start, int end)
            where TDim : struct, IDimension
        {
            (Point home, nint row, nint count) = (vertices.Home, vertices.Capacity, 0);
            Debug.Assert(end - start <= cellsInRun && (end - start) * (TDim.Value + 1) < row);
            VertexPlaces<TDim> straight = mesh.Places<TDim>();
            fixed (int* cells = mesh.Cells, places = vertices.Places)
            fixed (double* all = corners, coordinates = vertices.Coordinates)
            {
                int* v = cells + ((nint)start * (TDim.Value + 1));
                double* corner = all;
                foreach (ushort parts in space.Numbering.OwnedParts.AsSpan(start..end))
                {
                    for (nint owned = parts, i = 0; i <= TDim.Value; i++, v++, owned >>= 1, corner += TDim.Value)
                    {
                        Point at = straight.From(*v, home);
                        double* to = coordinates + count;
                        to[0] = corner[0] = at.X;
                        to[row] = corner[1] = at.Y;
                        if (TDim.Value == 3)
                        {
                            to[2 * row] = corner[2] = at.Z;
                        }

                        places[count] = *v;
                        count += owned & 1;
                    }
                }
            }

            return (int)count;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int PlaceOthers<TDim>(int start, int end, int first)
            where TDim : struct, IDimension
        {
            (nint row, int count, int[] cells, ushort[] owned) = (window.Capacity, 0, mesh.Cells, space.Numbering.OwnedParts);
            fixed (double* all = corners, coordinates = window.Coordinates)
            {
                double* corner = all;
                for (int cell = start; cell < end; cell++, corner += TDim.Value * (TDim.Value + 1))
                {
                    int key = NodeNumbering.OrderCode(cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1))
                        + (NodeNumbering.OrderCodes * (owned[cell] >> (TDim.Value + 1)));
                    NewNodes nodes = patterns[key] ?? Learn(key, cell, first + count);
                    Debug.Assert(count + (Width * nodes.Batches.Length) <= row);
                    double* to = coordinates + count;
                    foreach (ref readonly Weights weights in nodes.Batches.AsSpan())
                    {
                        weights.Of<TDim>(corner).Store(to);
                        weights.Of<TDim>(corner + 1).Store(to + row);
                        if (TDim.Value == 3)
                        {
                            weights.Of<TDim>(corner + 2).Store(to + (2 * row));
                        }

                        to += Width;
                    }

                    count += nodes.Count;
                }
            }

            return count;
        }

        private NewNodes Learn(int key, int cell, int first)
        {
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            double[] weights = new double[3 * (nodes.Length + Width)];
            int count = 0;
            for (int node = mesh.Dimension + 1; node < nodes.Length; node++)
            {
                int place = nodes[node] - first;
                for (int k = 0; place >= 0 && k < mesh.Dimension; k++)
                {
                    weights[(3 * Width * (place / Width)) + (k * Width) + (place % Width)] = space.Element.Position(node)[k + 1];
                }

                count = Math.Max(count, place + 1);
            }

            int batches = Math.Max(1, Parallelism.ChunkCount(count, Width));
            return patterns[key] = new NewNodes(count, [.. MemoryMarshal.Cast<double, Weights>(weights)[..batches]]);
        }

        /// <summary>The nodes that a cell adds beyond its vertices, in the order of their numbers.</summary>
        private sealed record NewNodes(int Count, Weights[] Batches);

        /// <summary>The barycentric coordinates 1, 2 and 3 of eight nodes.</summary>
        private readonly record struct Weights(Vector512<double> First, Vector512<double> Second, Vector512<double> Third)
        {
            /// <summary>One coordinate of the nodes, from that of the corners.</summary>
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public Vector512<double> Of<TDim>(double* corner)
                where TDim : struct, IDimension
            {
                Vector512<double> along = First * (corner[TDim.Value] - *corner) + Second * (corner[2 * TDim.Value] - *corner);
                return Vector512.Create(*corner) + (TDim.Value == 2 ? along : along + Third * (corner[9] - *corner));
            }
        }
    }
}
