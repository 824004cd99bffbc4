using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The error of a finite element function on the cells of its mesh.</summary>
internal sealed class MeshErrors<TDim> : IErrorWorker
    where TDim : struct, IDimension
{
    private readonly LagrangeFunction function;
    private readonly MeshFormulas formulas;
    private readonly Mesh mesh;
    private readonly ErrorIntegrand<TDim> integrand;
    private readonly Integrator<TDim> integrator;
    private readonly double[] fields;
    private readonly int chunkSize;
    private readonly CancellationToken cancellationToken;

    public MeshErrors(
        LagrangeFunction function, MeshFormulas formulas, FunctionScales scales, double gain, int chunkSize,
        CancellationToken cancellationToken)
    {
        (this.function, this.formulas, mesh, this.chunkSize) = (function, formulas, formulas.Mesh, chunkSize);
        this.cancellationToken = cancellationToken;
        integrand = new(function.Space.Element, function.Space.Degree, Piece.ShapeOn(mesh), scales, gain, slots: 1)
        {
            LargestVolume = Accuracy.LargestVolume(mesh.Coarse.Volume),
        };
        integrand.PrepareSurvey(cancellationToken);
        (integrator, fields) = (new(integrand, scales, cancellationToken), new double[integrand.Fields.Length]);
    }

    public (Squares Sum, Squares Doubt, int Cells) Survey(int chunk)
    {
        (int start, int end) = (chunk * chunkSize, Math.Min(mesh.CellCount, (chunk + 1) * chunkSize));
        return TrySurveyWhole(start, end, out Squares sum, out Squares doubt)
            ? (sum, doubt, end - start)
            : (Refine(chunk, Accuracy.Rough), integrand.Doubt, end - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public Squares Refine(int chunk, Accuracy accuracy)
    {
        (int start, int end) = (chunk * chunkSize, Math.Min(mesh.CellCount, (chunk + 1) * chunkSize));
        (int[] table, int perCell) = (function.Space.Numbering.CellNodes, fields.Length - 1);
        (integrand.Accuracy, integrand.Sums[0], integrand.Doubt) = (accuracy, default, default);
        integrator.Features.Forget();
        for (int cell = start, root = mesh.CoarseCell(start); cell < end; cell++)
        {
            root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
            ReadOnlySpan<int> nodes = table.AsSpan(cell * perCell, perCell);
            for (int node = 0; node < nodes.Length; node++)
            {
                fields[node] = function.NodalValues[nodes[node]];
            }

            int anchor = mesh.Anchors[nodes[0]];
            mesh.CornersFrom<TDim>(nodes, anchor, out Simplex corners);
            integrator.Add(Piece.Of(formulas, root, anchor, corners, 0), fields, formulas, nodes);
        }

        integrator.Run();
        return integrand.Sums[0];
    }

    /// <summary>The fast path, for straight cells that need no cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TrySurveyWhole(int start, int last, out Squares sum, out Squares doubt)
    {
        (sum, doubt, int root) = (default, default, mesh.CoarseCell(start));
        if (HasHardCell(start, last, root))
        {
            return false;
        }

        var batch = (ErrorBatch<TDim>)integrand.Batch(0);
        (double values, double gradients, double valueDoubt, double gradientDoubt) = (0, 0, 0, 0);
        integrator.Features.Forget();
        for (int end; start < last; start = end)
        {
            cancellationToken.ThrowIfCancellationRequested();
            end = formulas.EndOfRun(start, Math.Min(last, start + batch.Capacity), ref root, out int anchor);
            batch.Fill(function, start, end, formulas[root], formulas.Singular.Home(anchor));
            if (!integrator.Features.IsEmpty && !batch.IsAllowedBy(integrator.Features))
            {
                batch.Clear();
                return false;
            }

            for (int i = 0, count = batch.Integrate(); i < count; i++)
            {
                Squares own = batch[i], off = ErrorIntegrand<TDim>.DoubtOf(own, batch.Roughness(i));
                (values, gradients) = (values + own.Value, gradients + own.Gradient);
                (valueDoubt, gradientDoubt) = (valueDoubt + off.Value, gradientDoubt + off.Gradient);
            }
        }

        (sum, doubt) = (new Squares(values, gradients), new Squares(valueDoubt, gradientDoubt));
        return true;
    }

    /// <summary>Whether a cell is curved, may meet a singular point or break, or is too large to be integrated whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool HasHardCell(int start, int end, int root)
    {
        (double largest, double[] volumes) = (integrand.LargestVolume, mesh.Coarse.Volumes);
        (int[] firstCells, bool isPlain) = (mesh.FirstCells, !mesh.IsCurved && !integrator.FollowsBreaks);
        for (; firstCells[root] < end; root++)
        {
            if (isPlain && volumes[root] <= largest)
            {
                continue;
            }

            if (CellMap.Of(mesh.Coarse, root) is not null || integrator.MayBeClipped(formulas[root]))
            {
                return true;
            }

            int to = Math.Min(end, firstCells[root + 1]);
            for (int cell = Math.Max(start, firstCells[root]); volumes[root] > largest && cell < to; cell++)
            {
                if (volumes[root] > largest * (1L << Math.Min((int)mesh.Levels[cell], 40)))
                {
                    return true;
                }
            }
        }

        return formulas.Singular.AnyIn(mesh.Cells.AsSpan((start * (TDim.Value + 1))..(end * (TDim.Value + 1))));
    }
}
