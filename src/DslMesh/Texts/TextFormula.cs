using DslMesh.Generator;

namespace DslMesh;

/// <summary>
/// A formula as people type it, such as <c>r^(2/3)*sin(2*theta/3)</c>, or a vector of them, <c>(a, b)</c>. It is parsed and
/// interpreted, and can never run code. All members are thread-safe.
/// </summary>
public sealed class TextFormula
{
    internal const int MaxLength = 10_000, MaxNesting = 100;

    private readonly string source;
    private readonly bool isList;
    private readonly Component[] components;

    private TextFormula(string source, bool isList, Component[] components) =>
        (this.source, this.isList, this.components) = (source, isList, components);

    /// <summary>1 for a scalar, or the number of components of a vector.</summary>
    public int Count => components.Length;

    /// <summary>The value of a scalar that does not depend on the point; otherwise null.</summary>
    public double? Constant => components is [var only] ? only.Constant : null;

    /// <summary>3 if the formula reads z, rho, phi or nz; otherwise 2.</summary>
    public int LeastDimension => components.Max(component => component.Dimension);

    /// <summary>One component of a vector. A scalar is its own component 0.</summary>
    public TextFormula this[int index] => (uint)index < Count
        ? new(source, isList, [components[index]])
        : throw new ArgumentOutOfRangeException(nameof(index), Invariant($"The formula has the components 0 to {Count - 1}."));

    /// <summary>Reads a formula.</summary>
    /// <param name="text">At most 10,000 characters, nested at most 100 deep.</param>
    /// <exception cref="TextFormulaException">The text has a mistake.</exception>
    public static TextFormula Parse(string text) => Parse(text, isList: false);

    /// <summary>The formula as a function of x, y and z, for sources, coefficients and boundary values.</summary>
    /// <exception cref="TextFormulaException">It is a vector, or reads r, an angle or the direction.</exception>
    public Func<Point, double> ToFunction()
    {
        Expr formula = Cartesian();
        if (formula is { IsConstant: true, Number: var value })
        {
            return _ => value;
        }

        return new ScalarProgram([formula]).At;
    }

    /// <summary>The formula as a smooth part plus singular terms, with its derivatives and their bounds up to degree 8.</summary>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="frame">The point and the axes from which r and the angles are measured.</param>
    /// <param name="cut">Theta runs from this angle to 2π more, from −2π to 2π.</param>
    /// <param name="notice">Takes remarks on a formula that is valid, but may not be what was meant.</param>
    /// <exception cref="TextFormulaException">It is a vector, or no sum of a smooth part and singular terms.</exception>
    public IDecomposition ToDecomposition(int dimension = 2, Frame frame = default, double cut = 0, Action<string>? notice = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, 3);
        if (!(Math.Abs(cut) <= Math.Tau))
        {
            throw new ArgumentException(Invariant($"The cut is {cut}; give an angle in radians from −2π to 2π."), nameof(cut));
        }

        return TextDecomposition.Of(Scalar(cut), components[0].Index, dimension, frame, cut, notice);
    }

    /// <summary>A vector as a field, each of whose components is a decomposition in the same frame.</summary>
    /// <inheritdoc cref="ToDecomposition" path="/param"/>
    /// <exception cref="TextFormulaException">It is no vector of 2 or 3 components, or one is outside the form.</exception>
    public IVectorDecomposition ToVectorDecomposition(Frame frame = default, double cut = 0, Action<string>? notice = null) =>
        Count is 2 or 3
            ? Decompositions.Vector(Enumerable.Range(0, Count).Select(i => this[i].ToDecomposition(Count, frame, cut, notice)))
            : throw new TextFormulaException(source, 0..source.Length, "Expected a vector (a, b) or (a, b, c)");

    /// <summary>The text; of one component of a vector, the definitions and its part of the text.</summary>
    public override string ToString() => components is [var only] ? only.Text : source;

    /// <summary>Reads a formula, or a vector of them with or without its brackets.</summary>
    internal static TextFormula ParseList(string text) => Parse(text, isList: true);

    internal static bool IsSpatial(Op coordinate) => coordinate is Op.Z or Op.Rho or Op.Phi or Op.Nz;

    /// <summary>The scalar in x, y and z, in a graph of its own.</summary>
    internal Expr Cartesian()
    {
        ParsedText parsed = Scalar();
        Expr formula = parsed.Components[components[0].Index].Node;
        parsed.Refuse(formula, op => op is not (Op.X or Op.Y or Op.Z), "needs a singular point; write this in x, y and z");
        return formula;
    }

    private static TextFormula Parse(string text, bool isList)
    {
        ArgumentNullException.ThrowIfNull(text);
        ParsedText parsed = TextParser.Parse(text, isList);
        return new(text, isList,
        [
            .. parsed.Components.Select((part, i) => new Component(
                i, parsed.TextOf(i), part.Node.IsConstant ? part.Node.Number : null,
                part.Node.Nodes().Exists(node => IsSpatial(node.Op)) ? 3 : 2)),
        ]);
    }

    /// <summary>A graph grows as it is used and is not thread-safe, so each use reads the text again.</summary>
    private ParsedText Scalar(double cut = 0) => Count == 1
        ? TextParser.Parse(source, isList, cut)
        : throw new TextFormulaException(
            source, 0..source.Length, Invariant($"Expected one value, but this is a vector of {Count}"));

    private sealed record Component(int Index, string Text, double? Constant, int Dimension);
}
