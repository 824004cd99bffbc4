using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator;

// How the generated code names a type or reads a member.
internal sealed partial class HostCode
{
    private const int DeepestDefinition = 32;

    private int depth;

    /// <summary>The code that reads a member or a primary-constructor parameter named without a qualifier.</summary>
    public string Read(ISymbol member, SyntaxNode at)
    {
        RequireUnchanging(member, at);
        string name = Symbols.Identifier(member.Name);
        if (member is IParameterSymbol)
        {
            return member.ContainingType.Same(sources.Owner) && instance is null ? name : Private(member, at);
        }

        if (early && !member.IsStatic && instance is null)
        {
            bool own = member.ContainingType.Same(sources.Owner);
            string? code = !own ? null : member.Syntax() is ParameterSyntax ? name : Definition(member);
            Succeeded &= code is not null;
            return code ?? name;
        }

        if (!sources.CanReach(member))
        {
            return member.IsStatic && Definition(member) is { } definition ? definition : Private(member, at);
        }

        RequirePure(member);
        return (member.IsStatic ? TypeName(member.ContainingType, at) : instance ?? "this") + "." + name;
    }

    public string TypeName(INamespaceOrTypeSymbol symbol, SyntaxNode at) =>
        symbol is ITypeSymbol type && !IsNameable(type) ? throw OutOfReach(type, at) : symbol.FullName();

    public string Constant(object? value, ITypeSymbol? type, SyntaxNode at) =>
        type is null ? "null" : $"(({TypeName(type, at)})({Literal.OfConstant(value)}))";

    /// <summary>
    /// Reads a private field of a helper's object, or the field in which the compiler keeps a captured parameter.
    /// </summary>
    private string Private(ISymbol member, SyntaxNode at)
    {
        if (member is not (IFieldSymbol or IParameterSymbol) || member.IsStatic || member.ContainingType.IsGenericType
            || depth > 0)
        {
            throw OutOfReach(member, at);
        }

        const string Services = "global::System.Runtime.CompilerServices.";
        string owner = TypeName(member.ContainingType, at), type = TypeName(member.ValueType()!, at);
        string field = Literal.Quoted(member is IFieldSymbol ? member.Name : $"<{member.Name}>P");
        string byRef = member.ContainingType.IsValueType ? "ref " : "";
        Succeeded &= !early || instance is not null;
        return $"((global::System.Func<{owner}, {type}>)(__owner => {{ "
            + $"[{Services}UnsafeAccessor({Services}UnsafeAccessorKind.Field, Name = {field})] static extern ref "
            + $"{type} __Field({byRef}{owner} owner); "
            + $"return __Field({byRef}__owner); }}))({instance ?? "this"})";
    }

    /// <summary>The expression that defines a member, in place of the member.</summary>
    private string? Definition(ISymbol member)
    {
        if (depth == DeepestDefinition || sources.DefinitionOf(member) is not { } definition)
        {
            return null;
        }

        // A definition that is computed again must have no side effects, which is just what a copy for an initializer demands.
        var copier = new HostCode(sources, early: true, instance: null, (_, _) => null) { depth = depth + 1 };
        try
        {
            string code = copier.Copy(definition), name = TypeName(member.ValueType()!, definition);
            return !copier.Succeeded || sources.HasErrors(definition) ? null
                : definition is InitializerExpressionSyntax ? $"(new {name} {code})"
                : $"(({name})({code}))";
        }
        catch (ReadingException)
        {
            return null;
        }
    }

    private bool IsNameable(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol parameter => sources.Owner.WithContainers().Any(owner => owner.Same(parameter.DeclaringType)),
        IArrayTypeSymbol array => IsNameable(array.ElementType),
        INamedTypeSymbol named =>
            named is { IsFileLocal: false, IsAnonymousType: false, TypeKind: not TypeKind.Error } && sources.CanReach(named)
            && named.WithContainers().SelectMany(part => part.TypeArguments).All(IsNameable),
        _ => false,
    };

    private void RequireUnchanging(ISymbol member, SyntaxNode at)
    {
        if (sources.ChangeAdvice(member) is { } advice)
        {
            throw new ReadingException(Rules.CanChange, at, member.Name, advice);
        }
    }

    private void RequirePure(ISymbol? member) =>
        Succeeded &= !early || sources.IsPure(member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod);

    private ReadingException OutOfReach(ISymbol symbol, SyntaxNode at) =>
        new(Rules.Inaccessible, at, symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat),
            sources.Owner.Name);
}
