using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A field that another solver has written: a polynomial on each of some cells, which need not conform.
/// <see cref="SolutionFile.Read"/> makes one.
/// </summary>
public sealed class ImportedSolution
{
    internal ImportedSolution(string path, string field, SolutionGrid[] grids, IEnumerable<string> notes)
    {
        (Path, Field, Grids) = (path, field, grids);
        (Dimension, Components) = (grids[0].Blocks[0].Kind.Dimension, grids[0].Components);
        CellBlock[] blocks = [.. grids.SelectMany(grid => grid.Blocks)];
        (CellCount, Volume) = (blocks.Sum(block => block.Count), blocks.Sum(block => block.Volume));
        Degree = blocks.Min(block => block.Kind.Degree);
        int highest = blocks.Max(block => block.Kind.Degree);
        string[] mixed =
            highest > Degree ? [Invariant($"The cells have the degrees {Degree} to {highest}; the lowest is listed.")] : [];
        Notes = [.. notes.Distinct(), .. mixed];
        Bounds = BoundsOf(grids);
    }

    /// <summary>The file, as it was named.</summary>
    public string Path { get; }

    /// <summary>The name of the field.</summary>
    public string Field { get; }

    /// <summary>The dimension of the cells: 2 or 3.</summary>
    public int Dimension { get; }

    /// <summary>The number of cells, without ghosts and without those of a lower dimension.</summary>
    public int CellCount { get; }

    /// <summary>The lowest degree of any cell.</summary>
    public int Degree { get; }

    /// <summary>The numbers at each node: 1 for a scalar. Files often give a vector in 2D a third one, of 0.</summary>
    public int Components { get; }

    /// <summary>A sentence for each thing that limits the measured error, such as single precision.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal SolutionGrid[] Grids { get; }

    internal double Volume { get; }

    internal (Point Low, Point High) Bounds { get; }

    /// <summary>
    /// The norms of u less this field, cell by cell, to a relative 1e-6. Singular points and kinks of u may lie anywhere. On a
    /// slit, each cell takes the branch of theta of its own bank.
    /// </summary>
    /// <param name="u">The exact solution.</param>
    /// <param name="notice">Receives a sentence if u jumps between cells where the field does not.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The field is no scalar, the dimensions differ, or u jumps inside a cell.</exception>
    public ErrorNorms ErrorTo(
        IDecomposition u, Action<string>? notice = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(u);
        return Measure([u], notice, progress, cancellationToken).Error;
    }

    /// <summary>The same for a vector field: the squares of the norms are summed over the components.</summary>
    /// <param name="u">The exact solution.</param>
    /// <param name="notice">Receives a sentence if u jumps between cells where the field does not.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The field is no vector, the dimensions differ, or u jumps inside a cell.</exception>
    public ErrorNorms ErrorTo(
        IVectorDecomposition u, Action<string>? notice = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(u);
        return Measure(u.Components, notice, progress, cancellationToken).Error;
    }

    /// <returns>The error; about what the errors at the vertices add to its L² norm; and the terms that touch a cell.</returns>
    internal (ErrorNorms Error, Func<double> AtVertices, List<ISingularTerm> Terms) Measure(
        IReadOnlyList<IDecomposition> u, Action<string>? notice, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        RequireFit(u, notice);
        (ErrorNorms sum, List<ISingularTerm> terms, List<LocalFormula> formulas) = (default, [], []);
        double largest = Grids.Max(grid => grid.Values.Largest);
        for (int i = 0; i < u.Count; i++)
        {
            var pieces = new SolutionPieces(this, i, u[i]);
            IProgress<double>? part = ProgressPart.Of(progress, (double)i / u.Count, (i + 1.0) / u.Count);
            ErrorNorms error = pieces.ErrorTo(u[i], pieces.Singular.Snap, largest, part, cancellationToken);
            sum = new ErrorNorms(double.Hypot(sum.L2, error.L2), double.Hypot(sum.H1Seminorm, error.H1Seminorm));
            terms.AddRange(u[i].Terms.Where(term => term.Axis is { } axis
                ? SolutionLines.Meets(this, term.Center, axis)
                : pieces.Singular.Touches(term.Center)));
            formulas.Add(pieces.Kinks.Pointwise);
            if (notice is not null && SolutionProbes.LoneJump(this, i, pieces.Kinks) is { } place)
            {
                notice($"u jumps at {place}, on the cut of theta, but the solution does not. If the domain has no slit there, "
                    + "lay the cut outside it.");
                notice = null;
            }
        }

        return (sum, () => formulas.Select((one, i) => SolutionProbes.NodalError(this, i, one)).Aggregate(double.Hypot), terms);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Point, Point) BoundsOf(SolutionGrid[] grids)
    {
        Point low = grids[0].Points[grids[0].Blocks[0].Nodes[0]], high = low;
        foreach (SolutionGrid grid in grids)
        {
            foreach (Point point in grid.Points)
            {
                (low, high) = point.IsFinite ? (Point.Min(low, point), Point.Max(high, point)) : (low, high);
            }
        }

        return (low, high);
    }

    private void RequireFit(IReadOnlyList<IDecomposition> u, Action<string>? notice)
    {
        if (u[0].Dimension != Dimension)
        {
            throw new ArgumentException(
                Invariant($"u has the dimension {u[0].Dimension}, but the cells of {Path} have {Dimension}."));
        }

        bool isPadded = u.Count == 2 && Components == 3;
        if (u.Count != Components && !isPadded)
        {
            throw new ArgumentException(
                $"The field {MshScanner.Quoted(Field)} of {Path} is {Describe(Components)}, but u is {Describe(u.Count)}.");
        }

        if (isPadded && Grids.Any(grid => grid.Values.Items.Where((value, i) => i % 3 == 2 && Math.Abs(value) > 0).Any()))
        {
            notice?.Invoke("The field has a third component that is not 0. It is left out, since u has two.");
        }

        static string Describe(int count) => count == 1 ? "a scalar" : Invariant($"a vector of {count} components");
    }
}
