using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator;

/// <summary>Small questions about symbols and syntax.</summary>
internal static class Symbols
{
    public const string DecompositionAttribute = "DslMesh.DecompositionAttribute";
    public const string RegularAttribute = "DslMesh.RegularAttribute";
    public const string SingularAttribute = "DslMesh.SingularAttribute";

    private const int LongestExcerpt = 60;

    public static bool Same(this ISymbol? a, ISymbol? b) => SymbolEqualityComparer.Default.Equals(a, b);

    public static bool IsNamed(this ITypeSymbol? type, string fullName) =>
        type is { ContainingType: null, ContainingNamespace.ContainingNamespace.IsGlobalNamespace: true }
        && fullName == type.ContainingNamespace.Name + "." + type.Name;

    public static AttributeData? Attribute(this ISymbol symbol, string fullName) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.IsNamed(fullName));

    /// <summary>The syntax of a named argument.</summary>
    public static ExpressionSyntax? Argument(this AttributeData attribute, string name) =>
        (attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax)?.ArgumentList?.Arguments
            .FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name)?.Expression;

    public static string FullName(this INamespaceOrTypeSymbol symbol) =>
        symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None
            ? name
            : "@" + name;

    public static bool IsDouble(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;

    public static bool IsBool(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsInteger(this ITypeSymbol? type) =>
        type?.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_UInt64;

    /// <summary>Whether its values are read as a <see cref="Number"/>.</summary>
    public static bool IsNumber(this ITypeSymbol? type) =>
        type.IsDouble() || type.IsBool() || type.IsInteger()
            || type is { SpecialType: SpecialType.System_Single } or { TypeKind: TypeKind.Enum };

    /// <summary>Whether it is a parameter of a primary constructor.</summary>
    public static bool IsPrimary(this IParameterSymbol parameter) =>
        parameter.Syntax()?.Parent?.Parent is TypeDeclarationSyntax and not ExtensionBlockDeclarationSyntax;

    /// <summary>The method that has the body. An extension member may be called as a static method of its class.</summary>
    public static IMethodSymbol AsWritten(this IMethodSymbol method)
    {
        IMethodSymbol declared = method.OriginalDefinition;
        return declared.PartialImplementationPart
            ?? (declared.ContainingType is { IsStatic: true, MightContainExtensionMethods: true } host
                ? host.GetTypeMembers().Where(block => block.IsExtension).SelectMany(block => block.GetMembers())
                    .OfType<IMethodSymbol>().FirstOrDefault(member => declared.Same(member.AssociatedExtensionImplementation))
                : null)
            ?? declared;
    }

    public static IEnumerable<IParameterSymbol> PrimaryParameters(this INamedTypeSymbol type) =>
        type.InstanceConstructors.SelectMany(constructor => constructor.Parameters).Where(IsPrimary);

    /// <summary>The type of the value that a member or a parameter gives without arguments.</summary>
    public static ITypeSymbol? ValueType(this ISymbol member) => member switch
    {
        IFieldSymbol field => field.Type,
        IPropertySymbol { IsIndexer: false, GetMethod: not null } property => property.Type,
        IMethodSymbol { Parameters: [], IsGenericMethod: false } method => method.ReturnType,
        IParameterSymbol parameter => parameter.Type,
        _ => null,
    };

    public static SyntaxNode? Syntax(this ISymbol symbol) => symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    public static IEnumerable<INamedTypeSymbol> WithContainers(this INamedTypeSymbol type) =>
        type.ContainingType is null ? [type] : [.. type.ContainingType.WithContainers(), type];

    public static IEnumerable<INamedTypeSymbol> Bases(this INamedTypeSymbol type)
    {
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        for (INamedTypeSymbol? next = type.BaseType; next is not null && seen.Add(next.OriginalDefinition); next = next.BaseType)
        {
            yield return next;
        }
    }

    /// <summary>Whether a derived type could replace the member.</summary>
    public static bool IsOverridable(this ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    public static bool IsError(this Diagnostic diagnostic) => diagnostic.DefaultSeverity == DiagnosticSeverity.Error;

    public static bool HasSyntaxErrors(this SyntaxNode syntax) => syntax.GetDiagnostics().Any(IsError);

    /// <summary>Whether an expression declares variables, in a pattern or an out argument.</summary>
    public static bool DeclaresVariables(this SyntaxNode syntax) =>
        syntax.DescendantNodes().Any(node => node is SingleVariableDesignationSyntax);

    /// <summary>The start of some code, on one line.</summary>
    public static string Excerpt(this SyntaxNode syntax)
    {
        string text = string.Join(" ", syntax.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length <= LongestExcerpt ? text : text.Substring(0, LongestExcerpt - 1) + "…";
    }
}
