using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator;

/// <summary>Finds out where the generated members go, and which of them fit there.</summary>
internal static class TypeReader
{
    /// <summary>Null if nothing can be added to the type.</summary>
    public static TypeModel? Read(
        INamedTypeSymbol type, Func<string, IEnumerable<ISymbol>> inScope, int dimension, bool isVector, List<Report> reports)
    {
        List<INamedTypeSymbol> nesting = [.. type.WithContainers()];
        if (!nesting.All(part => IsOpen(part, reports)) || !IsSupported(type, reports) || !HasNamespace(type))
        {
            return null;
        }

        IReadOnlyList<GeneratedMember> members = GeneratedMember.All(dimension, isVector);
        List<string> taken = [];
        foreach (GeneratedMember member in members)
        {
            IEnumerable<ISymbol> named = [type, .. type.TypeParameters, .. type.GetMembers(member.Name),
                .. type.PrimaryParameters(), .. member.IsOptional ? inScope(member.Name) : []];
            if (named.FirstOrDefault(symbol => Clashes(symbol, member)) is { } clash)
            {
                taken.Add(member.Key);
                reports.AddRange(member.IsOptional ? [] : [new Report(Rules.Clash, clash.Locations[0], member.Name)]);
            }
        }

        IEnumerable<(string, string)> inherited =
            from member in members
            from other in type.Bases().SelectMany(parent => parent.GetMembers(member.Name))
                .Where(symbol => symbol.DeclaredAccessibility != Accessibility.Private && Clashes(symbol, member)).Take(1)
            select (member.Key, other is { IsAbstract: true, DeclaredAccessibility: Accessibility.Public }
                ? "override "
                : "new ");
        return new TypeModel(
            FileName(type),
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.FullName().Substring("global::".Length),
            new(nesting.Select(Head)),
            type.IsValueType,
            InitializerParameters(type),
            type.IsValueType && !type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "StructLayoutAttribute"),
            new(taken),
            new(inherited))
        {
            IsVector = isVector,
            Printing = PrintingOf(type),
        };
    }

    /// <summary>The compiler would print the generated properties too, and Terms throws for a default struct.</summary>
    private static Printing? PrintingOf(INamedTypeSymbol type)
    {
        if (!type.IsRecord || type.GetMembers("PrintMembers").Any(member => !member.IsImplicitlyDeclared
            && member is IMethodSymbol { Parameters: [{ Type.Name: "StringBuilder" }] } or not IMethodSymbol))
        {
            return null;
        }

        bool hasBase = type.BaseType is { IsRecord: true };
        return new Printing(
            hasBase ? "protected override" : type.IsSealed ? "private" : "protected virtual", hasBase,
            new(from member in type.GetMembers()
                where member is (IFieldSymbol or IPropertySymbol) and { IsStatic: false, IsOverride: false }
                    && member.DeclaredAccessibility == Accessibility.Public
                    && member.Attribute("System.ObsoleteAttribute")?.ConstructorArguments is not [_, { Value: true }]
                let held = member.ValueType()
                where held is { TypeKind: not (TypeKind.Error or TypeKind.Pointer) } && member.CanBeReferencedByName
                select (member.Name, held.IsValueType)));
    }

    /// <summary>What a field initializer can see. Null for a struct without a primary constructor, which may have none.</summary>
    private static EquatableArray<(string, string)>? InitializerParameters(INamedTypeSymbol type)
    {
        List<IParameterSymbol> parameters = [.. type.PrimaryParameters().Where(parameter => parameter.RefKind != RefKind.Out)];
        bool unusable = parameters.Any(parameter => parameter.Type.TypeKind is TypeKind.Error or TypeKind.Pointer);
        return unusable || (type.IsValueType && parameters.Count == 0)
            ? null
            : new(parameters.Select(parameter => (parameter.Type.FullName(), Symbols.Identifier(parameter.Name))));
    }

    private static IEnumerable<TypeDeclarationSyntax> Parts(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Select(part => part.GetSyntax()).OfType<TypeDeclarationSyntax>();

    /// <summary>
    /// Whether another part of the type can be declared. A head that is still being typed has the compiler's errors.
    /// </summary>
    private static bool IsOpen(INamedTypeSymbol type, List<Report> reports)
    {
        if (!Parts(type).Any() || Parts(type).Any(part =>
            part.Identifier.IsMissing || part.OpenBraceToken.IsMissing
                || part.TypeParameterList is { ContainsDiagnostics: true }))
        {
            return false;
        }

        TypeDeclarationSyntax? closed = Parts(type).FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword));
        reports.AddRange(closed is null ? [] : [new Report(Rules.NotPartial, closed.Identifier.GetLocation(), type.Name)]);
        return closed is null;
    }

    private static bool HasNamespace(INamedTypeSymbol type) =>
        Parts(type).All(
            part => part.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().All(space => !space.Name.ContainsDiagnostics));

    private static bool IsSupported(INamedTypeSymbol type, List<Report> reports)
    {
        string? fault = type.TypeKind is not (TypeKind.Class or TypeKind.Struct) ? "make it a class, a record or a struct"
            : type.IsStatic ? "a static class cannot implement IDecomposition; remove 'static'"
            : type.IsRefLikeType ? "a ref struct cannot be passed as an IDecomposition; remove 'ref'"
            : type.WithContainers().First().IsFileLocal
                ? "a file-local type cannot be continued in the generated file; remove 'file'"
            : type.Bases().Any(parent => parent.Attribute(Symbols.DecompositionAttribute) is not null)
                ? "it derives from a decomposition; add the two with Decompositions.Sum instead"
            : null;
        reports.AddRange(fault is null ? [] : [new Report(Rules.UnsupportedType, type.Locations[0], type.Name, fault)]);
        return fault is null;
    }

    private static bool Clashes(ISymbol symbol, GeneratedMember member) => symbol.Name == member.Name
        && (symbol is not IMethodSymbol method || member.Parameters is null
            || (!method.IsGenericMethod
                && method.Parameters.Select(TypeOf).SequenceEqual(member.Parameters.Select(parameter => parameter.Type))));

    private static string TypeOf(IParameterSymbol parameter) =>
        parameter.RefKind == RefKind.None ? parameter.Type.FullName() : "";

    private static string Head(INamedTypeSymbol type)
    {
        string kind = (type.IsRecord ? "record " : "") + type.TypeKind switch
        {
            TypeKind.Struct => "struct",
            TypeKind.Interface => "interface",
            _ => "class",
        };
        IEnumerable<string> parameters = type.TypeParameters.Select(parameter =>
            (parameter.Variance == VarianceKind.None ? "" : parameter.Variance == VarianceKind.In ? "in " : "out ")
                + Symbols.Identifier(parameter.Name));
        string name = SyntaxFacts.GetContextualKeywordKind(type.Name) == SyntaxKind.None && !type.Name.All(char.IsLower)
            ? Symbols.Identifier(type.Name)
            : "@" + type.Name;
        return $"partial {kind} {name}{(type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>")}";
    }

    /// <summary>File names must differ by more than case, hence the hash of the full name (FNV-1a, which is stable).</summary>
    private static string FileName(INamedTypeSymbol type)
    {
        string identity =
            type.ContainingNamespace.FullName() + string.Concat(type.WithContainers().Select(part => "+" + Head(part)));
        uint hash = identity.Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return FormattableString.Invariant($"{type.Name}.{hash:X8}.g.cs");
    }
}
