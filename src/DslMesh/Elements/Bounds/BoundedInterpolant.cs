using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A finite element function uh and the parts of the function u from which its distance is bounded.</summary>
internal sealed class BoundedInterpolant
{
    /// <summary>Covers the rounding of quadrature rules, volumes and sums.</summary>
    private const double Margin = 1 + 1e-6;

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
        double largest = interpolant.NodalValues.Max(Math.Abs);
        Unit = largest > 1e-290 ? largest : 1;
        MeanSquare = estimate / Unit * (estimate / Unit) / Mesh.CellCount;
    }

    public LagrangeFunction Interpolant { get; }

    /// <summary>The cells of uh, with their vertices anchored so that the singular points are exactly among them.</summary>
    public Mesh Mesh => Formulas.Mesh;

    public MeshFormulas Formulas { get; }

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
        int cells = Mesh.CellCount, chunkSize = Math.Clamp(cells / 256, 1, 256);
        double[] squares = new double[Parallelism.ChunkCount(cells, chunkSize)];
        bool unbounded = false;
        Parallelism.For(
            squares.Length,
            () => new CellErrorBound(this),
            (worker, chunk) =>
            {
                for (int cell = chunk * chunkSize; cell < Math.Min(cells, (chunk + 1) * chunkSize) && !unbounded; cell++)
                {
                    squares[chunk] += worker.Square(cell, cancellationToken);
                    if (double.IsInfinity(squares[chunk]))
                    {
                        unbounded = true;
                    }
                }
            },
            progress,
            cancellationToken);
        return Margin * Unit * Math.Sqrt(squares.Sum());
    }
}
