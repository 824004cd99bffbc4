using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

// A statement is run together with all that follows it, so that an early return is just a branch that does not go on.
internal sealed partial class Interpreter
{
    private static readonly Value Completed = new TupleValue([]);

    private static bool IsJump(IOperation operation) =>
        operation is IReturnOperation or IBranchOperation or IThrowOperation { Syntax: ThrowStatementSyntax };

    private Value Execute(IBlockOperation body) => Execute(body, () => throw Broken(body), onBreak: null);

    private Value Execute(IOperation? statement, Func<Value> next, Func<Value>? onBreak)
    {
        if (statement is null || Simple(statement))
        {
            return next();
        }

        return statement switch
        {
            IBlockOperation block => Sequence(block.Operations, 0, next, onBreak),
            IReturnOperation { Kind: OperationKind.Return, ReturnedValue: { } result } => Evaluate(result),
            IConditionalOperation choice => Branch(
                NumberOf(choice.Condition), () => Execute(choice.WhenTrue, next, onBreak),
                () => Execute(choice.WhenFalse, next, onBreak), choice.Condition.Syntax),
            ISwitchOperation choice => Cases(choice, Evaluate(choice.Value), 0, next),
            IBranchOperation { BranchKind: BranchKind.Break } when onBreak is not null => onBreak(),
            IThrowOperation => Throw(),
            _ => throw ReadingException.Unsupported(statement.Syntax, Advice.For(statement)),
        };
    }

    private Value Sequence(ImmutableArray<IOperation> statements, int start, Func<Value> next, Func<Value>? onBreak)
    {
        while (start < statements.Length && Simple(statements[start]))
        {
            start++;
        }

        return start == statements.Length
            ? next()
            : Execute(statements[start], () => Sequence(statements, start + 1, next, onBreak), onBreak);
    }

    /// <summary>Runs a statement that always goes on to the next. False for any other.</summary>
    private bool Simple(IOperation statement)
    {
        Step(statement);
        switch (statement)
        {
            case IEmptyOperation or ILocalFunctionOperation:
                return true;
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclaratorOperation variable in group.Declarations.SelectMany(
                    declaration => declaration.Declarators))
                {
                    Declare(variable);
                }

                return true;
            case IExpressionStatementOperation expression:
                Assign(expression);
                return true;
            case IConditionalOperation choice when !choice.Descendants().Any(IsJump):
                Merge(choice);
                return true;
            case ILoopOperation loop:
                Unroll(loop);
                return true;
            default:
                return false;
        }
    }

    private void Declare(IVariableDeclaratorOperation variable)
    {
        if (variable.Symbol.IsRef)
        {
            throw ReadingException.Unsupported(variable.Syntax, "use a local that is not a ref");
        }

        if (variable.GetVariableInitializer() is { } initializer)
        {
            Bind(variable.Symbol, Evaluate(initializer.Value));
        }
    }

    private void Assign(IExpressionStatementOperation statement)
    {
        switch (statement.Operation)
        {
            case ISimpleAssignmentOperation or IDeconstructionAssignmentOperation:
                var assignment = (IAssignmentOperation)statement.Operation;
                Store(assignment.Target, Evaluate(assignment.Value), assignment.Value.Type);
                break;
            case ICompoundAssignmentOperation
            {
                OperatorMethod: null, Target: ILocalReferenceOperation
                or IParameterReferenceOperation
            } update:
                Update(update.Target, update.OperatorKind, NumberOf(update.Value));
                break;
            case IIncrementOrDecrementOperation
            {
                OperatorMethod: null, Target: ILocalReferenceOperation
                or IParameterReferenceOperation
            } step:
                Update(step.Target, step.Kind == OperationKind.Increment
                    ? BinaryOperatorKind.Add
                    : BinaryOperatorKind.Subtract, graph.One);
                break;
            case var other:
                Step(other);
                throw ReadingException.Unsupported(other.Syntax, Advice.For(other is IInvocationOperation ? statement : other));
        }

        void Update(IOperation target, BinaryOperatorKind kind, Expr operand) => Store(
            target,
            Operate(kind, target.Type, NumberOf(target), operand)
                ?? throw ReadingException.Unsupported(statement.Syntax, "write it as a = a + b"),
            target.Type);
    }

    private void Store(IOperation target, Value value, ITypeSymbol? type)
    {
        ISymbol? variable = VariableOf(target);
        if (target is IDeclarationExpressionOperation declaration)
        {
            Store(declaration.Expression, value, type);
        }
        else if (target is ITupleOperation tuple)
        {
            Value[] items = Items(value, type, target.Syntax);
            for (int i = 0; i < tuple.Elements.Length; i++)
            {
                Store(tuple.Elements[i], i < items.Length ? items[i] : throw Broken(target), tuple.Elements[i].Type);
            }
        }
        else if (variable?.ContainingSymbol is IMethodSymbol owner && owner.Same(scope.Calls[^1]))
        {
            Bind(variable, value);
        }
        else if (target is not IDiscardOperation)
        {
            throw ReadingException.Unsupported(target.Syntax, "assign only to locals of the same method");
        }
    }

    /// <summary>Runs both branches of an if that only assigns, and then chooses the value of each local.</summary>
    private void Merge(IConditionalOperation choice)
    {
        Expr condition = NumberOf(choice.Condition);
        ImmutableDictionary<ISymbol, Value>? first = null, second = null;
        Branch(condition, () => Run(choice.WhenTrue, ref first), () => Run(choice.WhenFalse, ref second), choice.Syntax);
        foreach (ISymbol local in (first ?? second)!.Keys.OrderBy(symbol => symbol.Locations[0].SourceSpan.Start)
            .ThenBy(symbol => symbol.Name, StringComparer.Ordinal))
        {
            if ((second ?? first)!.TryGetValue(local, out Value? otherwise))
            {
                Bind(local, Choose(condition, (first ?? second)![local], otherwise, choice.Condition.Syntax));
            }
        }

        Value Run(IOperation? branch, ref ImmutableDictionary<ISymbol, Value>? locals)
        {
            Execute(branch, () => Completed, onBreak: null);
            locals = scope.Locals;
            return Completed;
        }
    }

    private Value Throw()
    {
        // A throw that the point decides, as in the last arm of a switch, is taken to be out of reach.
        Refusal = scope.OnPiece ? Refusal : graph.Or(Refusal, scope.Guard);
        return Value.Thrown;
    }

    private Value Branch(Expr condition, Func<Value> whenTrue, Func<Value> whenFalse, SyntaxNode at)
    {
        if (condition.IsConstant)
        {
            return condition.Is(0) ? whenFalse() : whenTrue();
        }

        Scope before = scope;
        Value first = Under(condition, whenTrue), second = Under(graph.Not(condition), whenFalse);
        return Choose(condition, first, second, at);

        Value Under(Expr truth, Func<Value> branch)
        {
            Expr somewhere = truth.Rewrite((node, visit) =>
                node.IsUniform ? node
                : node.Op != Op.Select ? graph.One
                : node[0].IsUniform ? graph.Select(node[0], visit(node[1]), visit(node[2]))
                : graph.Or(visit(node[1]), visit(node[2])));
            scope = before with { Guard = graph.And(before.Guard, somewhere), OnPiece = before.OnPiece || !truth.IsUniform };
            Value value = branch();
            scope = before;
            return value;
        }
    }

    private Value Choose(Expr condition, Value a, Value b, SyntaxNode at) => (a, b) switch
    {
        _ when a.IsThrown || b.IsThrown || a == b => a.IsThrown ? b : a,

        // NaN in the last arm of a switch on the point is another way to say that no point gets there.
        (Number { Expr: { IsConstant: true, Number: double.NaN } }, _) when !condition.IsUniform => b,
        (_, Number { Expr: { IsConstant: true, Number: double.NaN } }) when !condition.IsUniform => a,
        (Number x, Number y) => new Number(graph.Select(condition, x.Expr, y.Expr)),
        (TupleValue x, TupleValue y) =>
            new TupleValue([.. x.Items.Zip(y.Items, (first, second) => Choose(condition, first, second, at))]),
        (Opaque x, Opaque y) when condition.IsUniform => new Opaque(Hosts.Add(
            at.Excerpt(), Hosts.All[x.HostValue].Type,
            (_, name) => $"{Hosts.CodeOf(condition, name)} != 0 ? {name(x.HostValue)} : {name(y.HostValue)}")),
        (Opaque or Choice, Opaque or Choice) => new Choice(condition, a, b),
        _ => throw ReadingException.Unsupported(at, "write the tuple out in each branch"),
    };
}
