using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A finite element function uh and the parts of the function u from which its distance is bounded.</summary>
internal sealed class BoundedInterpolant
{
    /// <summary>Covers the rounding of quadrature rules, volumes and sums.</summary>
    private const double Margin = 1 + 1e-6;

    /// <param name="interpolant">uh.</param>
    /// <param name="regularParts">The parts of u₀.</param>
    /// <param name="terms">The singular terms, each centred exactly at a coarse vertex.</param>
    /// <param name="estimate">About |u − uh|₁. It tells where sharpness is worth the work, and the bound holds for any value.</param>
    public BoundedInterpolant(LagrangeFunction interpolant, IReadOnlyList<JetFunction> regularParts, IEnumerable<SingularTerm> terms, double estimate)
    {
        (Interpolant, RegularParts) = (interpolant, regularParts);
        Terms = [.. terms.Select(term => (term, term.Center, term.FindReach()))];
        double largest = interpolant.NodalValues.Max(Math.Abs);
        Unit = largest > 1e-290 ? largest : 1;
        MeanSquare = estimate / Unit * (estimate / Unit) / interpolant.Mesh.CellCount;
    }

    public LagrangeFunction Interpolant { get; }

    public IReadOnlyList<JetFunction> RegularParts { get; }

    /// <summary>Each term is 0 beyond its reach.</summary>
    public (SingularTerm Term, Point Center, double Reach)[] Terms { get; }

    /// <summary>The size of u, in which errors are measured so that their squares neither overflow nor underflow.</summary>
    public double Unit { get; }

    /// <summary>The estimate of the squared error of an average cell.</summary>
    public double MeanSquare { get; }

    /// <summary>An upper bound on |u − uh|₁.</summary>
    public double Bound(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int cells = Interpolant.Mesh.CellCount, chunkSize = Math.Clamp(cells / 256, 1, 256);
        double[] squares = new double[Parallelism.ChunkCount(cells, chunkSize)];
        Parallelism.For(
            squares.Length,
            () => new CellErrorBound(this),
            (worker, chunk) =>
            {
                for (int cell = chunk * chunkSize; cell < Math.Min(cells, (chunk + 1) * chunkSize); cell++)
                {
                    squares[chunk] += worker.Square(cell, cancellationToken);
                }
            },
            progress,
            cancellationToken);
        return Margin * Unit * Math.Sqrt(squares.Sum());
    }
}
