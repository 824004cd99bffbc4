using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>The components of u and their derivatives on a <see cref="Sheet"/>, and the words that describe them.</summary>
internal sealed class ExportedField
{
    private readonly Sheet sheet;
    private readonly ExportedPart[][] parts;

    public ExportedField(Sheet sheet, IReadOnlyList<IDecomposition> components, ExportOptions options, Action<string> notice)
    {
        this.sheet = sheet;
        double cut = components.All(component => component is TextDecomposition) ? ((TextDecomposition)components[0]).Cut : 0;
        cut = components.OfType<TextDecomposition>().All(text => text.Cut == cut) ? cut : 0;
        Dictionary<Frame, AngleRange> ranges = components.SelectMany(component => component.Compiled.Formulas)
            .Where(formula => formula.IsSingular).GroupBy(formula => formula.Frame)
            .ToDictionary(same => same.Key, same => AngleRange.Of([.. same], cut, options, notice));
        List<Frame> frames = [.. ranges.Keys];
        HasBanks = sheet.NamesParts && ranges.Values.Any(range => range.HasBanks);
        parts = new ExportedPart[components.Count][];
        for (int i = 0; i < parts.Length; i++)
        {
            (Formula Formula, AnalysedMethod Method)[] methods = [.. components[i].Compiled.Formulas.Select(Analysed)];
            parts[i] = [.. methods.Select(part => new ExportedPart(sheet, part.Formula, part.Method, RangeOf(part.Formula)))];
            string name = parts.Length == 1 ? "u" : Invariant($"u[{i}]");
            Comments.AddRange(components[i] is TextDecomposition text && text.Cut == cut
                ? [$"{name} = {text}"]
                : methods.Select((part, j) => (j == 0 ? name + " = " : "+ ".PadLeft(name.Length + 3)) + Words(part)));
        }

        Comments.AddRange(frames.Select(
            (frame, i) => (frames.Count > 1 ? Invariant($"Point {i + 1}: ") : "") + Describe(frame, ranges[frame])));
        Comments.AddRange(
            frames.Count == 0 ? [] : ["At r = 0 a term is 0, and so is each of its derivatives that is unbounded there."]);

        if (components.Any(component => component.Terms.Any(term => term.Axis is not null)))
        {
            Comments.Add("rho is the distance from the axis. At rho = 0, the same holds for a term in rho.");
        }

        AngleRange RangeOf(Formula formula) => formula.IsSingular ? ranges[formula.Frame] : new AngleRange(0, 0, false);

        string Words((Formula Formula, AnalysedMethod Method) part) => new Notation(part.Method.Model).Of(part.Method.Formula)
            + (part.Formula.IsSingular && frames.Count > 1
                ? Invariant($"   around point {frames.IndexOf(part.Formula.Frame) + 1}")
                : "");
    }

    public List<string> Comments { get; } = [];

    /// <summary>Whether the functions take a point inside, to name the bank of a slit.</summary>
    public bool HasBanks { get; }

    public int Count => parts.Length;

    public Expr Value(int component) => Sum(component, kernel => kernel.Value, (u, p) => u.Value(p));

    public Expr Slope(int component, int axis) => Sum(component, kernel => kernel.Gradient[axis], (u, p) => u.Gradient(p)[axis]);

    public IEnumerable<Expr> Gradient(int component) => sheet.Axes.Select(axis => Slope(component, axis));

    public Expr Laplacian(int component) => Sum(component, kernel => kernel.Laplacian, (u, p) => u.Laplacian(p));

    /// <summary>The second derivative along two axes, the lower first.</summary>
    public Expr Curvature(int component, int first, int second) => Sum(
        component, kernel => kernel.Hessian[Array.IndexOf(Kernel.Entries(sheet.Dimension), (first, second))],
        (u, p) => u.Hessian(p).Row(first)[second]);

    private static (Formula, AnalysedMethod) Analysed(Formula formula) => (formula, Analysis.Of(formula)
        ?? throw new ArgumentException($"{formula.Name} comes from release 0.1.0, which kept no formula. Compile it again."));

    private Expr Sum(int component, Func<Kernel, Expr> output, Func<IDecomposition, Point, double> atCenter) =>
        sheet.Graph.Sum(parts[component].Select(part => part.Sum(output, atCenter)));

    private string Describe(Frame frame, AngleRange range)
    {
        Point zero = (range.Cut == 0 ? frame : frame.TurnedBy(-range.Cut)).Meridian;
        double start = range.Cut + range.Start;
        return $"r is the distance from {Vector(frame.Center)}; theta runs from the direction {Vector(zero)}"
            + (sheet.Dimension == 3 ? $" around the axis {Vector(frame.Axis)}" : "")
            + $", in [{Literal.Short(start)}, {Literal.Short(start + Math.Tau)}).";
    }

    private string Vector(Point point) =>
        $"({string.Join(", ", sheet.Axes.Select(axis => Math.Abs(point[axis]) > 1e-15 * point.Length ? point[axis] : 0)
            .Select(Literal.Short))})";
}
