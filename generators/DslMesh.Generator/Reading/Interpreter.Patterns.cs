using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

internal sealed partial class Interpreter
{
    private Value Arms(ISwitchExpressionOperation choice, Value subject, int index)
    {
        if (index == choice.Arms.Length)
        {
            return Throw();
        }

        ISwitchExpressionArmOperation arm = choice.Arms[index];
        return Branch(
            Guarded(arm.Pattern, arm.Guard, subject), () => Evaluate(arm.Value), () => Arms(choice, subject, index + 1),
            arm.Syntax);
    }

    private Value Cases(ISwitchOperation choice, Value subject, int index, Func<Value> next)
    {
        if (index == choice.Cases.Length)
        {
            ISwitchCaseOperation? otherwise =
                choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
            return otherwise is null ? next() : Sequence(otherwise.Body, 0, next, next);
        }

        ISwitchCaseOperation section = choice.Cases[index];
        Expr chosen = section.Clauses.Aggregate(graph.Zero, (any, clause) => graph.Or(any, clause switch
        {
            IPatternCaseClauseOperation pattern => Guarded(pattern.Pattern, pattern.Guard, subject),
            ISingleValueCaseClauseOperation single when subject is Number number =>
                Compare(Op.Equal, number.Expr, NumberOf(single.Value)),
            ISingleValueCaseClauseOperation single => HostMatch(single.Value.Syntax, subject),
            _ => graph.Zero,
        }));
        return Branch(
            chosen, () => Sequence(section.Body, 0, next, next), () => Cases(choice, subject, index + 1, next), section.Syntax);
    }

    private Expr Guarded(IPatternOperation pattern, IOperation? guard, Value subject)
    {
        Expr matches = Matches(pattern, subject);
        return guard is null
            ? matches
            : ((Number)Branch(matches, () => new Number(NumberOf(guard)), () => new Number(graph.Zero), guard.Syntax)).Expr;
    }

    private Expr Matches(IPatternOperation pattern, Value subject)
    {
        Step(pattern);
        Expr truth = (pattern, subject) switch
        {
            (IDiscardPatternOperation, _) => graph.One,
            (_, Opaque) => HostMatch(pattern.Syntax, subject),
            (IDeclarationPatternOperation declaration, _)
                when declaration.MatchesNull || (subject is Number && pattern.InputType.Same(pattern.NarrowedType)) =>
                Declared(declaration.DeclaredSymbol, subject),
            (INegatedPatternOperation negated, _) => graph.Not(Matches(negated.Pattern, subject)),
            (IBinaryPatternOperation both, _) =>
                Truth(both.OperatorKind, Matches(both.LeftPattern, subject), Matches(both.RightPattern, subject))!,
            (IConstantPatternOperation { Value.ConstantValue.Value: double.NaN }, Number number) =>
                graph.Not(graph.Compare(Op.Equal, number.Expr, number.Expr)),
            (IConstantPatternOperation constant, Number number) => Compare(Op.Equal, number.Expr, NumberOf(constant.Value)),
            (IRelationalPatternOperation relation, Number number) =>
                Truth(relation.OperatorKind, number.Expr, NumberOf(relation.Value))!,
            (IRecursivePatternOperation { PropertySubpatterns: [], DeclaredSymbol: null } parts, TupleValue tuple) =>
                parts.DeconstructionSubpatterns.Zip(tuple.Items, Matches).Aggregate(graph.One, graph.And),
            _ => HostMatch(pattern.Syntax, subject),
        };
        NoteSite(truth, pattern.Syntax);
        return truth;
    }

    private Expr Declared(ISymbol? variable, Value subject)
    {
        if (variable is not null)
        {
            Bind(variable, subject);
        }

        return graph.One;
    }

    /// <summary>A pattern on a string or another object, which the user's type matches.</summary>
    private Expr HostMatch(SyntaxNode pattern, Value subject)
    {
        int tested = (subject as Opaque)?.HostValue
            ?? throw ReadingException.Unsupported(pattern, "use constant, relational and tuple patterns");
        SemanticModel model = sources.ModelOf(pattern);
        foreach (SingleVariableDesignationSyntax designation in pattern.DescendantNodes()
            .OfType<SingleVariableDesignationSyntax>())
        {
            var variable = (ILocalSymbol)model.GetDeclaredSymbol(designation, sources.CancellationToken)!;
            Bind(variable,
                Wrap(Copy(pattern, variable.Type, (code, name) => $"{name(tested)} is {code} ? {designation} : default"),
                    variable.Type));
        }

        return graph.Leaf(
            Op.Input, Copy(
                pattern, model.Compilation.GetSpecialType(SpecialType.System_Boolean),
                (code, name) => $"{name(tested)} is {code}"));
    }
}
