using Microsoft.CodeAnalysis;

namespace DslMesh.Generator;

/// <summary>What Reading makes of one type.</summary>
/// <param name="Model">Null if nothing can be added to the type.</param>
/// <param name="Sites">For each method of the model, the position of each node, and last that of its name.</param>
/// <param name="Reports">The diagnostics.</param>
internal sealed record ReadDecomposition(
    DecompositionModel? Model, EquatableArray<EquatableArray<Location>> Sites, EquatableArray<Report> Reports);

/// <summary>Reads one [Decomposition] type.</summary>
internal static class DecompositionReader
{
    public static ReadDecomposition Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken)
    {
        var type = (INamedTypeSymbol)context.TargetSymbol;
        AttributeData attribute = context.Attributes[0];

        // The attribute on a second part is the compiler's error, and must not give a second file of the same name.
        if (type.Attribute(Symbols.DecompositionAttribute)?.ApplicationSyntaxReference?.GetSyntax(
            cancellationToken) != attribute.ApplicationSyntaxReference?.GetSyntax(cancellationToken))
        {
            return new ReadDecomposition(null, new([]), new([]));
        }

        List<Report> reports = [];
        int dimension = Setting(attribute, "Dimension", 2, (2, 3), reports),
            maxDegree = Setting(attribute, "MaxDegree", 4, (1, Limits.MaxDegree), reports);
        List<IMethodSymbol> marked = [.. type.GetMembers().OfType<IMethodSymbol>()
            .Where(method => method.MethodKind == MethodKind.Ordinary && MethodReader.IsMarked(method))];
        bool isVector = marked.FirstOrDefault()?.ReturnType.IsTupleType == true;
        TypeModel? host = TypeReader.Read(
            type, name => context.SemanticModel.LookupSymbols(context.TargetNode.SpanStart, name: name), dimension, isVector,
            reports);
        var sources = new Sources(context.SemanticModel.Compilation, type, cancellationToken);
        List<(MethodModel Model, EquatableArray<Location> Sites)> methods = [];
        foreach (IMethodSymbol method in marked)
        {
            try
            {
                methods.Add(MethodReader.Read(sources, method, dimension, isVector));
            }
            catch (ReadingException error)
            {
                reports.Add(error.Report);
            }
            catch (InsufficientExecutionStackException)
            {
                reports.Add(new Report(Rules.TooLarge, method.Locations[0], Limits.Nesting));
            }
        }

        // While the type is being typed, its members may mean anything; the compiler has the errors for that.
        bool failed =
            reports.Count > 0 || type.DeclaringSyntaxReferences.Any(part => part.GetSyntax(cancellationToken).HasSyntaxErrors());
        DecompositionModel? model = host is null ? null : new(
            host with { Extensions = new(sources.Extensions) }, dimension, maxDegree, new(methods.Select(method => method.Model)),
            failed);
        reports.AddRange(marked.Count == 0 && reports.Count == 0 ? [new Report(Rules.Empty, type.Locations[0], type.Name)] : []);
        return new ReadDecomposition(model, new(methods.Select(method => method.Sites)), new(reports.Distinct()));
    }

    /// <summary>The warning for a marked method that no decomposition reads, or null.</summary>
    public static Report? FindStray(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken) =>
        context.TargetSymbol is IMethodSymbol method
        && (method.MethodKind != MethodKind.Ordinary || method.ContainingType.Attribute(Symbols.DecompositionAttribute) is null)
            ? new Report(Rules.Stray, method.Locations[0], method.Name)
            : null;

    private static int Setting(
        AttributeData attribute, string name, int standard, (int Least, int Most) range, List<Report> reports)
    {
        int value = attribute.NamedArguments.FirstOrDefault(
            argument => argument.Key == name).Value is { Kind: TypedConstantKind.Primitive, Value: int given } ? given : standard;
        if (value >= range.Least && value <= range.Most)
        {
            return value;
        }

        reports.Add(new Report(
            Rules.BadSetting, attribute.Argument(name)!.GetLocation(), name, Literal.Of(value),
            FormattableString.Invariant($"from {range.Least} to {range.Most}")));
        return standard;
    }
}
