using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

/// <summary>The project's source, as seen from one decomposition: bodies, initializers, and what can change.</summary>
internal sealed class Sources(Compilation compilation, INamedTypeSymbol owner, CancellationToken cancellationToken)
{
    private static readonly string[] PureTypes =
        ["System.Math", "System.MathF", "System.Double", "System.Single", "System.Int32", "System.Array", "DslMesh.Frame",
            "DslMesh.Point", "DslMesh.Cutoff"];

    private readonly Dictionary<SyntaxTree, SemanticModel> models = [];
    private readonly Dictionary<SyntaxNode, Diagnostic[]> errors = [];
    private readonly Dictionary<ISymbol, bool> assigned = new(SymbolEqualityComparer.Default),
        pure = new(SymbolEqualityComparer.Default);

    /// <summary>The decomposition.</summary>
    public INamedTypeSymbol Owner => owner;

    /// <summary>The classes whose extension members the copied code uses, in full.</summary>
    public SortedSet<string> Extensions { get; } = new(StringComparer.Ordinal);

    public CancellationToken CancellationToken => cancellationToken;

    public static bool WritesField(IOperation operation) =>
        ((operation as IAssignmentOperation)?.Target ?? (operation as IIncrementOrDecrementOperation)?.Target
            ?? ByReference(operation))
        is IMemberReferenceOperation;

    public SemanticModel ModelOf(SyntaxNode syntax) =>
        models.TryGetValue(syntax.SyntaxTree, out SemanticModel? model) ? model : models[syntax.SyntaxTree] =
            compilation.GetSemanticModel(syntax.SyntaxTree);

    /// <summary>Whether the compiler finds an error in an expression, which a copy of it would have too.</summary>
    public bool HasErrors(SyntaxNode syntax)
    {
        SyntaxNode member = syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>() ?? syntax;
        if (!errors.TryGetValue(member, out Diagnostic[]? found))
        {
            errors[member] = found =
                [.. ModelOf(member).GetMethodBodyDiagnostics(member.Span, cancellationToken).Where(Symbols.IsError)];
        }

        return syntax.HasSyntaxErrors() || found.Any(error => syntax.Span.IntersectsWith(error.Location.SourceSpan));
    }

    public bool CanReach(ISymbol symbol) => compilation.IsSymbolAccessibleWithin(symbol, owner);

    /// <summary>The block of a method, a getter or a local function; null if this project does not hold one.</summary>
    public IBlockOperation? BodyOf(IMethodSymbol method)
    {
        SyntaxNode? body = InProject(method.AsWritten()) switch
        {
            BaseMethodDeclarationSyntax declaration => (SyntaxNode?)declaration.Body ?? declaration.ExpressionBody,
            LocalFunctionStatementSyntax function => (SyntaxNode?)function.Body ?? function.ExpressionBody,
            AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
            var other => other as ArrowExpressionClauseSyntax,
        };
        return body is null ? null : ModelOf(body).GetOperation(body, cancellationToken) as IBlockOperation;
    }

    /// <summary>The declaration of a symbol, unless it is in another project.</summary>
    public SyntaxNode? InProject(ISymbol symbol) =>
        symbol.Syntax() is { } syntax && compilation.ContainsSyntaxTree(syntax.SyntaxTree) ? syntax : null;

    /// <summary>The one expression that gives a member its value, if there is one.</summary>
    public ExpressionSyntax? DefinitionOf(ISymbol member) => member.IsOverridable() ? null : InProject(member) switch
    {
        VariableDeclaratorSyntax field when !IsAssigned(member) => field.Initializer?.Value,
        PropertyDeclarationSyntax { ExpressionBody: { } arrow } => arrow.Expression,
        PropertyDeclarationSyntax { AccessorList.Accessors: [{ Body: null, ExpressionBody: null }] } property
            when !IsAssigned(member) =>
            property.Initializer?.Value,
        MethodDeclarationSyntax { ParameterList.Parameters: [] } method => method.ExpressionBody?.Expression,
        _ => null,
    };

    /// <summary>What to do about a member or a parameter that can change, or null if it cannot.</summary>
    public string? ChangeAdvice(ISymbol symbol) => symbol switch
    {
        IFieldSymbol { IsReadOnly: false, IsConst: false } => "make it readonly",

        // The formulas of a struct are looked up by its content, so they follow the positional properties of a record struct.
        IPropertySymbol { SetMethod.IsInitOnly: false, IsIndexer: false }
            when !(symbol.ContainingType.IsValueType && symbol.Syntax() is ParameterSyntax) =>
            "remove its setter, or make it init",
        IParameterSymbol parameter when parameter.IsPrimary() && IsAssigned(symbol) =>
            "do not assign to it, or copy it to a readonly field",
        _ => null,
    };

    /// <summary>Whether calling it twice cannot be told from calling it once.</summary>
    public bool IsPure(IMethodSymbol? method)
    {
        if (method is null || PureTypes.Any(method.ContainingType.IsNamed))
        {
            return true;
        }

        if (!pure.TryGetValue(method, out bool result))
        {
            pure[method] = true;
            pure[method] = result = InProject(method) is not null && !method.IsOverridable()
                && (BodyOf(method)?.Descendants().All(IsPure) ?? method.MethodKind == MethodKind.PropertyGet);
        }

        return result;
    }

    private static IOperation? ByReference(IOperation operation) =>
        operation is IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument ? argument.Value : null;

    private static bool IsWritten(SyntaxNode name) => name.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == name,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsWritten(tuple),
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
        MemberAccessExpressionSyntax access => access.Name == name && IsWritten(access),
        ParenthesizedExpressionSyntax parentheses => IsWritten(parentheses),
        var other => other?.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression
            or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression or SyntaxKind.RefExpression,
    };

    private bool IsPure(IOperation operation) => !WritesField(operation) && operation switch
    {
        IInvocationOperation call => IsPure(call.TargetMethod),
        IObjectCreationOperation creation =>
            creation.Parent is IThrowOperation or IConversionOperation { Parent: IThrowOperation }
                || IsPure(creation.Constructor),
        IMethodReferenceOperation reference => IsPure(reference.Method),
        IPropertyReferenceOperation reference => ChangeAdvice(reference.Property) is null && IsPure(reference.Property.GetMethod),
        IFieldReferenceOperation reference => ChangeAdvice(reference.Field) is null || reference.Field.ContainingType.IsTupleType,
        _ => true,
    };

    /// <summary>Whether the type that declares a member or a primary-constructor parameter assigns to it anywhere.</summary>
    private bool IsAssigned(ISymbol symbol) => assigned.TryGetValue(symbol, out bool known)
        ? known
        : assigned[symbol] = symbol.ContainingType.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax(cancellationToken).DescendantNodes().OfType<IdentifierNameSyntax>())
            .Any(name => name.Identifier.ValueText == symbol.Name && IsWritten(name)
                && symbol.OriginalDefinition.Same(ModelOf(name).GetSymbolInfo(name, cancellationToken).Symbol));
}
