using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

/// <summary>
/// Runs one marked method on symbols in place of numbers. It knows a list of operations; any other must not depend on the point,
/// and is then left to the user's type to compute.
/// </summary>
internal sealed partial class Interpreter
{
    private readonly Sources sources;
    private readonly Graph graph = new();
    private readonly Dictionary<Expr, SyntaxNode> sites = [];
    private Scope scope;
    private int steps;

    public Interpreter(Sources sources, IMethodSymbol method)
    {
        this.sources = sources;
        Hosts = new HostValues(sources);
        Refusal = graph.Zero;
        scope = new Scope([method], null, ImmutableDictionary.Create<ISymbol, Value>(SymbolEqualityComparer.Default), graph.One);
    }

    public HostValues Hosts { get; }

    /// <summary>The truth value of the conditions on the parameters under which the method throws.</summary>
    public Expr Refusal { get; private set; }

    /// <summary>A hint about the first integer division that drops a remainder.</summary>
    public string? Truncation { get; private set; }

    /// <summary>Where a node first stands in the user's code.</summary>
    public SyntaxNode? SiteOf(Expr node) => sites.TryGetValue(node, out SyntaxNode? site) ? site : null;

    /// <summary>What the method returns: one number, or the components of a vector.</summary>
    /// <param name="body">The method's body.</param>
    /// <param name="parameters">The coordinate that each parameter stands for.</param>
    /// <param name="placement">Null for a regular part.</param>
    public Expr[] Run(
        IBlockOperation body, IEnumerable<(IParameterSymbol Parameter, Op Coordinate)> parameters, Placement? placement)
    {
        foreach ((IParameterSymbol parameter, Op coordinate) in parameters)
        {
            Bind(parameter, new Number(coordinate switch
            {
                Op.Theta => graph.Leaf(coordinate) + placement!.Cut,
                Op.Rho => graph.Leaf(Op.R),
                Op.R when placement!.IsLine => SmoothFactors.DistanceFrom(placement.Center!, graph),
                _ => graph.Leaf(coordinate),
            }));
        }

        Value result = Execute(body);
        ITypeSymbol type = scope.Calls[0].ReturnType;
        return
        [
            .. (type.IsTupleType && !result.IsThrown ? Items(result, type, body.Syntax) : [result]).Select(item =>
                (item as Number)?.Expr ?? throw ReadingException.Unsupported(body.Syntax, "a formula must return a value")),
        ];
    }

    private static ReadingException Broken(IOperation operation) => new(Rules.DoesNotCompile, operation.Syntax);

    private void Bind(ISymbol symbol, Value value) => scope = scope with { Locals = scope.Locals.SetItem(symbol, value) };

    private void Step(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        sources.CancellationToken.ThrowIfCancellationRequested();
        if (++steps > Limits.Steps)
        {
            throw new ReadingException(
                Rules.TooLarge, scope.Calls[0].Locations[0],
                $"{Literal.Of(Limits.Steps)} steps once its helpers are written out");
        }

        if (operation is IInvalidOperation or IConversionOperation { Conversion.Exists: false }
            || operation.Type?.TypeKind == TypeKind.Error)
        {
            throw Broken(operation);
        }
    }

    private Expr NumberOf(IOperation operation) => Evaluate(operation) is Number number
        ? number.Expr
        : throw ReadingException.Unsupported(operation.Syntax, "use a double here");

    private Value Evaluate(IOperation operation)
    {
        Step(operation);
        Value value = Constant(operation) ?? Known(operation) ?? Host(operation);
        if (value is Number number)
        {
            NoteSite(number.Expr, operation.Syntax);
        }

        return value;
    }

    private void NoteSite(Expr node, SyntaxNode syntax)
    {
        // A truth value is a choice by a comparison, and it is the comparison that lives on in the formula.
        foreach (Expr part in (Expr[])[node, node.Op == Op.Select ? node[0] : node])
        {
            sites[part] = SiteOf(part) ?? syntax;
        }
    }

    /// <summary>Null for an operation that is left to the user's type.</summary>
    private Value? Known(IOperation operation) => operation switch
    {
        ILocalReferenceOperation reference =>
            scope.Locals.TryGetValue(reference.Local, out Value? value) ? value : throw Broken(operation),
        IParameterReferenceOperation reference => scope.Locals.TryGetValue(reference.Parameter, out Value? value) ? value : null,
        IConditionalOperation or ISwitchExpressionOperation when operation.Syntax.DeclaresVariables() && IsUniform(operation) =>
            null,
        IConversionOperation conversion => Convert(conversion),
        IUnaryOperation { OperatorMethod: { } method } unary => Operator(unary, method, unary.Operand),
        IBinaryOperation { OperatorMethod: { } method } binary =>
            Operator(binary, method, binary.LeftOperand, binary.RightOperand),
        IUnaryOperation unary => Unary(unary),
        IBinaryOperation binary => Binary(binary),
        IConditionalOperation { WhenFalse: { } otherwise } choice when IsStructured(choice.Type) || !IsUniform(choice) =>
            Branch(NumberOf(choice.Condition), () => Evaluate(choice.WhenTrue), () => Evaluate(otherwise), choice.Syntax),
        ISwitchExpressionOperation choice when IsStructured(choice.Type) || !IsUniform(choice) =>
            Arms(choice, Evaluate(choice.Value), 0),
        IIsPatternOperation test => new Number(Matches(test.Pattern, Evaluate(test.Value))),
        ITupleOperation tuple => new TupleValue([.. tuple.Elements.Select(Evaluate)]),
        IFieldReferenceOperation { Instance.Type: INamedTypeSymbol { IsTupleType: true } type } item =>
            Items(Evaluate(item.Instance!), type, item.Syntax)[ItemPosition(type, item.Field)],
        IArrayElementReferenceOperation { Indices: [var index] } element => Element(element, element.ArrayReference, index),
        IPropertyReferenceOperation { Instance: { } list, Arguments: [var index] } element
            when sources.InProject(element.Property) is null =>
            Element(element, list, index.Value),
        IMemberReferenceOperation { Instance: { } instance, Member.ContainingType.IsExtension: false } read
            when read is IFieldReferenceOperation or IPropertyReferenceOperation { Arguments: [] }
                && Member(read, instance) is { } part =>
            part,
        IPropertyReferenceOperation { Property.GetMethod: { } getter } read when sources.ChangeAdvice(read.Property) is null =>
            Call(read, getter, read.Instance, read.Arguments),
        IInvocationOperation call => Function(call) ?? Call(call, call.TargetMethod, call.Instance, call.Arguments),
        IThrowOperation => Throw(),
        _ => null,
    };

    private static bool IsStructured(ITypeSymbol? type) => type.IsNumber() || type is { IsTupleType: true };

    private static int ItemPosition(INamedTypeSymbol type, IFieldSymbol item) =>
        type.TupleElements.Select(element => element.CorrespondingTupleField?.Name).ToList()
            .IndexOf(item.CorrespondingTupleField?.Name);

    private Value[] Items(Value tuple, ITypeSymbol? type, SyntaxNode at) => (tuple, type) switch
    {
        (TupleValue known, _) when !known.IsThrown => known.Items,
        (Choice choice, _) =>
            [.. Items(choice.First, type, at).Zip(Items(choice.Second, type, at), (a, b) => Choose(choice.Condition, a, b, at))],
        (Opaque opaque, INamedTypeSymbol { IsTupleType: true } named) =>
        [
            .. named.TupleElements.Select((item, i) => Wrap(
                Hosts.Add(item.Name, item.Type.FullName(), (_, name) => $"{name(opaque.HostValue)}.Item{Literal.Of(i + 1)}"),
                item.Type)),
        ],
        _ => throw ReadingException.Unsupported(at, "only tuples can be taken apart; read the members one by one"),
    };

    private static ISymbol? VariableOf(IOperation operation) =>
        (operation as ILocalReferenceOperation)?.Local ?? (ISymbol?)(operation as IParameterReferenceOperation)?.Parameter;

    private bool IsUniform(IOperation operation) => operation.DescendantsAndSelf().All(part =>
        part.Parent is INameOfOperation || VariableOf(part) is not { } variable
        || !scope.Locals.TryGetValue(variable, out Value? value) || value.IsUniform);

    /// <summary>Leaves an operation to the user's type.</summary>
    private Value Host(IOperation operation)
    {
        SyntaxNode syntax = operation.Syntax;
        bool plain = syntax is IdentifierNameSyntax or MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax };
        if (!plain && sources.HasErrors(syntax))
        {
            throw Broken(operation);
        }

        if (!IsUniform(operation) || operation.Type is null or { SpecialType: SpecialType.System_Void }
            || syntax is not ExpressionSyntax
            || operation is IAssignmentOperation or IIncrementOrDecrementOperation
            || operation is { IsImplicit: true } and not (IConversionOperation or IDelegateCreationOperation))
        {
            throw ReadingException.Unsupported(syntax, Advice.For(operation));
        }

        Expr guard = plain && operation is not IPropertyReferenceOperation ? graph.One : scope.Guard;
        Value value = Wrap(Copy(syntax, operation.Type, (code, name) => Guarded(code, guard, name)), operation.Type);
        if (value is Opaque array && operation.Type is IArrayTypeSymbol && LengthOf(operation) is { } length)
        {
            lengths[array] = length;
        }

        return value;
    }

    /// <summary>What may throw is computed only under the conditions under which the user's method computes it.</summary>
    private string Guarded(string code, Expr guard, Func<int, string> name) =>
        guard.Is(1) ? code : $"{Hosts.CodeOf(guard, name)} != 0 ? {code} : default";

    private string TypeName(ITypeSymbol type, SyntaxNode at) =>
        type.IsAnonymousType ? "var" : new HostCode(sources, early: false, instance: null, (_, _) => null).TypeName(type, at);

    private int Copy(SyntaxNode syntax, ITypeSymbol type, Func<string, Func<int, string>, string> complete)
    {
        return Hosts.Add(syntax.Excerpt(), TypeName(type, syntax), (early, name) =>
        {
            var copier = new HostCode(
                sources, early, scope.Instance is { } other ? name(other.HostValue) : null,
                (use, symbol) => LocalCode(use, symbol, name));
            string code = complete(copier.Copy(syntax), name);
            return copier.Succeeded ? code : null;
        });
    }

    private string? LocalCode(ExpressionSyntax use, ISymbol symbol, Func<int, string> name)
    {
        if (symbol is not IMethodSymbol && !scope.Locals.ContainsKey(symbol))
        {
            return null;
        }

        IOperation operation = sources.ModelOf(use).GetOperation(use, sources.CancellationToken)
            ?? throw new ReadingException(Rules.DoesNotCompile, use);
        return Evaluate(operation) is { IsUniform: true, IsThrown: false } value
            && operation.Parent is not IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out }
            ? Hosts.CodeOf(value, operation.Type!, name)
            : throw ReadingException.Unsupported(
                use, "what the user's type computes once can neither depend on the point nor write to a local");
    }

    private Value Wrap(int hostValue, ITypeSymbol type) =>
        type.IsNumber() ? new Number(graph.Leaf(Op.Input, hostValue)) : new Opaque(hostValue);

    /// <param name="Calls">The marked method, and the helpers that led here.</param>
    /// <param name="Instance">What <c>this</c> is, if not the decomposition.</param>
    /// <param name="Locals">The values of locals and parameters.</param>
    /// <param name="Guard">The truth value of the conditions on the parameters that led here.</param>
    /// <param name="OnPiece">Whether a condition on the point led here.</param>
    /// <param name="IsOptional">Whether this is inside a call that can be left to the user's type.</param>
    private sealed record Scope(
        ImmutableArray<IMethodSymbol> Calls, Opaque? Instance, ImmutableDictionary<ISymbol, Value> Locals, Expr Guard,
        bool OnPiece = false, bool IsOptional = false);
}
