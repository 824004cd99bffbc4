using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A finite element function uh and the parts of the function u from which its distance is bounded.</summary>
internal sealed class BoundedInterpolant
{
    /// <summary>Covers the rounding of quadrature rules, volumes and sums.</summary>
    private const double Margin = 1 + 1e-6;

    /// <summary>A bound above this multiple of the estimate may pass 1.2 times the error, and gets a sharper pass.</summary>
    private const double Promise = 1.198;

    /// <param name="interpolant">uh.</param>
    /// <param name="u">u.</param>
    /// <param name="estimate">About |u − uh|₁. It tells where sharpness is worth the work; the bound holds for any value.</param>
    public BoundedInterpolant(LagrangeFunction interpolant, IDecomposition u, double estimate)
    {
        (Interpolant, Formulas) = (interpolant, MeshFormulas.Bind(interpolant.Mesh, u));
        SingularVertices singular = Formulas.Singular;
        RegularParts = [.. u.Compiled.Formulas.Select(formula => formula.RegularJet).OfType<JetFunction>()];
        Terms =
        [
            .. from SingularTerm declared in u.Terms
               let term = declared.MovedTo(singular.Positions[singular.NumberOf(declared.Center)])
               select (term, term.Center, term.FindReach()),
        ];
        TypicalError = estimate / Math.Sqrt(Mesh.CellCount);
    }

    public LagrangeFunction Interpolant { get; }

    /// <summary>The cells of uh, with their vertices anchored so that the singular points are exactly among them.</summary>
    public Mesh Mesh => Formulas.Mesh;

    public MeshFormulas Formulas { get; }

    public IReadOnlyList<JetFunction> RegularParts { get; }

    /// <summary>Each term is 0 beyond its reach.</summary>
    public (SingularTerm Term, Point Center, double Reach)[] Terms { get; }

    /// <summary>The estimate of the error of an average cell.</summary>
    public double TypicalError { get; }

    /// <summary>An upper bound on |u − uh|₁.</summary>
    public double Bound(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double bound = Bound(0.25, ProgressPart.Of(progress, 0, 0.9), cancellationToken);

        // A bound that is far off has run out of patches, or stands for rounding, and smaller remainders would not help.
        if (bound / (TypicalError * Math.Sqrt(Mesh.CellCount)) is > Promise and < 2)
        {
            bound = Math.Min(bound, Bound(0.1, ProgressPart.Of(progress, 0.9, 1), cancellationToken));
        }

        progress?.Report(1);
        return bound;
    }

    private double Bound(double remainderShare, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int cells = Mesh.CellCount, chunkSize = Math.Clamp(cells / 256, 1, 256);
        double[] norms = new double[Parallelism.ChunkCount(cells, chunkSize)];
        bool unbounded = false;
        Parallelism.For(
            norms.Length,
            () => new CellErrorBound(this, remainderShare),
            (worker, chunk) =>
            {
                for (int cell = chunk * chunkSize; cell < Math.Min(cells, (chunk + 1) * chunkSize) && !unbounded; cell++)
                {
                    norms[chunk] = double.Hypot(norms[chunk], worker.On(cell, cancellationToken));
                    if (double.IsInfinity(norms[chunk]))
                    {
                        unbounded = true;
                    }
                }
            },
            progress,
            cancellationToken);
        return Margin * norms.Aggregate(double.Hypot);
    }
}
