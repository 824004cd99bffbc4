using System.Text;

namespace DslMesh;

/// <summary>The errors of a series of solutions against one u, with the observed orders and those of theory.</summary>
public sealed class ConvergenceStudy
{
    /// <summary>The part of an order by which an observed one may fall short: coarse meshes seldom show it in full.</summary>
    internal const double Shortfall = 0.1;

    private readonly IReadOnlyList<IDecomposition> u;
    private readonly List<StudyStep> steps = [];
    private readonly List<(string Note, string Name)> notes = [];

    // For each file of degree 1: the error at its vertices, as a part of its L² error.
    private readonly List<double> vertexShares = [];
    private IEnumerable<ISingularTerm> terms;

    /// <summary>Starts a study of a scalar.</summary>
    /// <param name="u">The exact solution.</param>
    public ConvergenceStudy(IDecomposition u)
        : this([u ?? throw new ArgumentNullException(nameof(u))])
    {
    }

    /// <summary>Starts a study of a vector field.</summary>
    /// <param name="u">The exact solution.</param>
    public ConvergenceStudy(IVectorDecomposition u)
        : this((u ?? throw new ArgumentNullException(nameof(u))).Components)
    {
    }

    internal ConvergenceStudy(IReadOnlyList<IDecomposition> components) =>
        (u, terms) = (components, components.SelectMany(component => component.Terms));

    /// <summary>The dimension of the space.</summary>
    public int Dimension => u[0].Dimension;

    /// <summary>The solutions, in the order in which they were added.</summary>
    public IReadOnlyList<StudyStep> Steps => steps;

    /// <summary>What theory predicts on uniform meshes, from the terms of u and the last step's degree.</summary>
    /// <remarks>An interpolant gains a whole order in L², since no other cell's error pollutes it.</remarks>
    /// <exception cref="InvalidOperationException">There is no step yet.</exception>
    public PredictedOrders OnUniformMeshes => PredictedOrders.Uniform(terms, Dimension, Last.Degree);

    /// <summary>What theory predicts on graded meshes: the orders of a smooth function.</summary>
    /// <exception cref="InvalidOperationException">There is no step yet.</exception>
    public PredictedOrders OnGradedMeshes => PredictedOrders.Graded(Last.Degree);

    /// <summary>A sentence for each thing that limits errors or orders. It names its steps, unless it holds for all.</summary>
    public IReadOnlyList<string> Notes =>
    [
        .. notes.GroupBy(entry => entry.Note, entry => entry.Name)
            .Select(names => names.Count() == steps.Count ? names.Key : $"{string.Join(", ", names)}: {names.Key}"),
        .. OrderNotes(),
    ];

    /// <summary>Whether the last files look like the vertex values of a better solution.</summary>
    internal bool SuggestsHigherDegree => Last is { Degree: 1, H1Order: { } order } && vertexShares is [.., var before, var last]
        && (order > 1.5 || (order > 0.8 && (last < 1e-4 || last < Math.Min(0.1, 0.7 * before))));

    private StudyStep Last => steps.Count > 0 ? steps[^1] : throw new InvalidOperationException("The study has no step yet.");

    /// <summary>Measures another solver's solution, under the name of its file.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">u does not suit the solution.</exception>
    public StudyStep Add(
        ImportedSolution solution, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        List<string> own = [.. solution.Notes];
        (ErrorNorms error, Func<double> atVertices, List<ISingularTerm> touching) =
            solution.Measure(u, own.Add, progress, cancellationToken);
        if (touching.Count == 0 && u.SelectMany(component => component.Terms).FirstOrDefault() is { } term)
        {
            own.Add($"The singular point {term.Center} lies outside the cells, so u is smooth on them.");
        }

        terms = touching;
        notes.AddRange(own.Select(note => (note, solution.Path)));
        if (solution.Degree == 1)
        {
            vertexShares.Add(atVertices() / error.L2);
        }

        return Add(solution.CellCount, solution.Degree, error, solution.Path);
    }

    /// <summary>Measures a function.</summary>
    /// <param name="function">The function.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">u is a vector, or does not suit the mesh.</exception>
    public StudyStep Add(
        LagrangeFunction function, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        return u is [var scalar]
            ? Add(function.Mesh.CellCount, function.Space.Degree, function.ErrorTo(scalar, progress, cancellationToken))
            : throw new ArgumentException("The function is a scalar, but u is a vector.", nameof(function));
    }

    /// <summary>Measures a vector field.</summary>
    /// <param name="function">The field.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">u is a scalar, or does not suit the mesh.</exception>
    public StudyStep Add(
        VectorLagrangeFunction function, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        return u.Count > 1
            ? Add(function.Mesh.CellCount, function.Space.Degree,
                function.ErrorTo(Decompositions.Vector(u), progress, cancellationToken))
            : throw new ArgumentException("The function is a vector, but u is a scalar.", nameof(function));
    }

    /// <summary>Adds an error that was measured elsewhere.</summary>
    /// <param name="cells">The number of cells.</param>
    /// <param name="degree">Their degree.</param>
    /// <param name="error">The error.</param>
    /// <param name="name">A name for the tables.</param>
    /// <exception cref="ArgumentOutOfRangeException">A count is not positive, or a norm is negative or not finite.</exception>
    public StudyStep Add(int cells, int degree, ErrorNorms error, string name = "")
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cells);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(degree);
        ArgumentNullException.ThrowIfNull(name);
        if (!(error is { L2: >= 0, H1Seminorm: >= 0 } && double.IsFinite(error.H1)))
        {
            throw new ArgumentOutOfRangeException(nameof(error), "The norms must be finite, and not negative.");
        }

        steps.Add(new StudyStep(name, cells, degree, error, Order(norms => norms.L2), Order(norms => norms.H1Seminorm)));
        return Last;

        double? Order(Func<ErrorNorms, double> norm) => steps is [.., var before]
            && Dimension * Math.Log(norm(before.Error) / norm(error)) / Math.Log((double)cells / before.Cells) is var order
            && double.IsFinite(order) ? order + 0.0 : null;
    }

    /// <summary>Whether the last observed order of the H¹ seminorm is at least nine tenths of an expected one.</summary>
    /// <param name="order">The expected order.</param>
    public bool Reaches(double order) => steps is [.., { H1Order: { } observed }] && observed >= (1 - Shortfall) * order;

    /// <summary>The steps as comma-separated values with a header, with all digits.</summary>
    public string ToCsv() => StudyTables.Csv(this);

    /// <summary>The steps and the predicted orders as a LaTeX tabular, which needs no package.</summary>
    public string ToLatex() => StudyTables.Latex(this);

    /// <summary>The steps and the predicted orders as a Markdown table.</summary>
    public string ToMarkdown() => StudyTables.Markdown(this);

    /// <summary>The steps and the predicted orders as aligned text.</summary>
    public override string ToString() => StudyTables.Text(this);

    /// <summary>Writes the table. The target is replaced only once the new file is complete.</summary>
    /// <param name="path">Its extension gives the format: .csv, .tex or .md.</param>
    /// <exception cref="ArgumentException">The extension is another.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string table = TableFor(path);
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(table)));
    }

    internal string TableFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => ToCsv(),
        ".TEX" => ToLatex(),
        ".MD" => ToMarkdown(),
        _ => throw new ArgumentException($"Cannot tell the format of {path}: end it in .csv, .tex or .md.", nameof(path)),
    };

    private IEnumerable<string> OrderNotes()
    {
        (StudyStep First, StudyStep Second)[] pairs = [.. steps.Zip(steps.Skip(1))];
        if (pairs.Any(pair => pair.Second.Cells < 1.2 * pair.First.Cells))
        {
            yield return "The number of cells does not grow by a fifth at each step, so the orders say little.";
        }

        if (pairs.Any(pair => pair.First.Degree != pair.Second.Degree))
        {
            yield return "The degree changes between the steps, so an order across them is no order of convergence.";
        }

        if (steps.Count > 0 && SuggestsHigherDegree)
        {
            yield return "The cells have degree 1, but the values converge too fast for that. If a solution of higher degree was "
                + "written out linearly, the error is that of the file and not the solver's: write Lagrange cells of its degree.";
        }
    }
}
