using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

/// <summary>Reads one marked method into a model, and the positions of its nodes, which travel apart.</summary>
internal static class MethodReader
{
    private static readonly (string Name, Op Coordinate, int Dimension)[] Parameters =
    [
        ("r", Op.R, 2), ("theta", Op.Theta, 2), ("θ", Op.Theta, 2), ("phi", Op.Phi, 3), ("φ", Op.Phi, 3),
        ("rho", Op.Rho, 3), ("ρ", Op.Rho, 3),
        ("nx", Op.Nx, 2), ("ny", Op.Ny, 2), ("nz", Op.Nz, 3), ("x", Op.X, 2), ("y", Op.Y, 2), ("z", Op.Z, 3),
    ];

    public static bool IsMarked(IMethodSymbol method) =>
        method.Attribute(Symbols.RegularAttribute) is not null || method.Attribute(Symbols.SingularAttribute) is not null;

    /// <exception cref="ReadingException">The method breaks a rule.</exception>
    public static (MethodModel Model, EquatableArray<Location> Sites) Read(
        Sources sources, IMethodSymbol method, int dimension, bool isVector)
    {
        AttributeData? singular = method.Attribute(Symbols.SingularAttribute);
        method = method.PartialImplementationPart ?? method;
        IBlockOperation body = CheckedBody(sources, method, singular is not null, isVector ? dimension : 1);
        var interpreter = new Interpreter(sources, method);
        Placement? placement =
            singular is null ? null : new PlacementReader(sources, singular, dimension).Read(interpreter.Hosts);
        (IParameterSymbol Parameter, Op Coordinate)[] parameters =
            [.. method.Parameters.Select(parameter => (parameter, CoordinateOf(parameter, singular is not null, dimension)))];
        placement = parameters.Any(given => given.Coordinate == Op.Rho) ? AlongLine(placement!, parameters) : placement;
        Expr[] results = interpreter.Run(body, parameters, placement);

        List<Expr> nodes = Expr.Below([.. results, interpreter.Refusal]);
        if (nodes.Count(node => node.Operands.Length > 0) > Limits.Operations)
        {
            throw new ReadingException(
                Rules.TooLarge, method.Locations[0],
                $"{Literal.Of(Limits.Operations)} operations once its helpers are written out");
        }

        Dictionary<Expr, int> positions = Enumerable.Range(0, nodes.Count).ToDictionary(i => nodes[i]);
        var model = new MethodModel(
            method.Name, method.ContainingType.Name, placement,
            new(nodes.Select(
                node => new NodeModel(node.Op, node.Number, new(node.Operands.Select(operand => positions[operand]))))),
            positions[results[0]], positions[interpreter.Refusal], new(interpreter.Hosts.All), interpreter.Truncation)
        {
            Components = isVector ? new(results.Select(result => positions[result])) : null,
        };
        return (model, new([.. Sites(nodes, interpreter, method.Locations[0]), method.Locations[0]]));
    }

    private static Placement AlongLine(Placement placement, (IParameterSymbol Parameter, Op Coordinate)[] parameters) =>
        parameters.FirstOrDefault(given => given.Coordinate == Op.Phi || (given.Coordinate == Op.R && placement.Center is null))
            is { Parameter: { } stray, Coordinate: var coordinate }
            ? throw new ReadingException(
                Rules.UnknownParameter,
                stray.Locations[0],
                stray.Name,
                coordinate == Op.R ? "a method with rho and a Frame" : "a method with rho",
                "rho, theta, nx, ny, nz, x, y, z")
            : placement with { IsLine = true };

    /// <summary>A node that simplifying made stands where the nearest node that uses it does.</summary>
    private static IEnumerable<Location> Sites(List<Expr> nodes, Interpreter interpreter, Location method)
    {
        var inherited = new Dictionary<Expr, SyntaxNode?>();
        foreach (Expr node in Enumerable.Reverse(nodes))
        {
            inherited.TryGetValue(node, out SyntaxNode? site);
            inherited[node] = site = interpreter.SiteOf(node) ?? site;
            Array.ForEach(node.Operands, operand => inherited[operand] = site);
        }

        return nodes.Select(node => inherited[node]?.GetLocation() ?? method);
    }

    private static IBlockOperation CheckedBody(Sources sources, IMethodSymbol method, bool singular, int components)
    {
        if (method.Syntax()!.HasSyntaxErrors())
        {
            throw new ReadingException(Rules.DoesNotCompile, method.Locations[0]);
        }

        IBlockOperation? body = sources.BodyOf(method);
        string? fault =
            singular && method.Attribute(Symbols.RegularAttribute) is not null ? "mark it [Regular] or [Singular], not both"
            : ReturnFault(method, components) is { } wrong ? wrong
            : method.IsGenericMethod ? "it must not be generic"
            : body is null ? "it needs a body"
            : method.IsOverridable() ? "a derived type could replace it; make it sealed, or not virtual"
            : null;
        return fault is null ? body! : throw new ReadingException(Rules.BadMethod, method.Locations[0], method.Name, fault);
    }

    /// <param name="method">The method.</param>
    /// <param name="components">1 if the type's first marked method returns no tuple, and else the dimension.</param>
    private static string? ReturnFault(IMethodSymbol method, int components)
    {
        ITypeSymbol[] items = method.ReturnType is INamedTypeSymbol { IsTupleType: true } tuple
            ? [.. tuple.TupleElements.Select(item => item.Type)]
            : [method.ReturnType];
        return !items.All(item => item.IsDouble()) || method.RefKind != RefKind.None
                ? "it must return double, or a tuple of doubles for a vector field"
            : items.Length == components ? null
            : items.Length == 1 || components == 1 ? "the marked methods of one type must all return double, or all a vector"
            : FormattableString.Invariant(
                $"it returns {items.Length} components, but a vector field has one for each axis, and Dimension is {components}");
    }

    private static Op CoordinateOf(IParameterSymbol parameter, bool singular, int dimension)
    {
        var known = Parameters.Where(entry => entry.Dimension <= dimension && (singular || entry.Coordinate >= Op.X)).ToList();
        int index = known.FindIndex(entry => entry.Name == parameter.Name);
        return index >= 0 && parameter.Type.IsDouble() && parameter.RefKind is RefKind.None or RefKind.In
            ? known[index].Coordinate
            : throw new ReadingException(
                Rules.UnknownParameter, parameter.Locations[0], index < 0 ? parameter.Name : parameter.Syntax()!.Excerpt(),
                FormattableString.Invariant($"a [{(singular ? "Singular" : "Regular")}] method where Dimension = {dimension}"),
                string.Join(", ", known.Select(entry => entry.Name)));
    }
}
