namespace DslMesh;

/// <summary>
/// Chooses the levels: the linear functions, then the bisections undone, then aggregates if what remains is still large.
/// </summary>
internal static class Hierarchy
{
    /// <summary>So few unknowns are factorised faster than they are coarsened.</summary>
    private const int FewUnknowns = 600;

    /// <summary>The iterations grow like the root of the anisotropy. Beyond this, factorising is faster.</summary>
    private const double LargestAnisotropy = 60;

    public static Multigrid Of(LinearSystem system, CancellationToken cancellationToken)
    {
        if (system.Form.Anisotropy > LargestAnisotropy && Direct(system, cancellationToken) is { } direct)
        {
            return direct;
        }

        (Mesh mesh, int components) = (system.Space.Mesh, system.Form.Components);
        var multigrid = new Multigrid(system.Matrix);
        CrossSections? sections = system.Matrix.FreeCount > FewUnknowns ? CrossSections.Of(system) : null;
        if (system.Linear is var (embedding, linear) && system.Matrix.FreeCount > FewUnknowns)
        {
            multigrid.AddLevel(embedding, linear, sections?.Between(cancellationToken));
        }

        SymmetricMatrix firstLinear = multigrid.Coarsest;
        BlockSolver? Blocks() => multigrid.Coarsest == firstLinear ? sections?.Within(firstLinear, cancellationToken) : null;

        BisectionLevels? bisections = null;
        while (!mesh.IsCoarse && multigrid.Coarsest is { FreeCount: > FewUnknowns } fine
            && (bisections ??= new(mesh, components)).Next(fine) is var (transfer, isChanged))
        {
            multigrid.AddLevel(
                transfer,
                fine.RowSums is null ? transfer.Coarsen(fine, cancellationToken) : transfer.CoarsenEdges(fine, cancellationToken),
                Blocks(),
                isChanged);
        }

        // Cholesky's work grows like n^1.5 in 2D and n² in 3D. What the grading leaves beside the coarse mesh is thin, and cheap.
        int affordable = mesh.Dimension == 2 ? 20_000 : 3000;
        if (Math.Min(components * mesh.Coarse.Points.Length, multigrid.Coarsest.FreeCount) > affordable)
        {
            double threshold = mesh.Dimension == 2 ? 0.08 : 0.04;
            ModeAggregation? motions = components == 1 ? null : Motions(system.Form, multigrid.Coarsest, bisections);
            for (; multigrid.Coarsest.FreeCount > affordable / 5; threshold /= 2)
            {
                SparseRows aggregates = motions?.Next(multigrid.Coarsest, threshold, cancellationToken)
                    ?? Aggregation.Of(multigrid.Coarsest, threshold, cancellationToken);
                multigrid.AddAggregates(aggregates, Blocks(), cancellationToken);
            }
        }

        return multigrid.Finish(cancellationToken);
    }

    /// <summary>The factors of the whole matrix, or null if they would take too long.</summary>
    public static Multigrid? Direct(LinearSystem system, CancellationToken cancellationToken) =>
        system.Matrix.FreeCount <= (system.Space.Mesh.Dimension == 2 ? 500_000 : 30_000)
            ? new Multigrid(system.Matrix).Finish(cancellationToken)
            : null;

    /// <summary>The form's motions on a level of linear elements.</summary>
    private static ModeAggregation Motions(Form form, SymmetricMatrix matrix, BisectionLevels? bisections)
    {
        (Point low, Point high) = form.Mesh.Coarse.Bounds;
        (int[] nodes, double[] modes) = (new int[matrix.Size], new double[matrix.Size * form.MotionCount]);
        for (int row = 0, node = -1, last = -1; row < matrix.Size; row++)
        {
            (int vertex, int component) = Math.DivRem(matrix.IsFree(row) ? bisections?.Origin(row) ?? row : -1, form.Components);
            (nodes[row], last) =
                (node += row == 0 || (matrix.IsFree(row) && vertex != last) ? 1 : 0, matrix.IsFree(row) ? vertex : last);
            for (int motion = 0; motion < form.MotionCount && matrix.IsFree(row); motion++)
            {
                Point offset = 1 / (high - low).MaxNorm * form.Mesh.VertexFrom(vertex, low);
                modes[row * form.MotionCount + motion] = form.Motion(motion, offset)[component];
            }
        }

        return new ModeAggregation(nodes, modes, form.MotionCount);
    }
}
