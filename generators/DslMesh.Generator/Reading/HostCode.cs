using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator;

/// <summary>
/// Copies an expression that does not depend on the point, so that it means the same in the generated file: every name is written
/// in full, and every local is replaced by its value.
/// </summary>
/// <param name="sources">The project.</param>
/// <param name="early">
/// Whether the copy is for a field initializer, which has the primary constructor's parameters and no instance.
/// </param>
/// <param name="instance">
/// The code for <c>this</c> in a helper of another object; null in the decomposition's own members.
/// </param>
/// <param name="local">
/// The code for a local, a parameter or a call of a local function; null for one that is not the method's.
/// </param>
internal sealed partial class HostCode(
    Sources sources, bool early, string? instance, Func<ExpressionSyntax, ISymbol, string?> local) : CSharpSyntaxRewriter
{
    /// <summary>
    /// Whether the copy is good. One for a field initializer is not if it needs the instance or may have side effects.
    /// </summary>
    public bool Succeeded { get; private set; } = true;

    public string Copy(SyntaxNode syntax) => Visit(syntax)!.NormalizeWhitespace(indentation: "", eol: " ").ToString();

    public override SyntaxTrivia VisitTrivia(SyntaxTrivia trivia) => SyntaxFactory.Space;

    public override SyntaxNode? VisitIdentifierName(IdentifierNameSyntax node) =>
        IsQualified(node) || (node.IsVar && SymbolOf(node) is null or ITypeSymbol) ? base.VisitIdentifierName(node) : Name(node);

    public override SyntaxNode? VisitGenericName(GenericNameSyntax node) =>
        IsQualified(node) ? base.VisitGenericName(node) : Name(node);

    public override SyntaxNode? VisitQualifiedName(QualifiedNameSyntax node) => Name(node);

    public override SyntaxNode? VisitAliasQualifiedName(AliasQualifiedNameSyntax node) => Name(node);

    public override SyntaxNode? VisitThisExpression(ThisExpressionSyntax node) => Self(node);

    public override SyntaxNode? VisitBaseExpression(BaseExpressionSyntax node) => Self(node);

    public override SyntaxNode? VisitQueryExpression(QueryExpressionSyntax node) =>
        throw ReadingException.Unsupported(node, "move it into a method");

    public override SyntaxNode? VisitFieldExpression(FieldExpressionSyntax node) =>
        throw ReadingException.Unsupported(node, "declare the field");

    public override SyntaxNode? VisitMemberAccessExpression(MemberAccessExpressionSyntax node)
    {
        ISymbol? member = SymbolOf(node);
        if (member is INamespaceOrTypeSymbol
            || (member is not null && (member.IsStatic || node.Expression is ThisExpressionSyntax)
            && member is not (IMethodSymbol { ReducedFrom: not null } or { ContainingType.IsExtension: true })))
        {
            return Name(node);
        }

        // A member of a struct changes only with the variable that holds the struct.
        if (member is { ContainingType.IsValueType: false })
        {
            RequireUnchanging(member, node);
        }

        RequirePure(member);
        return member is null || sources.CanReach(member)
            ? base.VisitMemberAccessExpression(node)
            : throw OutOfReach(member, node);
    }

    public override SyntaxNode? VisitInvocationExpression(InvocationExpressionSyntax node)
    {
        if (sources.ModelOf(node).GetConstantValue(node) is { HasValue: true, Value: string text })
        {
            return SyntaxFactory.ParseExpression(Literal.Quoted(text));
        }

        var method = SymbolOf(node) as IMethodSymbol;
        if (method is { MethodKind: MethodKind.LocalFunction } && local(node, method) is { } value)
        {
            return SyntaxFactory.ParseExpression(value);
        }

        if (early && method is { Parameters: [], IsStatic: false } && node.Expression is SimpleNameSyntax && instance is null)
        {
            return SyntaxFactory.ParseExpression(Read(method, node));
        }

        RequirePure(method);
        if (method?.ReducedFrom is null || node.Expression is not MemberAccessExpressionSyntax access)
        {
            return base.VisitInvocationExpression(node);
        }

        // The generated file has none of the user's using directives, so an extension method is called by its full name.
        string arguments = string.Join(", ", node.ArgumentList.Arguments.Select(Copy).Prepend(Copy(access.Expression)));
        return sources.CanReach(method)
            ? SyntaxFactory.ParseExpression($"{TypeName(method.ContainingType, node)}.{Copy(access.Name)}({arguments})")
            : throw OutOfReach(method, node);
    }

    public override SyntaxNode? Visit(SyntaxNode? node)
    {
        if (node is BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax or MemberBindingExpressionSyntax)
        {
            RequirePure(SymbolOf(node));
        }

        // An extension property, operator or method group has no other name in C#, so the generated file imports its class.
        if (node is MemberAccessExpressionSyntax or MemberBindingExpressionSyntax or BinaryExpressionSyntax
                or PrefixUnaryExpressionSyntax or AssignmentExpressionSyntax
            && SymbolOf(node) is { } member
            && (member.ContainingType is { IsExtension: true } || member is IMethodSymbol { ReducedFrom: not null }))
        {
            RequirePure(member);
            sources.Extensions.Add(TypeName(member.ContainingType.WithContainers().First(), node));
        }

        Succeeded &= !early
            || node is not (AssignmentExpressionSyntax or PostfixUnaryExpressionSyntax { OperatorToken.Text: not "!" }
            or PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" });
        return base.Visit(node);
    }

    private static bool IsQualified(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == name,
        AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment => assignment.Left == name,
        var parent => parent is MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax,
    };

    private ISymbol? SymbolOf(SyntaxNode node) => sources.ModelOf(node).GetSymbolInfo(node, sources.CancellationToken).Symbol;

    private ExpressionSyntax Self(ExpressionSyntax node)
    {
        Succeeded &= !early || instance is not null;
        return SyntaxFactory.ParseExpression(instance ?? node.ToString());
    }

    private ExpressionSyntax Name(ExpressionSyntax node)
    {
        ISymbol? symbol = SymbolOf(node);
        if (symbol is INamespaceOrTypeSymbol type)
        {
            return SyntaxFactory.ParseTypeName(TypeName(type, node));
        }

        return SyntaxFactory.ParseExpression(symbol switch
        {
            IFieldSymbol { HasConstantValue: true } field => Constant(field.ConstantValue, field.Type, node),
            ILocalSymbol { HasConstantValue: true } constant => Constant(constant.ConstantValue, constant.Type, node),
            IParameterSymbol parameter when parameter.IsPrimary() => Read(symbol, node),
            ILocalSymbol or IParameterSymbol => local(node, symbol) ?? node.ToString(),
            IMethodSymbol { MethodKind: MethodKind.LocalFunction } =>
                throw ReadingException.Unsupported(node, "make this local function a method"),
            IMethodSymbol { IsGenericMethod: true } method =>
                $"{Read(method, node)}<{string.Join(", ", method.TypeArguments.Select(argument => TypeName(argument, node)))}>",
            IFieldSymbol or IPropertySymbol or IMethodSymbol => Read(symbol, node),
            _ => node.ToString(),
        });
    }
}
