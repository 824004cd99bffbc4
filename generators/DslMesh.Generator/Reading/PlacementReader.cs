using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator;

/// <summary>Reads the arguments of one [Singular] attribute.</summary>
internal sealed class PlacementReader(Sources sources, AttributeData attribute, int dimension)
{
    public const string FrameType = "global::DslMesh.Frame";

    // As in Frame, which would otherwise throw at run time.
    private const double SmallestSine = 1e-8;

    // Anything larger is likely to be in degrees.
    private const double LargestCut = 4 * Math.PI;

    public Placement Read(HostValues hosts)
    {
        if (attribute.ApplicationSyntaxReference?.GetSyntax() is AttributeSyntax { ArgumentList: { } list }
            && (list.Arguments.Count != attribute.NamedArguments.Length
                || attribute.NamedArguments.Any(argument => argument.Value.Kind == TypedConstantKind.Error)))
        {
            throw new ReadingException(Rules.DoesNotCompile, list);
        }

        double cut = Angle("Cut");
        if (Math.Abs(cut) > LargestCut)
        {
            throw Wrong("Cut", $"Cut is {Literal.Short(cut)}, but must be an angle in radians, from -4π to 4π");
        }

        Placement placement = ReadPoint(hosts);
        return placement with { Cut = cut, IsTurned = placement.IsTurned || cut != 0 };
    }

    private Placement ReadPoint(HostValues hosts)
    {
        if (Given("Frame") is { } member)
        {
            Forbid("Frame gives the point and its orientation", "At", "Direction", "Axis", "Meridian");
            return new Placement(ReadFrame(member.Value as string ?? "", hosts), Center: null, IsTurned: true);
        }

        Forbid(dimension == 2
            ? "it is for Dimension = 3, and Direction turns a 2D frame"
            : "it is for 2D, and Axis and Meridian turn a 3D frame", dimension == 2 ? ["Axis", "Meridian"] : ["Direction"]);
        double[] center = Vector("At") ?? new double[dimension];
        string? orientation = dimension == 2 ? Direction() : Axes();
        string code = $"new {FrameType}({PointCode(center)}{orientation})";
        return new Placement(hosts.Add("frame", FrameType, (_, _) => code), new(center), IsTurned: orientation is not null);
    }

    private static string PointCode(double[] point) =>
        $"new global::DslMesh.Point({string.Join(", ", point.Select(Literal.Of))})";

    private TypedConstant? Given(string name) =>
        attribute.NamedArguments.Where(argument => argument.Key == name).Select(argument => (TypedConstant?)argument.Value)
            .FirstOrDefault();

    private ReadingException Wrong(string name, string message) => new(Rules.BadPlacement, attribute.Argument(name)!, message);

    private void Forbid(string reason, params string[] names)
    {
        if (names.FirstOrDefault(name => Given(name) is not null) is { } given)
        {
            throw Wrong(given, $"Remove {given}: {reason}");
        }
    }

    private double[]? Vector(string name)
    {
        if (Given(name) is not { } given)
        {
            return null;
        }

        double[] vector = given is { Kind: TypedConstantKind.Array, IsNull: false }
            ? [.. given.Values.Select(item => item.Value as double? ?? double.NaN)]
            : [];
        string written = string.Join(", ", vector.Select(Literal.Short));
        return vector.Length == dimension && vector.All(Arithmetic.IsFinite)
            ? vector
            : throw Wrong(name, FormattableString.Invariant(
                $"{name} is [{written}], but needs {dimension} finite coordinates where Dimension = {dimension}"));
    }

    private double Angle(string name) => (Given(name)?.Value as double? ?? 0) is var angle && Arithmetic.IsFinite(angle)
        ? angle
        : throw Wrong(name, $"{name} must be a finite angle, in radians");

    private string? Direction() => Angle("Direction") is not 0 and var angle ? ", " + Literal.Of(angle) : null;

    private string? Axes()
    {
        double[]? axis = Vector("Axis"), meridian = Vector("Meridian");
        if (axis is null && meridian is null)
        {
            return null;
        }

        double[] up = Unit(axis ??= [0, 0, 1], "Axis");
        if (meridian is null)
        {
            return ", " + PointCode(axis);
        }

        double[] toward = Unit(meridian, "Meridian");
        double sine =
            Length([.. Enumerable.Range(0, 3).Select(i => (up[i] * toward[(i + 1) % 3]) - (up[(i + 1) % 3] * toward[i]))]);
        return sine >= SmallestSine
            ? $", {PointCode(axis)}, {PointCode(meridian)}"
            : throw Wrong("Meridian", "Meridian is parallel to the axis; give a direction across it");

        static double Length(double[] vector) => Math.Sqrt(vector.Sum(component => component * component));

        double[] Unit(double[] vector, string name)
        {
            double largest = vector.Max(Math.Abs);
            double[] scaled = largest > 0
                ? [.. vector.Select(component => component / largest)]
                : throw Wrong(name, $"{name} is the zero vector; give a direction");
            return [.. scaled.Select(component => component / Length(scaled))];
        }
    }

    private int ReadFrame(string name, HostValues hosts)
    {
        ExpressionSyntax syntax = attribute.Argument("Frame")!;
        SemanticModel model = sources.ModelOf(syntax);
        SymbolInfo named = syntax is InvocationExpressionSyntax { ArgumentList.Arguments: [var argument] }
            ? model.GetSymbolInfo(argument.Expression)
            : default;
        IEnumerable<ISymbol?> candidates =
        [
            named.Symbol, .. named.CandidateSymbols, .. model.LookupSymbols(syntax.SpanStart, name: name),
            .. sources.Owner.PrimaryParameters().Where(parameter => parameter.Name == name),
        ];
        ISymbol member = candidates.OfType<ISymbol>().FirstOrDefault(IsFrame)
            ?? throw Wrong(
                "Frame", $"'{name}' is no Frame or Point of this type; name a readonly field, a get-only property, a "
                + "method without parameters or a primary-constructor parameter");
        return hosts.AddFrame(member, member.ValueType().IsNamed("DslMesh.Point"), syntax);

        bool IsFrame(ISymbol symbol) =>
            (symbol.ValueType().IsNamed("DslMesh.Frame") || symbol.ValueType().IsNamed("DslMesh.Point"))
            && (symbol as IParameterSymbol)?.IsPrimary() != false
            && (symbol.IsStatic || sources.Owner.Bases().Prepend(sources.Owner).Any(symbol.ContainingType.Same));
    }
}
