using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Bounds the error on one cell after another, splitting each into patches until the remainders are small. One to a thread.
/// </summary>
internal sealed class CellErrorBound
{
    /// <summary>With Taylor polynomials this far above the degree of uh, most cells of a fine mesh need no split.</summary>
    private const int ExtraOrder = 2;

    private const int PatchesPerCell = 32;

    private const int PatchesAtSingularPoint = 2048;

    /// <summary>Shared out among the cells, since those of a coarse mesh need many patches each.</summary>
    private const int SparePatches = 200_000;

    private readonly BoundedInterpolant problem;
    private readonly Mesh mesh;
    private readonly TermFrame globalFrame;
    private readonly TaylorModel model;
    private readonly double[] values;
    private readonly double remainderShare;
    private readonly List<(SingularTerm Term, Simplex Corners)> terms = [];
    private readonly List<Piece> pieces = [];
    private Simplex corners;
    private Simplex gradients;
    private Point origin;
    private double size;
    private int patchLimit;

    /// <param name="problem">u and uh.</param>
    /// <param name="remainderShare">Patches are split until the remainders are this share of the error.</param>
    public CellErrorBound(BoundedInterpolant problem, double remainderShare)
    {
        (this.problem, mesh, this.remainderShare) = (problem, problem.Mesh, remainderShare);
        globalFrame = TermFrame.Global(mesh.Dimension);
        model = new TaylorModel(mesh.Dimension, problem.Interpolant.Space.Degree + ExtraOrder);
        values = new double[problem.Interpolant.Space.Element.NodeCount];
    }

    /// <summary>A bound on |u − uh|₁ on a cell.</summary>
    public double On(int cell, CancellationToken cancellationToken)
    {
        Load(cell);
        pieces.Add(Measure(Patch.WholeCell(mesh.Dimension), share: 1));
        double best = double.PositiveInfinity;
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double total = 0, remainders = 0, largest = 0, harmless = 0;
            foreach ((_, _, PatchError error) in pieces)
            {
                double certain = Math.Max(0, error.Polynomial - error.Remainder);
                total = double.Hypot(total, error.Total);
                remainders = double.Hypot(remainders, error.Remainder);
                largest = Math.Max(largest, error.Remainder);
                harmless = double.Hypot(harmless, (remainderShare * certain) + (4 * error.Rounding));
            }

            best = total < best ? total : best;
            if (remainders <= Math.Max(harmless, remainderShare * problem.TypicalError) || !SplitFrom(largest / 3))
            {
                return best;
            }
        }
    }

    private void Load(int cell)
    {
        origin = mesh.OriginOf(cell);
        corners = mesh.CornersFrom(cell, origin);
        gradients = corners.BarycentricGradients(mesh.Dimension);
        size = mesh.CellSize(cell);
        model.HasInnerBreak = problem.Formulas[mesh.CoarseCell(cell)].HasInnerBreak;
        patchLimit = PatchesPerCell + (SparePatches / mesh.CellCount);
        ReadOnlySpan<int> nodes = problem.Interpolant.Space.CellNodes(cell);
        for (int node = 0; node < nodes.Length; node++)
        {
            values[node] = problem.Interpolant.NodalValues[nodes[node]];
        }

        pieces.Clear();
        terms.Clear();
        double extent = 1.001 * corners.Extent(mesh.Dimension);
        foreach ((SingularTerm term, Point center, double reach) in problem.Terms)
        {
            if ((origin - center + corners[0]).MaxNorm <= (1.001 * reach) + extent)
            {
                terms.Add((term, mesh.CornersFrom(cell, center)));
            }
        }
    }

    /// <summary>Splits the patches whose remainder reaches a threshold, and tells whether there was one.</summary>
    private bool SplitFrom(double threshold)
    {
        int count = pieces.Count;
        for (int i = 0; i < count && pieces.Count < patchLimit; i++)
        {
            Piece piece = pieces[i];
            if (piece.Error.Remainder >= threshold && piece.Patch.TrySplit(corners, out Patch first, out Patch second))
            {
                pieces[i] = Measure(first, piece.Share / 2);
                pieces.Add(Measure(second, piece.Share / 2));
            }
        }

        return pieces.Count > count;
    }

    private Piece Measure(Patch patch, double share)
    {
        model.Reset(corners, patch);
        foreach ((SingularTerm term, Simplex fromCenter) in terms)
        {
            patchLimit = model.AddTerm(term, fromCenter) ? Math.Max(patchLimit, PatchesAtSingularPoint) : patchLimit;
        }

        if (problem.RegularParts.Count > 0)
        {
            var center = new BoxJetPoint(
                globalFrame, Patch.Locate(corners, patch.Center, mesh.Dimension).Box + origin, model.Step, model.Order);
            var box = new BoxJetPoint(globalFrame, patch.In(corners).Box + origin, model.Step, model.Order + 1);
            foreach (JetFunction part in problem.RegularParts)
            {
                model.Add(part(center), part(box));
            }
        }

        // √volume/step, without forming the volume, which underflows in a deep tetrahedron.
        double weight = size / model.Step * Math.Sqrt(share * (mesh.Dimension == 2 ? 1 : size));
        return new(patch, share, weight * PatchError.Of(model, problem.Interpolant.Space.Element, values, gradients));
    }

    /// <summary>A patch, its share of the cell's volume, and its error in the H¹ seminorm.</summary>
    private readonly record struct Piece(Patch Patch, double Share, PatchError Error);
}
