using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A finite element function uh and the parts of the function u from which its distance is bounded.</summary>
internal sealed class BoundedInterpolant
{
    /// <summary>
    /// Taylor polynomials lie this far above the degree of uh, so that most cells of a fine mesh need no split.
    /// </summary>
    private const int ExtraOrder = 3;

    /// <summary>So few parts are not worth a search.</summary>
    private const int FewParts = 8;

    private readonly BoundedPart[] parts;
    private readonly bool hasManyCutoffs;

    public BoundedInterpolant(LagrangeFunction interpolant, IDecomposition u, CancellationToken cancellationToken)
    {
        (Interpolant, Formulas) = (interpolant, MeshFormulas.Bind(interpolant.Mesh, u, cancellationToken));
        int order = interpolant.Space.Degree + ExtraOrder;
        Integrals = ReferenceIntegrals.Of(interpolant.Space.Element, order);
        parts =
        [
            .. u.Compiled.Formulas.Where(formula => formula.HasTerms || formula.RegularJet is not null)
                .Select(formula => new BoundedPart(formula, Formulas.Singular, order)),
        ];
        RegisterCount = parts.Length == 0 ? 0 : parts.Max(part => part.Program.RegisterCount);
        hasManyCutoffs = parts.Count(part => double.IsFinite(part.Reach)) > FewParts;
    }

    public LagrangeFunction Interpolant { get; }

    /// <summary>u, and the cells of uh with their vertices anchored so that the singular points are exactly among them.</summary>
    public MeshFormulas Formulas { get; }

    public ReferenceIntegrals Integrals { get; }

    public int RegisterCount { get; }

    public ICellErrorBound NewWorker(CancellationToken cancellationToken) => Lanes.Width switch
    {
        8 => new CellErrorBound<Lanes512>(this, cancellationToken),
        4 => new CellErrorBound<Lanes256>(this, cancellationToken),
        2 => new CellErrorBound<Lanes128>(this, cancellationToken),
        _ => new CellErrorBound<Lanes64>(this, cancellationToken),
    };

    /// <summary>Lists the parts that may reach some cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindParts(ReadOnlySpan<int> cells, List<BoundedPart> reaching)
    {
        reaching.Clear();
        if (!hasManyCutoffs)
        {
            reaching.AddRange(parts.AsSpan());
            return;
        }

        Mesh mesh = Formulas.Mesh;
        Point low = mesh.CornersFrom(cells[0], default)[0], high = low;
        foreach (int cell in cells)
        {
            Simplex corners = mesh.CornersFrom(cell, default);
            for (int i = 0; i <= mesh.Dimension; i++)
            {
                (low, high) = (Point.Min(low, corners[i]), Point.Max(high, corners[i]));
            }
        }

        double rounding = 1e-12 * (low.MaxNorm + high.MaxNorm);
        foreach (BoundedPart part in parts)
        {
            Point center = part.Frame.Center;
            if (Point.Max(Point.Max(low - center, center - high), default).MaxNorm
                <= (1.001 * part.Reach) + rounding + (1e-12 * center.MaxNorm))
            {
                reaching.Add(part);
            }
        }
    }
}
