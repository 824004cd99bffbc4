using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Evaluates u at the nodes of a space. Each node is evaluated once, by the first cell that has it.</summary>
internal static class Interpolation
{
    private const int ChunkSize = 4096;

    public static double[] NodalValues(
        LagrangeSpace space, MeshFormulas formulas, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Mesh mesh = formulas.Mesh;
        double[] values = LargeArray.Uninitialized<double>(space.NodeCount);

        // A coarse vertex may belong to no cell.
        values.AsSpan(0, mesh.Coarse.Points.Length).Clear();
        Parallelism.For(
            Parallelism.ChunkCount(mesh.CellCount, ChunkSize),
            () => new NodeSampler(formulas) { Target = values },
            (sampler, chunk) => Sample(space, formulas, sampler, chunk * ChunkSize, Math.Min(mesh.CellCount, (chunk + 1) * ChunkSize)),
            progress,
            cancellationToken);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sample(LagrangeSpace space, MeshFormulas formulas, NodeSampler sampler, int start, int end)
    {
        Mesh mesh = formulas.Mesh;
        LagrangeElement element = space.Element;
        (int corners, int perCell) = (mesh.Dimension + 1, element.NodeCount);
        (int[] table, ushort[] ownedParts, int[] anchors) = (space.Numbering.CellNodes, space.Numbering.OwnedParts, mesh.Anchors);
        for (int cell = start, root = mesh.CoarseCell(start); cell < end; cell++)
        {
            root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
            LocalFormula formula = formulas[root];
            ReadOnlySpan<int> nodes = table.AsSpan(cell * perCell, perCell);

            // A vertex goes by its own anchor: at a singular point, r must be exactly 0.
            for (int owned = ownedParts[cell] & ((1 << corners) - 1); owned != 0; owned &= owned - 1)
            {
                int vertex = nodes[int.TrailingZeroCount(owned)];
                sampler.Add(sampler.MoveTo(formula, anchors[vertex]) + mesh.Offset(vertex), vertex);
            }

            int others = ownedParts[cell] >> corners;
            if (others == 0)
            {
                continue;
            }

            int anchor = anchors[nodes[0]];
            Point shift = sampler.MoveTo(formula, anchor);
            Simplex simplex = mesh.CornersFrom(cell, mesh.Coarse.Points[anchor]);
            for (; others != 0; others &= others - 1)
            {
                (_, int first, int count) = element.Parts[corners + int.TrailingZeroCount(others)];
                for (int node = first; node < first + count; node++)
                {
                    sampler.Add(shift + simplex.At(element.Positions.AsSpan(node * corners, corners)), nodes[node]);
                }
            }
        }

        sampler.Flush();
    }
}
