using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>All that an integral needs to know of a function on a domain: its features, its exponents and its size.</summary>
internal sealed class FunctionScales
{
    /// <summary>Every rule sees what varies on this part of the domain, or over this angle.</summary>
    public const double WideShare = 0.25, WideAngle = 2;

    // The searches cost more than a small integral, and a study measures one function on many meshes of one domain.
    private static readonly ConditionalWeakTable<CompiledDecomposition, ScaleFindings> Latest = [];

    private readonly List<ISingularTerm> terms = [];

    /// <param name="components">The function, or the components of a vector field.</param>
    /// <param name="bounds">A box around the domain.</param>
    /// <param name="snap">Maps a term's centre to the vertex that it stands for.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public FunctionScales(
        IReadOnlyList<IDecomposition> components, (Point Low, Point High) bounds, Func<Point, Point> snap,
        CancellationToken cancellationToken)
    {
        List<Feature> features = [];
        foreach (IDecomposition u in components)
        {
            if (!Latest.TryGetValue(u.Compiled, out ScaleFindings? found) || found.Low != bounds.Low || found.High != bounds.High)
            {
                Latest.AddOrUpdate(u.Compiled, found = new(u.Compiled, bounds.Low, bounds.High, cancellationToken));
            }

            features.AddRange(found.InPlace);
            foreach (Feature feature in found.OfTerms)
            {
                features.Add(feature with { Center = snap(feature.Center) });
            }

            terms.AddRange(u.Terms);
            Size = Math.Max(Size, found.Size);
            HasHiddenSingularity |= found.MetSingularity;
            HasBreaks |= found.HasBreaks;
        }

        Width = (bounds.High - bounds.Low).MaxNorm;
        Lines = features.Exists(feature => feature is SingularLine) ? SingularLine.Join(features, Width) : [];
        Features = [.. features];
        foreach (Feature feature in Features)
        {
            Finest = Math.Min(Finest, feature.IsScaleFree ? 0 : feature.Tree.Finest);
        }
    }

    public Feature[] Features { get; }

    /// <summary>They are among the features too.</summary>
    public SingularLine[] Lines { get; }

    /// <summary>No feature asks anything of a piece with a smaller diameter.</summary>
    public double Finest { get; } = double.PositiveInfinity;

    /// <summary>Whether there is a singular point.</summary>
    public bool IsSingular => terms.Exists(term => term.Axis is null);

    /// <summary>Whether a factor that is declared smooth may have infinite derivatives somewhere.</summary>
    public bool HasHiddenSingularity { get; }

    /// <summary>Whether a formula has pieces.</summary>
    public bool HasBreaks { get; }

    /// <summary>The width of the domain.</summary>
    public double Width { get; }

    /// <summary>The order of magnitude of the function.</summary>
    public double Size { get; }

    public static FunctionScales Of(MeshFormulas formulas, CancellationToken cancellationToken = default)
    {
        (CoarseMesh coarse, double bulge) = (formulas.Mesh.Coarse, 0);
        for (int root = 0; formulas.Mesh.IsCurved && root < coarse.CellCount; root++)
        {
            bulge = Math.Max(bulge, CellMap.Of(coarse, root)?.Reach ?? 0);
        }

        var margin = new Point(bulge, bulge, coarse.Dimension == 2 ? 0 : bulge);
        return new(
            formulas.Sources, (coarse.Bounds.Low - margin, coarse.Bounds.High + margin),
            centre => formulas.Singular.Positions[formulas.Singular.NumberOf(centre)], cancellationToken);
    }

    /// <summary>A power of two that keeps the squares of the function, and of values up to a size, in range.</summary>
    public double Gain(double otherSize)
    {
        double size = Math.Max(Size, otherSize);
        return size is 0 or (> 1e-50 and < 1e50) ? 1 : Math.ScaleB(1, -Math.Clamp(Math.ILogB(size), -1000, 1000));
    }

    /// <summary>The smallest exponent at the singular point that is nearest to a place.</summary>
    public double GammaAt(Point place)
    {
        (double nearest, double gamma) = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (ISingularTerm term in terms)
        {
            nearest = Math.Min(nearest, Distance(term));
        }

        foreach (ISingularTerm term in terms)
        {
            // Centres that differ by their rounding stand for one vertex.
            gamma = Distance(term) <= nearest + (1e-7 * Width) ? Math.Min(gamma, term.Gamma) : gamma;
        }

        return gamma;

        double Distance(ISingularTerm term) =>
            (term.Axis is { } axis ? Point.Cross(term.Center - place, axis) : term.Center - place).MaxNorm;
    }
}
